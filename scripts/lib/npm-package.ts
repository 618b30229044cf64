import { chmodSync, cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { gradle } from "./gradle.ts";
import { ROOT, run } from "./process.ts";
import { bundleKotlinJs, JS_PROGRAM_TASK } from "./programs.ts";

/** Fills `dist` with what the npm package holds: the command, the encoder with its types, and the runner with its corpus. */
export function buildDist(gradleFlags: string[] = []): void {
  const dist = join(ROOT, "dist");
  rmSync(dist, { recursive: true, force: true });
  gradle([...gradleFlags, JS_PROGRAM_TASK], { native: false });
  bundleKotlinJs("cli", join(dist, "turbo-stream.cjs"));
  run("tsc", ["--project", "tsconfig.dist.json"]);
  chmodSync(join(dist, "conformance/runner/main.js"), 0o755);
  cpSync(join(ROOT, "conformance/corpus"), join(dist, "conformance/corpus"), { recursive: true });
}
