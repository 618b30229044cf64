import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { tryGradle } from "./lib/gradle.ts";
import { main, ROOT, say, succeeds } from "./lib/process.ts";
import { installPrograms, PROGRAM_TASKS } from "./lib/programs.ts";
import { type Tally, tallyReports } from "./lib/test-results.ts";

const LIBRARY_TESTS = ["core", "react-router", "ktor"].flatMap((module) =>
  ["jvmTest", "jsNodeTest", "linuxX64Test"].map((task) => [module, task]),
);
const TESTS = [...LIBRARY_TESTS, ["apple", "linuxX64Test"]];
const CHECKS = ["lint", "checkKotlinAbi", "checkAndroidApi", "compileApple", "jvmJar", "compileKotlinJs", "compileKotlinLinuxX64"];
const TASKS = [...TESTS.map(([module, task]) => `:${module}:${task}`), ...CHECKS, ...PROGRAM_TASKS, ":samples:jvmLib"];

const reports = new Map([
  ...TESTS.map(([module, task]) => [`${module} ${task}`, `kotlin/${module}/build/test-results/${task}`] as const),
  ["TypeScript and programs", "build/test-results"],
]);

await main(() => {
  const rows = new Map<string, Tally>();
  const step = (name: string, action: () => boolean): boolean => {
    say(`\n== ${name}`);
    const isPassed = action();
    if (!isPassed) rows.set(name, { passed: 0, failed: 1 });
    return isPassed;
  };
  for (const folder of reports.values()) rmSync(join(ROOT, folder), { recursive: true, force: true });

  step("Biome", () => succeeds("biome", ["ci", "--error-on-warnings"]));
  step("tsc", () => succeeds("tsc", []));
  if (step("Kotlin checks, tests and programs", () => tryGradle(["--continue", ...TASKS], { native: true }))) installPrograms();
  step("Vitest", () => succeeds("vitest", ["run", "--reporter=default", "--reporter=junit", "--outputFile=build/test-results/vitest.xml"]));

  for (const [name, folder] of reports) rows.set(name, tallyReports(join(ROOT, folder)));
  console.log();
  for (const [name, { passed, failed }] of rows) console.log(`${failed ? "FAIL" : "ok  "} ${name.padEnd(28)} ${passed}/${passed + failed}`);
  if (!existsSync(join(ROOT, "../shared"))) console.log("../shared is absent, so the real sites' payloads were not read.");
  const total = (key: keyof Tally): number => [...rows.values()].reduce((sum, row) => sum + row[key], 0);
  console.log(`${total("passed")} passed, ${total("failed")} failed`);
  return total("failed") > 0 ? 1 : 0;
});
