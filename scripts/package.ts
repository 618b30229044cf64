import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { gradle } from "./lib/gradle.ts";
import { buildDist } from "./lib/npm-package.ts";
import { main, ROOT, run, say } from "./lib/process.ts";

await main(() => {
  for (const folder of ["build/maven", "build/npm"]) rmSync(join(ROOT, folder), { recursive: true, force: true });
  say("Building the three libraries for every target (several minutes the first time)...");
  gradle(["publishAllPublicationsToBuildRepository"], { native: true });
  say("Building the npm package...");
  buildDist();
  mkdirSync(join(ROOT, "build/npm"));
  run("npm", ["pack", "--ignore-scripts", "--pack-destination", "build/npm"]);
  say("The Maven repository is in build/maven, and the npm tarball in build/npm.");
});
