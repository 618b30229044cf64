import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CONTESTS, type Contest, HEADLINES } from "./bench/contests.ts";
import { measureGenerator } from "./bench/generator.ts";
import { measureLookup } from "./bench/lookup.ts";
import { measureMemory } from "./bench/memory.ts";
import { measureNavigation } from "./bench/navigation.ts";
import { chart, type Finding, fallsShort, manualTable, type Result, TABLE_HEAD, tableRow } from "./bench/report.ts";
import { type Measure, PREPARE } from "./bench/runtimes.ts";
import { WORKLOADS, writeWorkloads } from "./bench/workloads.ts";
import { NO_PAYLOADS } from "./system/payloads.ts";
import { Failure, main, ROOT, say } from "./system/process.ts";
import { findTool } from "./system/tools.ts";

const SURVEYS = { memory: measureMemory, generator: measureGenerator, navigation: measureNavigation, lookup: measureLookup };
const USAGE = `Usage: npm run bench -- [--write] [PATTERN...]
A pattern is a runtime or a work, as in jvm typed, or one of ${Object.keys(SURVEYS).join(", ")}. --write needs all the manual's rows.`;

await main(async (args) => {
  const patterns = args.filter((arg) => arg !== "--write").map((text) => new RegExp(text, "i"));
  const isChosen = (name: string): boolean => patterns.every((pattern) => pattern.test(name));
  const contests = CONTESTS.filter(({ runtime, id }) => isChosen(`${runtime} ${id}`));
  const surveys = Object.entries(SURVEYS).filter(([name]) => isChosen(name));
  if (contests.length + surveys.length === 0 || (args.includes("--write") && !HEADLINES.every(isChosen))) throw new Failure(USAGE);

  say("Generating the workloads and building the benchmarks; a whole run takes about 25 minutes...");
  await writeWorkloads();
  const results = contests.length > 0 ? await runContests(contests) : [];
  if (args.includes("--write")) writeManual(results);
  const findings: Finding[] = [];
  for (const [, measure] of surveys) {
    for (const finding of await measure()) {
      findings.push(finding);
      console.log(finding.holds ? finding.text : `${finding.text} (short)`);
    }
  }
  return results.some(fallsShort) || findings.some(({ holds }) => !holds) ? 1 : 0;
});

async function runContests(chosen: Contest[]): Promise<Result[]> {
  const withPayloads = chosen.filter(({ id }) => existsSync(join(WORKLOADS, `${id.split(":")[1]}.data`)));
  if (withPayloads.length < chosen.length) say(NO_PAYLOADS);
  const contests = withPayloads.filter(({ runtime }) => runtime !== "Swift" || findTool("swift"));
  if (contests.length < withPayloads.length) say("Swift is not installed, so its row is skipped.");
  // All builds come first, so that none runs beside a measurement.
  const measures: Record<string, Measure> = {};
  for (const { runtime } of contests) measures[runtime] ??= await PREPARE[runtime]();

  const results: Result[] = [];
  console.log(TABLE_HEAD);
  for (const contest of contests) {
    results.push({ contest, measured: await measures[contest.runtime](contest.id) });
    console.log(tableRow(results[results.length - 1]));
  }
  return results;
}

function writeManual(results: Result[]): void {
  const page = join(ROOT, "docs/speed.md");
  const shown = HEADLINES.flatMap((name) => results.filter(({ contest }) => `${contest.runtime} ${contest.id}` === name));
  writeFileSync(page, readFileSync(page, "utf8").replace(/^\| Runtime \|.*(\n\|.*)*/m, manualTable(shown)));
  writeFileSync(join(ROOT, "docs/speed.svg"), chart(shown));
}
