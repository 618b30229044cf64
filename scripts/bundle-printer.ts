// The Gradle plugin's build runs this, with the file to write.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { ROOT } from "./system/process.ts";

buildSync({
  entryPoints: [join(ROOT, "ts-codegen/src/for-gradle.ts")],
  outfile: process.argv[2],
  bundle: true,
  format: "iife",
  globalName: "printer",
  platform: "neutral",
  minify: true,
  banner: { js: `/*! This bundle holds zod, under this licence:\n${readFileSync(join(ROOT, "node_modules/zod/LICENSE"), "utf8")}*/` },
  logLevel: "error",
});
