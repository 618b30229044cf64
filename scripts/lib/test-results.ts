import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export interface Tally {
  passed: number;
  failed: number;
}

function reportsIn(folder: string): string[] {
  const files = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith(".xml")) : [];
  return files.map((name) => readFileSync(join(folder, name), "utf8"));
}

/** A line for each failed test in a folder of JUnit reports, with the start of its message. */
export function failedTests(folder: string): string[] {
  const cases = reportsIn(folder).flatMap((report) => [
    ...report.matchAll(/<testcase (?:classname="[^"]*" )?name="([^"]*)"[^>]*>\s*<failure message="([^"]*)"/g),
  ]);
  return cases.map(([, name, message]) => `${name}: ${message.slice(0, 300)}`);
}

/** Counts the tests in a folder of JUnit reports. A suite that ran nothing is a failure: Gradle calls a skipped task a success. */
export function tallyReports(folder: string): Tally {
  const suites = reportsIn(folder).flatMap((report) => report.match(/<testsuite [^>]*>/g) ?? []);
  const sum = (name: string): number => suites.reduce((total, suite) => total + Number(suite.match(` ${name}="(\\d+)"`)?.[1] ?? 0), 0);
  const failed = sum("failures") + sum("errors");
  const passed = sum("tests") - sum("skipped") - failed;
  return { passed, failed: passed + failed === 0 ? 1 : failed };
}
