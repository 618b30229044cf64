import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { cacheFolder } from "../../gradle/fallback/cache.ts";
import { fallbackEngine } from "../../gradle/fallback/engine.ts";
import { nativeHome, prepareNative } from "../../gradle/fallback/native.ts";
import { chooseLauncher } from "./launcher.ts";
import { Failure, ROOT } from "./process.ts";
import { javaTool, requireJdk } from "./tools.ts";

export interface GradleOptions {
  /** Whether a task compiles Kotlin/Native, which is a large download that JVM and JS work does without. */
  native: boolean;
  /** The file descriptor that gets Gradle's standard output. */
  stdout?: 1 | 2;
}

export function tryGradle(args: string[], { native, stdout = 2 }: GradleOptions): boolean {
  requireJdk();
  const wrapper = join(ROOT, "gradlew");
  let command = [wrapper];
  if (chooseLauncher(process.env.TURBO_STREAM_GRADLE, wrapper, join(cacheFolder(), "launcher")) === "fallback") {
    command = [javaTool("java"), ...fallbackEngine()];
    if (native) prepareNative();
    if (existsSync(nativeHome())) command.push(`-Pkotlin.native.home=${nativeHome()}`);
  }
  // Kotlin/JS runs npm itself, and must not inherit the settings of the npm command that started this script.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_config_(loglevel|omit|.*prefix)$/.test(name)));
  return spawnSync(command[0], [...command.slice(1), ...args], { cwd: ROOT, env, stdio: ["ignore", stdout, 2] }).status === 0;
}

export function gradle(args: string[], options: GradleOptions): void {
  if (!tryGradle(args, options)) throw new Failure("Gradle failed; its output is above.");
}
