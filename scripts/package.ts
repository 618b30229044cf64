import { buildMavenRepository, buildNpmTarballs } from "./lib/packages.ts";
import { main, say } from "./system/process.ts";

await main(async () => {
  await buildMavenRepository();
  await buildNpmTarballs();
  say("The Maven repository is in build/maven, and the npm tarballs in build/npm.");
});
