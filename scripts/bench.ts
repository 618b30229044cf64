import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CONTESTS, HEADLINES } from "./bench/contests.ts";
import { chart, fallsShort, manualTable, type Result, TABLE_HEAD, tableRow } from "./bench/report.ts";
import { largestRowsFitHeap, type Measure, PREPARE } from "./bench/runtimes.ts";
import { WORKLOADS, writeWorkloads } from "./bench/workloads.ts";
import { NO_PAYLOADS } from "./system/payloads.ts";
import { Failure, main, ROOT, say } from "./system/process.ts";

await main(async (args) => {
  const filters = args.filter((arg) => arg !== "--write");
  const chosen = CONTESTS.filter(({ runtime, id }) => filters.every((text) => `${runtime} ${id}`.match(new RegExp(text, "i"))));
  const lacksHeadline = HEADLINES.some((name) => !chosen.some(({ runtime, id }) => `${runtime} ${id}` === name));
  if (chosen.length === 0 || (lacksHeadline && args.includes("--write"))) {
    throw new Failure(
      "Usage: npm run bench -- [--write] [PATTERN...], where a pattern is a runtime or a work, such as jvm typed. --write needs all the manual's rows.",
    );
  }
  say("Generating the workloads and building the benchmarks; a whole run takes about 20 minutes...");
  await writeWorkloads();
  const contests = chosen.filter(({ id }) => existsSync(join(WORKLOADS, `${id.split(":")[1]}.data`)));
  if (contests.length < chosen.length) say(NO_PAYLOADS);
  // All builds come first, so that none runs beside a measurement.
  const measures: Record<string, Measure> = {};
  for (const { runtime } of contests) measures[runtime] ??= await PREPARE[runtime]();

  const results: Result[] = [];
  console.log(TABLE_HEAD);
  for (const contest of contests) {
    results.push({ contest, measured: await measures[contest.runtime](contest.id) });
    console.log(tableRow(results[results.length - 1]));
  }
  const fitsHeap = filters.length > 0 || (await largestRowsFitHeap(96));
  if (filters.length === 0) console.log(`The 10 MB rows ${fitsHeap ? "decode" : "do not decode"} in a 96 MB heap.`);
  if (args.includes("--write")) writeManual(results);
  return results.some(fallsShort) || !fitsHeap ? 1 : 0;
});

function writeManual(results: Result[]): void {
  const page = join(ROOT, "docs/speed.md");
  const shown = HEADLINES.flatMap((name) => results.filter(({ contest }) => `${contest.runtime} ${contest.id}` === name));
  writeFileSync(page, readFileSync(page, "utf8").replace(/^\| Runtime \|.*(\n\|.*)*/m, manualTable(shown)));
  writeFileSync(join(ROOT, "docs/speed.svg"), chart(shown));
}
