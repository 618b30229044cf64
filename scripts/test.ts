import { rmSync } from "node:fs";
import { join } from "node:path";
import { tryGradle } from "./lib/gradle.ts";
import { moduleFolder } from "./lib/modules.ts";
import { installPrograms, PROGRAM_TASKS } from "./lib/programs.ts";
import { testPlan } from "./lib/test-plan.ts";
import { failedTests, type Tally, tallyReports } from "./lib/test-results.ts";
import { findChromium, NO_CHROMIUM } from "./system/chromium.ts";
import { HOST } from "./system/host.ts";
import { extraPayloads, NO_PAYLOADS } from "./system/payloads.ts";
import { main, ROOT, say, succeeds } from "./system/process.ts";

const { tests, checks, skipped } = testPlan(HOST);
const TASKS = [...tests.map(([module, task]) => `:${module}:${task}`), ...checks, ...PROGRAM_TASKS, ":samples:jvmLib", ":journeys:jvmLib"];

const reports = new Map([
  ...tests.map(([module, task]) => [`${module} ${task}`, `${moduleFolder(module)}/build/test-results/${task}`] as const),
  ["TypeScript and programs", "build/test-results"],
]);

await main(async () => {
  const rows = new Map<string, Tally>();
  const step = async (name: string, action: () => boolean | Promise<boolean>): Promise<boolean> => {
    say(`\n== ${name}`);
    const isPassed = await action();
    if (!isPassed) rows.set(name, { passed: 0, failed: 1 });
    return isPassed;
  };
  for (const folder of reports.values()) rmSync(join(ROOT, folder), { recursive: true, force: true });

  await step("Biome", () => succeeds("biome", ["ci", "--error-on-warnings"]));
  await step("tsc", () => succeeds("tsc", []));
  const native = HOST.nativeTarget !== undefined;
  if (await step("Kotlin checks, tests and programs", () => tryGradle(["--continue", ...TASKS], { native, wasm: true }))) installPrograms();
  await step("Vitest", () =>
    succeeds("vitest", ["run", "--reporter=default", "--reporter=junit", "--outputFile=build/test-results/vitest.xml"]),
  );

  for (const [name, folder] of reports) rows.set(name, tallyReports(join(ROOT, folder)));
  console.log();
  for (const [name, { passed, failed }] of rows) console.log(`${failed ? "FAIL" : "ok  "} ${name.padEnd(28)} ${passed}/${passed + failed}`);
  const failures = [...reports.values()].flatMap((folder) => failedTests(join(ROOT, folder)));
  for (const line of failures.slice(0, 5)) console.log(`Failed: ${line}`);
  for (const part of skipped) console.log(`Skipped on this host: ${part}.`);
  if (!findChromium()) console.log(`Skipped: the tests in a browser. ${NO_CHROMIUM}`);
  if (extraPayloads().length === 0) console.log(NO_PAYLOADS);
  const total = (key: keyof Tally): number => [...rows.values()].reduce((sum, row) => sum + row[key], 0);
  console.log(`${total("passed")} passed, ${total("failed")} failed`);
  return total("failed") > 0 ? 1 : 0;
});
