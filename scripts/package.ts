import { rmSync } from "node:fs";
import { join } from "node:path";
import { gradle } from "./lib/gradle.ts";
import { buildDist, pack } from "./lib/npm-package.ts";
import { main, ROOT, say } from "./system/process.ts";

await main(async () => {
  for (const folder of ["build/maven", "build/npm"]) rmSync(join(ROOT, folder), { recursive: true, force: true });
  say("Building the libraries for every target (several minutes the first time)...");
  await gradle(["publishAllPublicationsToBuildRepository"], { native: true });
  say("Building the npm package...");
  await buildDist();
  pack(join(ROOT, "build/npm"));
  say("The Maven repository is in build/maven, and the npm tarball in build/npm.");
});
