import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { javaTool } from "../system/jdk.ts";
import { ROOT, say } from "../system/process.ts";
import { gradle } from "./gradle.ts";

const BUILD_INPUTS = ["kotlin", "gradle", "build.gradle.kts", "settings.gradle.kts", "gradle.properties", "package.json"];

function describeFiles(path: string): string[] {
  const stats = statSync(path);
  if (!stats.isDirectory()) return [`${path} ${stats.size} ${stats.mtimeMs}`];
  const names = readdirSync(path).filter((name) => name !== "build" && !name.startsWith("."));
  return names.flatMap((name) => describeFiles(join(path, name)));
}

/** Builds a module for the JVM and returns its classpath. Gradle takes seconds to find nothing to do, so it is not asked then. */
export async function jvmClasspath(module: string): Promise<string> {
  const output = join(ROOT, "kotlin", module, "build");
  const stamp = join(output, "jvm-inputs.txt");
  const inputs = BUILD_INPUTS.flatMap((path) => describeFiles(join(ROOT, path))).join("\n");
  if (!existsSync(stamp) || !existsSync(join(output, "jvm")) || readFileSync(stamp, "utf8") !== inputs) {
    say(`Building kotlin/${module} for the JVM (a few minutes the first time)...`);
    await gradle(["--quiet", `:${module}:jvmLib`], { native: false });
    writeFileSync(stamp, inputs);
  }
  return join(output, "jvm", "*");
}

/** A line of shell. In the POSIX locale, Java would garble every argument and file name that is not ASCII. */
export const USE_UTF8_LOCALE = `case "\${LC_ALL:-\${LC_CTYPE:-$LANG}}" in *[Uu][Tt][Ff]*) ;; *) export LC_ALL=C.UTF-8 ;; esac`;

/** Runs Java on the user's terminal, in the folder where they called npm, and returns its exit code. */
export function runJava(args: string[]): number {
  const shell = ["-c", `${USE_UTF8_LOCALE}; exec "$0" "$@"`, javaTool("java"), ...args];
  return spawnSync("/bin/sh", shell, { cwd: process.env.INIT_CWD, stdio: "inherit" }).status ?? 1;
}
