import { rmSync } from "node:fs";
import { join } from "node:path";
import { ROOT, say } from "../system/process.ts";
import { gradle } from "./gradle.ts";
import { buildDist, pack } from "./npm-package.ts";
import { packServer } from "./server-package.ts";

export const MAVEN_REPOSITORY: string = join(ROOT, "build/maven");
export const NPM_FOLDER: string = join(ROOT, "build/npm");

export async function buildMavenRepository(): Promise<void> {
  rmSync(MAVEN_REPOSITORY, { recursive: true, force: true });
  say("Building the libraries for every target, and the Gradle plugin (several minutes the first time)...");
  await gradle(["publishAllPublicationsToBuildRepository"], { native: true });
}

export async function buildNpmTarballs(): Promise<void> {
  rmSync(NPM_FOLDER, { recursive: true, force: true });
  say("Building the npm packages...");
  await buildDist();
  pack(NPM_FOLDER);
  packServer(NPM_FOLDER);
}
