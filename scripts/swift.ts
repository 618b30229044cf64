import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { formCase } from "../conformance/forms/cases.ts";
import { SWIFT, submissionsIn, writeFormApp } from "../conformance/forms/programs.ts";
import { startFormSite, startSite } from "../conformance/site/start.ts";
import { readContract } from "../ts-codegen/src/contract/read.ts";
import { printSwift } from "../ts-codegen/src/print/swift/file.ts";
import { literal } from "../ts-codegen/src/print/swift/text.ts";
import { EXAMPLE_APP, installApp, servingApp } from "./lib/example-app.ts";
import { corpusCases } from "./swift/corpus.ts";
import { seededPairs } from "./swift/pairs.ts";
import { prepareSwift, writeSource } from "./swift/prepare.ts";
import { main, output, ROOT, run } from "./system/process.ts";

const CASES = join(ROOT, "build/swift");
const FORM_APP = join(CASES, "forms");
const FORM_COUNT = 24;

/** The generated code of the first random forms, and each call of it with the JSON that its action must get. */
function writeForms(): void {
  const cases = Array.from({ length: FORM_COUNT }, (_, seed) => formCase(seed));
  const contract = writeFormApp(FORM_APP, cases);
  const expected = cases.flatMap(({ calls }) => calls.map((call) => literal(JSON.stringify(call.expected))));
  const checks = submissionsIn(SWIFT, cases, contract).map((call, index) => `    try await check(${call}, ${expected[index]}, site)`);
  const head = "// swift-format-ignore-file\nimport Foundation\nimport Generated\nimport TurboStream\n";
  writeSource("Generated/Forms", printSwift(contract));
  writeSource("GeneratedTests/Forms", `${head}\nfunc submitRandomForms(to site: RouterClient) async throws {\n${checks.join("\n")}\n}\n`);
}

async function writeTestInputs(): Promise<void> {
  writeForms();
  writeSource("Generated/Stored", printSwift(readContract(join(ROOT, "ts-codegen/test/stored/contract-1.json"))));
  const pairs = await seededPairs();
  writeSource("Generated/Pairs", pairs.source);
  writeFileSync(join(CASES, "pairs.json"), JSON.stringify(pairs.cases));
  writeFileSync(join(CASES, "corpus.json"), JSON.stringify(corpusCases()));
}

await main(async (testArgs) => {
  const { cwd, env } = await prepareSwift("debug");
  run("swift", ["format", "lint", "--strict", "--recursive", "Package.swift", "swift"], { cwd });
  await writeTestInputs();
  installApp();
  const [site, forms] = [await startSite(), await startFormSite(FORM_APP)];
  try {
    await servingApp(EXAMPLE_APP, (app) => {
      const flags = ["-Xswiftc", "-warnings-as-errors"];
      const servers = {
        TURBO_STREAM_SITES: JSON.stringify(site.addresses),
        TURBO_STREAM_FORM_SITE: forms.addresses.forms,
        TURBO_STREAM_APP: app,
      };
      run("swift", ["test", ...flags, ...testArgs], { cwd, env: { ...env, ...servers, TURBO_STREAM_CASES: CASES } });
      console.log(output("swift", ["run", "--skip-build", "Example", app], { cwd, env }));
    });
  } finally {
    site.stop();
    forms.stop();
  }
});
