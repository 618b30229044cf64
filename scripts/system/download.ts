import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { Failure, run } from "./process.ts";
import { requireMaven } from "./tools.ts";

/** Fetches `group:name:version[:type:classifier]` artifacts through Maven, so that the user's mirror settings apply. */
export function download(artifacts: string[], scratch: string): string {
  requireMaven();
  const tags = ["groupId", "artifactId", "version", "type", "classifier"];
  const xml = (artifact: string): string =>
    artifact
      .split(":")
      .map((part, index) => `<${tags[index]}>${part}</${tags[index]}>`)
      .join("");
  const dependencies = artifacts.map((artifact) => `<dependency>${xml(artifact)}</dependency>`).join("");
  const pom = join(scratch, "pom.xml");
  writeFileSync(
    pom,
    `<project><modelVersion>4.0.0</modelVersion>${xml("local:downloads:1")}<dependencies>${dependencies}</dependencies></project>`,
  );
  const folder = join(scratch, "downloads");
  run("mvn", ["-q", "-B", "-f", pom, "dependency:copy-dependencies", "-DexcludeTransitive", `-DoutputDirectory=${folder}`]);
  return folder;
}

export function readVerified(file: string, sha256: string): Buffer {
  const content = readFileSync(file);
  const actual = createHash("sha256").update(content).digest("hex");
  if (actual !== sha256) {
    throw new Failure(`${basename(file)} has SHA-256 ${actual}, not ${sha256}. Delete it from your local Maven repository and try again.`);
  }
  return content;
}
