import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { javaTool } from "../system/jdk.ts";
import { ROOT, say } from "../system/process.ts";
import { gradle } from "./gradle.ts";
import { moduleFolder } from "./modules.ts";
import { buildIfStale } from "./stale.ts";

/** Builds a module for the JVM and returns its classpath. */
export async function jvmClasspath(module: string): Promise<string> {
  const output = join(ROOT, moduleFolder(module), "build/jvm");
  await buildIfStale(output, async () => {
    say(`Building ${moduleFolder(module)} for the JVM (a few minutes the first time)...`);
    await gradle(["--quiet", "--configure-on-demand", `:${module}:jvmLib`], { native: false });
  });
  return join(output, "*");
}

/** A line of shell. In the POSIX locale, Java would garble every argument and file name that is not ASCII. */
export const USE_UTF8_LOCALE = `case "\${LC_ALL:-\${LC_CTYPE:-$LANG}}" in *[Uu][Tt][Ff]*) ;; *) export LC_ALL=C.UTF-8 ;; esac`;

/** Runs Java on the user's terminal, in the folder where they called npm, and returns its exit code. */
export function runJava(args: string[]): number {
  const shell = ["-c", `${USE_UTF8_LOCALE}; exec "$0" "$@"`, javaTool("java"), ...args];
  return spawnSync("/bin/sh", shell, { cwd: process.env.INIT_CWD, stdio: "inherit" }).status ?? 1;
}
