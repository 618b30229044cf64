import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { Failure, say } from "../system/process.ts";

export type Launcher = "wrapper" | "fallback";

const isLauncher = (text: string): text is Launcher => text === "wrapper" || text === "fallback";

/** The forced launcher; else the remembered one; else the wrapper if it can start, which downloads Gradle. */
export function chooseLauncher(forced: string | undefined, wrapper: string, memory: string): Launcher {
  if (forced) {
    if (isLauncher(forced)) return forced;
    throw new Failure(`TURBO_STREAM_GRADLE must be "wrapper" or "fallback", not ${JSON.stringify(forced)}.`);
  }
  const remembered = existsSync(memory) ? readFileSync(memory, "utf8").trim() : "";
  if (isLauncher(remembered)) return remembered;

  say("Downloading Gradle (first time only)...");
  const choice = spawnSync(wrapper, ["--version"], { stdio: "ignore", timeout: 600_000 }).status === 0 ? "wrapper" : "fallback";
  if (choice === "fallback") say(`Gradle cannot be downloaded, so it will come from Maven. Delete ${memory} to try again.`);
  mkdirSync(dirname(memory), { recursive: true });
  writeFileSync(memory, `${choice}\n`);
  return choice;
}
