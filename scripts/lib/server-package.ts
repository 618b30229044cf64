import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run } from "../system/process.ts";

const manifestIn = (folder: string): Record<string, unknown> => JSON.parse(readFileSync(join(ROOT, folder, "package.json"), "utf8"));

/** Packs turbo-stream-kotlin-server into `destination`. It holds a copy of the encoder, so that a site installs nothing else. */
export function packServer(destination: string): void {
  const folder = join(ROOT, "build/npm-server");
  rmSync(folder, { recursive: true, force: true });
  run("tsc", ["--project", "ts-server"]);
  const entry = "./dist/ts-server/src/index";
  const manifest = { ...manifestIn("ts-server"), version: manifestIn(".").version, exports: `${entry}.js`, types: `${entry}.d.ts` };
  writeFileSync(join(folder, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
  copyFileSync(join(ROOT, "LICENSE"), join(folder, "LICENSE"));
  copyFileSync(join(ROOT, "docs/server.md"), join(folder, "README.md"));
  mkdirSync(destination, { recursive: true });
  run("npm", ["pack", "--loglevel=error", "--pack-destination", destination], { cwd: folder });
}
