import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { assembleOnce, cacheFolder } from "../system/cache.ts";
import { Failure, run, say } from "../system/process.ts";
import { findTool } from "../system/tools.ts";

const VERSION = "9.3.1";

export const NO_GRADLE: string =
  "No Gradle could be started. Do one of these: put Gradle 9 on the PATH; put micromamba on the PATH, so that Gradle comes from " +
  "conda-forge; or let ./gradlew download it, on an open network and without TURBO_STREAM_GRADLE=fallback.";

/** What the wrapper prints when it cannot download Gradle. */
export const FAILED_WRAPPER = /at org\.gradle\.wrapper\.(Install|Download)/;

/** The program that starts Gradle. `choice` is the value of `TURBO_STREAM_GRADLE`. */
export function chooseLauncher(choice: string | undefined, wrapper: string): string {
  if (choice === "wrapper") return wrapper;
  if (choice && choice !== "fallback") {
    throw new Failure(`TURBO_STREAM_GRADLE must be "wrapper" or "fallback", not ${JSON.stringify(choice)}.`);
  }
  const installed = gradleOnPath() ?? gradleFromCondaForge();
  if (installed) return installed;
  if (choice === "fallback") throw new Failure(NO_GRADLE);
  return wrapper;
}

function gradleOnPath(): string | undefined {
  const program = findTool("gradle");
  if (!program) return undefined;
  const { stdout } = spawnSync(program, ["--version"], { encoding: "utf8" });
  return /^Gradle 9\./m.test(stdout ?? "") ? program : undefined;
}

function gradleFromCondaForge(): string | undefined {
  const home = join(cacheFolder(), `gradle-${VERSION}`);
  const program = join(home, "bin/gradle");
  if (!findTool("micromamba")) return existsSync(program) ? program : undefined;
  try {
    assembleOnce(home, () => existsSync(program), install);
    return program;
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    say(error.message);
    return undefined;
  }
}

function install(folder: string): void {
  say(`Installing Gradle ${VERSION} from conda-forge (first time only)...`);
  // Its only dependency is a JDK, which the machine has already.
  run("micromamba", ["create", "-q", "-y", "-p", folder, "--override-channels", "-c", "conda-forge", "--no-deps", `gradle=${VERSION}`]);
}
