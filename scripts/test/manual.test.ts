import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { readCases } from "../../conformance/runner/cases.ts";
import { startSite } from "../../conformance/site/start.ts";
import { javaTool } from "../system/jdk.ts";

const site = await startSite();
afterAll(site.stop);

const SAMPLES = "kotlin/samples/src/jvmMain/kotlin";
const read = (path: string) => readFileSync(path, "utf8");
const unindented = (code: string) => code.replace(/^ +/gm, "");
const pages = [
  "README.md",
  "ts-encoder/README.md",
  "conformance/README.md",
  "conformance/specification.md",
  ...readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? [`docs/${name}`] : [])),
];
const samples = readdirSync(SAMPLES, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".kt"));
const examples = pages.flatMap((page) =>
  [...read(page).matchAll(/```kotlin\n([^`]*)```(?:\s*```text\n([^`]*)```)?/g)].map(([, code, output]) => ({ page, code, output })),
);

test.each(examples)("a Kotlin example of $page is compiled, and prints what the page shows", ({ code, output }) => {
  const sample = samples.find((name) => unindented(read(join(SAMPLES, name))).includes(unindented(code)));
  // The generator's own test runs this one.
  if (!sample && !output) return expect(read("kotlin/generated/src/jvmMain/kotlin/example/Tour.kt")).toContain(code);
  expect(sample, code).toBeDefined();
  const main = `${sample?.replace(".kt", "").replaceAll("/", ".")}Kt`;
  const printed = execFileSync(javaTool("java"), ["-cp", "kotlin/samples/build/jvm/*", main, site.addresses.demo], { encoding: "utf8" });
  const withoutTimes = (text: string) => text.replace(/ *\d+ ms/g, "");
  expect(withoutTimes(printed)).toBe(withoutTimes(output));
});

test("the specification names every case, and only cases", () => {
  const names = readCases("conformance/corpus").map(({ name }) => name);
  const patterns = [...read("conformance/specification.md").matchAll(/`((?:in)?valid\/[^`]+)`/g)].map(([, text]) => {
    const source = text.replaceAll(".", "\\.").replaceAll("*", ".*").replaceAll("{", "(").replaceAll("}", ")").replaceAll(",", "|");
    return new RegExp(`^${source}$`);
  });
  expect(patterns.filter((pattern) => !names.some((name) => pattern.test(name)))).toEqual([]);
  expect(names.filter((name) => !patterns.some((pattern) => pattern.test(name)))).toEqual([]);
});

test.each(pages)("the links of %s lead to files", (page) => {
  const targets = [...read(page).matchAll(/\]\((?!https:|#)([^)#]+)/g)].map(([, target]) => join(dirname(page), target));
  expect(targets.filter((path) => !existsSync(path))).toEqual([]);
});
