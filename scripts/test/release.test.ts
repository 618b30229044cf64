import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { centralProblems } from "../release/central.ts";
import { rootManifest } from "../release/swift-package.ts";

let folder = "";
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "release-"));
});
afterEach(() => rmSync(folder, { recursive: true }));

const pomWith = (...elements: string[]) => `<project>${elements.map((name) => `\n  <${name}>x</${name}>`).join("")}\n</project>`;

test("a repository needs signatures, complete POMs, sources and documentation", () => {
  expect(centralProblems(folder)).toEqual(["The repository has no POM."]);
  // The licence's url is not the project's.
  writeFileSync(join(folder, "a-1.pom"), `${pomWith("name", "description", "licenses", "developers")}\n      <url>x</url>`);
  for (const name of ["a-1.pom.asc", "a-1.klib", "a-1-sources.jar", "a-1-sources.jar.asc"]) writeFileSync(join(folder, name), "");
  expect(centralProblems(folder)).toEqual([
    "a-1.klib has no signature.",
    "a-1.pom has no <url>.",
    "a-1.pom has no <scm>.",
    "a-1.pom has no javadoc jar.",
  ]);

  writeFileSync(join(folder, "a-1.pom"), pomWith("name", "description", "url", "licenses", "developers", "scm"));
  for (const name of ["a-1.klib.asc", "a-1-javadoc.jar", "a-1-javadoc.jar.asc"]) writeFileSync(join(folder, name), "");
  expect(centralProblems(folder)).toEqual([]);
});

test("the root's Package.swift has the framework's address and SHA-256", () => {
  writeFileSync(join(folder, "a.zip"), "abc");
  expect(rootManifest(join(folder, "a.zip"), "https://example.com/a.zip").replace(/\s+/g, " ")).toContain(
    'url: "https://example.com/a.zip", checksum: "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"',
  );
});

test.each([
  [["--dry-run"], {}, "Set TURBO_STREAM_REPOSITORY_URL"],
  [["--dry-run", "maven"], { TURBO_STREAM_REPOSITORY_URL: "https://example.com/a" }, "Set ORG_GRADLE_PROJECT_signingInMemoryKey"],
  [["--dry-run", "pypi"], {}, "Usage: npm run release"],
  [["--dryrun"], {}, "Usage: npm run release"],
])("a release with %j says what it lacks before it builds", (args, env, problem) => {
  const { status, stderr } = spawnSync(process.execPath, ["--import", "tsx", "scripts/release.ts", ...args], {
    env: { PATH: process.env.PATH, ...env },
    encoding: "utf8",
  });
  expect([status, stderr.trim().split("\n").at(-1)]).toEqual([1, expect.stringContaining(problem)]);
});

test("a --dry-run that npm keeps for itself gives a dry run", () => {
  const env = { PATH: process.env.PATH, HOME: process.env.HOME };
  expect(spawnSync("npm", ["run", "release", "--dry-run"], { env, encoding: "utf8" }).stderr).toContain("This is a dry run");
});
