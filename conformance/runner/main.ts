#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { readCases } from "./cases.ts";
import { isFailure, printable } from "./compare.ts";
import { parseKnownFailures } from "./known-failures.ts";
import { runCase } from "./program.ts";

const USAGE = `Usage: turbo-stream-conformance [OPTIONS] -- PROGRAM [ARGUMENTS...]

Starts PROGRAM once for each case, with the case on its standard input, and compares the tagged form that it prints.

  --known-failures FILE  cases that must fail, one name to a line
  --only TEXT            run the cases whose names contain TEXT; may be repeated
  --any-kind             accept any refusal of an invalid case, for a decoder whose errors have no kinds
  --no-pages             leave out the HTML pages
  --timeout SECONDS      the limit for each case (default 10)
  --corpus FOLDER        the cases to run, in place of the built-in ones

Exits with 0 if all is as expected, 1 if not, and 2 for a wrong call.`;

async function run(): Promise<number> {
  const { values: options, positionals: command } = parseArgs({
    allowPositionals: true,
    options: {
      "known-failures": { type: "string" },
      only: { type: "string", multiple: true, default: [""] },
      "any-kind": { type: "boolean" },
      "no-pages": { type: "boolean" },
      timeout: { type: "string", default: "10" },
      corpus: { type: "string", default: fileURLToPath(new URL("../corpus", import.meta.url)) },
      help: { type: "boolean", short: "h" },
    },
  });
  if (options.help) {
    console.log(USAGE);
    return 0;
  }
  if (command.length === 0) throw new Error(`Name a program to test.\n\n${USAGE}`);
  const timeout = Number(options.timeout);
  if (!(timeout > 0 && timeout <= 86_400)) throw new Error("--timeout takes a number of seconds, up to 86400.");
  const known = parseKnownFailures(options["known-failures"] ? readFileSync(options["known-failures"], "utf8") : "");
  const all = readCases(options.corpus);
  const cases = all.filter(({ name, isPage }) => options.only.some((text) => name.includes(text)) && !(isPage && options["no-pages"]));
  if (cases.length === 0) throw new Error("No case was selected.");

  const problems = new Map<string, string | undefined>();
  const queue = cases.values();
  const work = async (): Promise<void> => {
    for (const { name, input, expected } of queue) {
      problems.set(name, await runCase(command, input, options["any-kind"] && isFailure(expected) ? { t: "failure" } : expected, timeout));
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  for (const name of known.keys()) {
    if (!all.some((entry) => entry.name === name)) problems.set(name, undefined);
  }
  return report(problems, known);
}

function report(problems: Map<string, string | undefined>, known: Map<string, string>): number {
  const knownCounts = new Map<string, number>();
  let passed = 0;
  let failed = 0;
  for (const name of [...problems.keys()].sort()) {
    const problem = problems.get(name);
    const group = known.get(name);
    if (problem !== undefined && group !== undefined) {
      knownCounts.set(group, (knownCounts.get(group) ?? 0) + 1);
    } else if (problem === undefined && group === undefined) {
      passed++;
    } else {
      failed++;
      console.log(
        problem ? `FAIL ${name}: ${problem}` : `STALE ${printable(name)}: it passes or is no case; take it off the known failures`,
      );
    }
  }
  for (const [group, count] of knownCounts) console.log(`${count} known failures: ${printable(group)}`);
  console.log(`${passed} passed, ${failed} failed`);
  return failed > 0 ? 1 : 0;
}

try {
  process.exitCode = await run();
} catch (error) {
  console.error(`turbo-stream-conformance: ${(error as Error).message}`);
  process.exit(2);
}
