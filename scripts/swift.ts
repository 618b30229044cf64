import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { startSite } from "../conformance/site/start.ts";
import { readContract } from "../ts-codegen/src/contract/read.ts";
import { printSwift } from "../ts-codegen/src/swift/file.ts";
import { EXAMPLE_APP, installApp, servingApp } from "./lib/example-app.ts";
import { gradle } from "./lib/gradle.ts";
import { HOST } from "./system/host.ts";
import { Failure, main, output, ROOT, run, say } from "./system/process.ts";
import { findTool } from "./system/tools.ts";

const KOTLIN_TASK = { linuxX64: ":apple:linkDebugSharedLinuxX64", macosArm64: ":apple:assembleTurboStreamKitReleaseXCFramework" };

await main(async () => {
  if (!findTool("swift"))
    throw new Failure("Swift is missing: install Swift 6 (Xcode 16 on a Mac; swiftly or apt install swiftlang on Linux).");
  if (!HOST.nativeTarget) throw new Failure("The Swift package needs Linux x64 or a Mac with Apple silicon.");
  const cwd = join(ROOT, "kotlin/apple");
  run("swift", ["format", "lint", "--strict", "--recursive", "Package.swift", "swift"], { cwd });
  say("Building the Kotlin side (a few minutes the first time)...");
  await gradle([KOTLIN_TASK[HOST.nativeTarget]], { native: true });

  const stored = readContract(join(ROOT, "ts-codegen/test/stored/contract-1.json"));
  writeFileSync(join(cwd, "swift/GeneratedTests/Stored.swift"), printSwift(stored));
  installApp();
  const site = await startSite();
  try {
    await servingApp(EXAMPLE_APP, (app) => {
      const flags = ["-Xswiftc", "-warnings-as-errors"];
      run("swift", ["test", ...flags], { cwd, env: { TURBO_STREAM_SITES: JSON.stringify(site.addresses), TURBO_STREAM_APP: app } });
      console.log(output("swift", ["run", ...flags, "Example", app], { cwd }));
    });
  } finally {
    site.stop();
  }
});
