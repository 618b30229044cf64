import { copyFileSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gradle } from "../lib/gradle.ts";
import { buildMavenRepository, buildNpmTarballs, MAVEN_REPOSITORY, NPM_FOLDER } from "../lib/packages.ts";
import { Failure, output, ROOT, run, say, succeeds } from "../system/process.ts";
import { centralProblems } from "./central.ts";
import { FRAMEWORK_ZIP, requireFramework, rootManifest, zipFramework } from "./swift-package.ts";

export interface Release {
  version: string;
  repositoryUrl: string;
  /** The zip of a framework that was built elsewhere. */
  framework?: string;
}

/** One of the things that a release publishes. No part is published before all are built. */
export interface Part {
  /** Each of these two throws a `Failure` that says what the owner must supply. */
  checkBuild(release: Release): void;
  checkAccount(): void;
  build(release: Release): Promise<void>;
  publish(release: Release): Promise<void>;
}

const SWIFT_FOLDER = join(ROOT, "build/release");

function requireGradleProperty(name: string): void {
  if (!process.env[`ORG_GRADLE_PROJECT_${name}`]) throw new Failure(`Set ORG_GRADLE_PROJECT_${name}, as docs/releasing.md describes.`);
}

const maven: Part = {
  checkBuild: () => requireGradleProperty("signingInMemoryKey"),
  checkAccount: () => ["mavenCentralUsername", "mavenCentralPassword"].forEach(requireGradleProperty),
  async build() {
    await buildMavenRepository();
    const problems = centralProblems(MAVEN_REPOSITORY);
    if (problems.length > 0) throw new Failure(`Maven Central would refuse this:\n${problems.slice(0, 20).join("\n")}`);
  },
  publish: () => gradle(["publishAndReleaseToMavenCentral"], { native: true }),
};

const npm: Part = {
  checkBuild() {},
  checkAccount() {
    if (!succeeds("npm", ["whoami"], { isQuiet: true })) throw new Failure("Sign in to npm first, with npm login.");
  },
  build: buildNpmTarballs,
  async publish({ version }) {
    // npm refuses a prerelease under the tag latest.
    const tag = version.includes("-") ? "next" : "latest";
    for (const tarball of readdirSync(NPM_FOLDER)) {
      const name = tarball.replace(`-${version}.tgz`, "");
      // An earlier try may have published one of them.
      if (succeeds("npm", ["view", `${name}@${version}`, "version"], { isQuiet: true })) say(`${name} ${version} is already published.`);
      else run("npm", ["publish", "--loglevel=error", "--tag", tag, join(NPM_FOLDER, tarball)], { isInteractive: true });
    }
  },
};

/** Swift's package manager finds a version by its tag, so this part also tags the release. */
const swift: Part = {
  checkBuild: ({ framework }) => requireFramework(framework),
  checkAccount() {
    if (!succeeds("gh", ["auth", "status"], { isQuiet: true })) throw new Failure("Install GitHub's gh, and sign in with gh auth login.");
  },
  async build({ version, repositoryUrl, framework }) {
    if (output("git", ["tag", "--list", `v${version}`]))
      throw new Failure(`The tag v${version} exists. Raise the version in package.json.`);
    rmSync(SWIFT_FOLDER, { recursive: true, force: true });
    mkdirSync(SWIFT_FOLDER, { recursive: true });
    const zip = join(SWIFT_FOLDER, FRAMEWORK_ZIP);
    await zipFramework(zip, framework);
    writeFileSync(
      join(SWIFT_FOLDER, "Package.swift"),
      rootManifest(zip, `${repositoryUrl}/releases/download/v${version}/${FRAMEWORK_ZIP}`),
    );
  },
  async publish({ version, repositoryUrl }) {
    const tag = `v${version}`;
    copyFileSync(join(SWIFT_FOLDER, "Package.swift"), join(ROOT, "Package.swift"));
    run("git", ["add", "Package.swift"]);
    run("git", ["commit", "--allow-empty", "--message", `Release ${version}`]);
    run("git", ["push", "origin", "HEAD"]);
    // GitHub makes the tag only once it has the file, so no app can see a version whose framework is missing.
    const target = ["--repo", repositoryUrl, "--target", output("git", ["rev-parse", "HEAD"])];
    run("gh", ["release", "create", tag, join(SWIFT_FOLDER, FRAMEWORK_ZIP), ...target, "--generate-notes"]);
    run("git", ["fetch", "--tags", "origin"]);
  },
};

/** In the order in which they are published. Maven Central has the most reasons to refuse, so it goes first. */
export const PARTS: Record<string, Part> = { maven, npm, swift };
