import { javaTool } from "../system/jdk.ts";
import { ROOT } from "../system/process.ts";

/** Tells a benchmark's program where the workloads are. */
export const env: Record<string, string> = { TURBO_STREAM_ROOT: ROOT };

/** The files of kotlin/tests/benchmarks that have a `main` for the JVM. */
export type Program = "Main" | "FirstCall" | "OneLoad" | "Stores";

/** The command that runs `program`, with the JVM's default settings but for `flags`. */
export function javaCommand(classpath: string, program: Program, args: string[], flags: string[] = []): [string, string[]] {
  return [javaTool("java"), [...flags, "-cp", classpath, `dev.turbostream.benchmarks.${program}Kt`, ...args]];
}
