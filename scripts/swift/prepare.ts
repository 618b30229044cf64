import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { printSwift } from "../../ts-codegen/src/print/swift/file.ts";
import { gradle } from "../lib/gradle.ts";
import { HOST } from "../system/host.ts";
import { Failure, ROOT, type RunOptions, say } from "../system/process.ts";
import { findTool } from "../system/tools.ts";
import { contractOf, writeApp } from "./apps.ts";

const SWIFT_SOURCES = join(ROOT, "kotlin/apple/swift");

const LINUX_TASK = { debug: ":apple:linkDebugSharedLinuxX64", release: ":apple:linkReleaseSharedLinuxX64" };

/** The type of the benchmark's rows. */
const ROW = `{ id: number; title: string; slug: string; summary: string; category: string; views: number; rating: number;
  published: boolean; editor: string | null; tags: string[]; author: { id: number; name: string; email: string } }`;

/** A file that is written again is compiled again, so one that is current is left alone. */
export function writeSource(name: string, text: string): void {
  const path = join(SWIFT_SOURCES, `${name}.generated.swift`);
  if (!existsSync(path) || readFileSync(path, "utf8") !== text) writeFileSync(path, text);
}

/** Builds the Kotlin side, writes the code that the benchmark needs, and returns how to run `swift`. */
export async function prepareSwift(build: "debug" | "release"): Promise<RunOptions> {
  if (!findTool("swift")) {
    throw new Failure("Swift is missing: install Swift 6 (Xcode 16 on a Mac; swiftly or apt install swiftlang on Linux).");
  }
  if (!HOST.nativeTarget) throw new Failure("The Swift package needs Linux x64 or a Mac with Apple silicon.");
  say("Building the Kotlin side (a few minutes the first time)...");
  const task = HOST.nativeTarget === "linuxX64" ? LINUX_TASK[build] : ":apple:assembleTurboStreamKitReleaseXCFramework";
  await gradle([task], { native: true });

  const rows = contractOf(writeApp("rows", { root: `Root[]; type Root = ${ROW}` }));
  writeSource("Benchmark/Rows", printSwift(rows));
  return { cwd: join(SWIFT_SOURCES, ".."), env: { TURBO_STREAM_KOTLIN_BUILD: build } };
}
