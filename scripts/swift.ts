import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { formCase } from "../conformance/forms/cases.ts";
import { SWIFT, submissionsIn, writeFormApp } from "../conformance/forms/programs.ts";
import { startFormSite, startSite } from "../conformance/site/start.ts";
import { readContract } from "../ts-codegen/src/contract/read.ts";
import { printSwift } from "../ts-codegen/src/swift/file.ts";
import { literal } from "../ts-codegen/src/swift/text.ts";
import { EXAMPLE_APP, installApp, servingApp } from "./lib/example-app.ts";
import { gradle } from "./lib/gradle.ts";
import { HOST } from "./system/host.ts";
import { Failure, main, output, ROOT, run, say } from "./system/process.ts";
import { findTool } from "./system/tools.ts";

const KOTLIN_TASK = { linuxX64: ":apple:linkDebugSharedLinuxX64", macosArm64: ":apple:assembleTurboStreamKitReleaseXCFramework" };

const FORM_APP = join(ROOT, "build/swift-forms");
const FORM_COUNT = 24;

/** The generated code of the first random forms, and each call of it with the JSON that its action must get. */
function formsSource(): string {
  const cases = Array.from({ length: FORM_COUNT }, (_, seed) => formCase(seed));
  const contract = writeFormApp(FORM_APP, cases);
  const expected = cases.flatMap(({ calls }) => calls.map((call) => literal(JSON.stringify(call.expected))));
  const checks = submissionsIn(SWIFT, cases, contract).map((call, index) => `    try await check(${call}, ${expected[index]}, site)`);
  return `${printSwift(contract)}\nfunc submitRandomForms(to site: RouterClient) async throws {\n${checks.join("\n")}\n}\n`;
}

await main(async () => {
  if (!findTool("swift"))
    throw new Failure("Swift is missing: install Swift 6 (Xcode 16 on a Mac; swiftly or apt install swiftlang on Linux).");
  if (!HOST.nativeTarget) throw new Failure("The Swift package needs Linux x64 or a Mac with Apple silicon.");
  const cwd = join(ROOT, "kotlin/apple");
  run("swift", ["format", "lint", "--strict", "--recursive", "Package.swift", "swift"], { cwd });
  say("Building the Kotlin side (a few minutes the first time)...");
  await gradle([KOTLIN_TASK[HOST.nativeTarget]], { native: true });

  const stored = readContract(join(ROOT, "ts-codegen/test/stored/contract-1.json"));
  writeFileSync(join(cwd, "swift/GeneratedTests/Stored.generated.swift"), printSwift(stored));
  writeFileSync(join(cwd, "swift/GeneratedTests/Forms.generated.swift"), formsSource());
  installApp();
  const [site, forms] = [await startSite(), await startFormSite(FORM_APP)];
  try {
    await servingApp(EXAMPLE_APP, (app) => {
      const flags = ["-Xswiftc", "-warnings-as-errors"];
      run("swift", ["test", ...flags], {
        cwd,
        env: { TURBO_STREAM_SITES: JSON.stringify(site.addresses), TURBO_STREAM_FORM_SITE: forms.addresses.forms, TURBO_STREAM_APP: app },
      });
      console.log(output("swift", ["run", ...flags, "Example", app], { cwd }));
    });
  } finally {
    site.stop();
    forms.stop();
  }
});
