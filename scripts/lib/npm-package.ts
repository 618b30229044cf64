import { chmodSync, cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run } from "../system/process.ts";
import { gradle } from "./gradle.ts";
import { bundleKotlinJs, JS_PROGRAM_TASK } from "./programs.ts";

/** Fills `dist` with what the npm package holds: the command, the generator, the encoder with its types, and the runner with its corpus. */
export async function buildDist(gradleFlags: string[] = []): Promise<void> {
  const dist = join(ROOT, "dist");
  rmSync(dist, { recursive: true, force: true });
  await gradle([...gradleFlags, JS_PROGRAM_TASK], { native: false });
  bundleKotlinJs("cli", join(dist, "turbo-stream.cjs"));
  run("tsc", ["--project", "tsconfig.dist.json"]);
  for (const script of ["conformance/runner/main.js", "ts-codegen/src/main.js"]) chmodSync(join(dist, script), 0o755);
  cpSync(join(ROOT, "conformance/corpus"), join(dist, "conformance/corpus"), { recursive: true });
}

/** The manifest without what only a checkout needs. npm warns about a `prepare` script in a tarball. */
export function packedManifest(): { files: string[] } {
  const { scripts, devDependencies, overrides, ...manifest } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  return manifest;
}

/** Packs what `buildDist` made into a tarball in `destination`. */
export function pack(destination: string): void {
  const folder = join(ROOT, "build/npm-package");
  rmSync(folder, { recursive: true, force: true });
  const manifest = packedManifest();
  for (const path of [...manifest.files, "README.md", "LICENSE"]) cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  writeFileSync(join(folder, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
  mkdirSync(destination, { recursive: true });
  run("npm", ["pack", "--loglevel=error", "--pack-destination", destination], { cwd: folder });
}
