import { buildMavenRepository, buildNpmTarball } from "./lib/packages.ts";
import { main, say } from "./system/process.ts";

await main(async () => {
  await buildMavenRepository();
  await buildNpmTarball();
  say("The Maven repository is in build/maven, and the npm tarball in build/npm.");
});
