import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gradle } from "./gradle.ts";
import { ROOT, say } from "./process.ts";
import { javaTool } from "./tools.ts";

const BUILD_INPUTS = ["kotlin", "gradle", "build.gradle.kts", "settings.gradle.kts", "gradle.properties", "package.json"];

function describeFiles(path: string): string[] {
  const stats = statSync(path);
  if (!stats.isDirectory()) return [`${path} ${stats.size} ${stats.mtimeMs}`];
  const names = readdirSync(path).filter((name) => name !== "build" && !name.startsWith("."));
  return names.flatMap((name) => describeFiles(join(path, name)));
}

/** Builds a module for the JVM and returns its classpath. Gradle takes seconds to find nothing to do, so it is not asked then. */
export function jvmClasspath(module: string): string {
  const output = join(ROOT, "kotlin", module, "build");
  const stamp = join(output, "jvm-inputs.txt");
  const inputs = BUILD_INPUTS.flatMap((path) => describeFiles(join(ROOT, path))).join("\n");
  if (!existsSync(stamp) || !existsSync(join(output, "jvm")) || readFileSync(stamp, "utf8") !== inputs) {
    say(`Building kotlin/${module} for the JVM (a few minutes the first time)...`);
    gradle(["--quiet", `:${module}:jvmLib`], { native: false });
    writeFileSync(stamp, inputs);
  }
  return join(output, "jvm", "*");
}

/** Runs Java on the user's terminal, in the folder where they called npm, and returns its exit code. */
export function runJava(args: string[]): number {
  // In the POSIX locale, Java would garble every argument and file name that is not ASCII.
  const isUtf8 = /utf-?8/i.test(process.env.LC_ALL || process.env.LC_CTYPE || process.env.LANG || "");
  const env = isUtf8 ? process.env : { ...process.env, LC_ALL: "C.UTF-8" };
  return spawnSync(javaTool("java"), args, { cwd: process.env.INIT_CWD, env, stdio: "inherit" }).status ?? 1;
}
