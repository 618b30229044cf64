import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../system/process.ts";

const BUILD_INPUTS = ["kotlin", "gradle", "build.gradle.kts", "settings.gradle.kts", "gradle.properties", "package.json"];

function describeFiles(path: string): string[] {
  const stats = statSync(path);
  if (!stats.isDirectory()) return [`${path} ${stats.size} ${stats.mtimeMs}`];
  const names = readdirSync(path).filter((name) => name !== "build" && !name.startsWith("."));
  return names.flatMap((name) => describeFiles(join(path, name)));
}

/** Runs `build` unless `output` was made from today's sources. Gradle takes seconds to find nothing to do. */
export async function buildIfStale(output: string, build: () => Promise<void>): Promise<void> {
  const stamp = `${output}.inputs`;
  const inputs = BUILD_INPUTS.flatMap((path) => describeFiles(join(ROOT, path))).join("\n");
  if (existsSync(stamp) && existsSync(output) && readFileSync(stamp, "utf8") === inputs) return;
  await build();
  writeFileSync(stamp, inputs);
}
