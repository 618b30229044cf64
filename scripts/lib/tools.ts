import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { Failure } from "./process.ts";

export function findTool(name: string): string | undefined {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((file) => existsSync(file));
}

export function requireMaven(): void {
  if (!findTool("mvn")) throw new Failure("Maven is missing: install it (apt install maven, or brew install maven).");
}

export function javaTool(name: "java" | "javac"): string {
  return process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin", name) : name;
}

export function requireJdk(): void {
  const { stdout, stderr } = spawnSync(javaTool("javac"), ["-version"], { encoding: "utf8" });
  const major = Number(/javac (?:1\.)?(\d+)/.exec(`${stdout}${stderr}`)?.[1]);
  if (major >= 17 && major <= 22) return;
  const found = major ? `found ${major}` : "found none";
  throw new Failure(`Gradle 8.8 needs a JDK from 17 to 22 (${found}): install one (apt install openjdk-17-jdk-headless) or set JAVA_HOME.`);
}
