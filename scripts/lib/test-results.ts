import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export interface Tally {
  passed: number;
  failed: number;
}

/** Counts the tests in a folder of JUnit reports. A suite that ran nothing is a failure: Gradle calls a skipped task a success. */
export function tallyReports(folder: string): Tally {
  const files = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith(".xml")) : [];
  const suites = files.flatMap((name) => readFileSync(join(folder, name), "utf8").match(/<testsuite [^>]*>/g) ?? []);
  const sum = (name: string): number => suites.reduce((total, suite) => total + Number(suite.match(` ${name}="(\\d+)"`)?.[1] ?? 0), 0);
  const failed = sum("failures") + sum("errors");
  const passed = sum("tests") - sum("skipped") - failed;
  return { passed, failed: passed + failed === 0 ? 1 : failed };
}
