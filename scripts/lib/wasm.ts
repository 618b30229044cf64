import { existsSync } from "node:fs";
import { join } from "node:path";
import { assembleOnce, cacheFolder } from "../system/cache.ts";
import { run, say } from "../system/process.ts";

const VERSION = "22.23.3";

/** A Node that runs Kotlin/Wasm, which needs version 22. An older machine gets one from npm when it `isNeeded`. */
export function wasmNode(isNeeded: boolean): string | undefined {
  if (Number.parseInt(process.versions.node, 10) >= 22) return process.execPath;
  const home = join(cacheFolder(), `node-${VERSION}`);
  const node = join(home, "node_modules/node/bin/node");
  if (isNeeded) {
    assembleOnce(
      home,
      () => existsSync(node),
      (draft) => {
        say(`Fetching Node ${VERSION} for Kotlin/Wasm (first time only)...`);
        run("npm", ["install", "--prefix", draft, "--loglevel=error", "--ignore-scripts=false", `node@${VERSION}`], { cwd: draft });
      },
    );
  }
  return existsSync(node) ? node : undefined;
}
