import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { readCases } from "../../conformance/runner/cases.ts";
import { startSite } from "../../conformance/site/start.ts";
import { javaTool } from "../system/jdk.ts";

const site = await startSite();
afterAll(site.stop);

const SAMPLES = ["demo", "manual"].map((folder) => `kotlin/samples/${folder}/src/jvmMain/kotlin`);
const read = (path: string) => readFileSync(path, "utf8");
const unindented = (code: string) => code.replace(/^ +/gm, "");
const pages = [
  "README.md",
  "CONTRIBUTING.md",
  "ts-encoder/README.md",
  "conformance/README.md",
  "conformance/specification.md",
  ...readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? [`docs/${name}`] : [])),
];
const sourcesIn = (folder: string, extension: string) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" }).flatMap((name) => (name.endsWith(extension) ? [join(folder, name)] : []));
const blocksIn = (language: string) =>
  pages.flatMap((page) =>
    [...read(page).matchAll(new RegExp(`\`{3}${language}\\n([^\`]*)\`{3}(?:\\s*\`{3}text\\n([^\`]*)\`{3})?`, "g"))].map(
      ([, code, output]) => ({ page, code, output }),
    ),
  );
const holderOf = (code: string, files: string[]) => files.find((path) => unindented(read(path)).includes(unindented(code)));

// The generator's test runs the generated code, and `npm run examples -- android` the Android tests.
const kotlinFiles = [...SAMPLES, "kotlin/tests/generated/src/jvmMain", "examples/android/app/src/test"].flatMap((folder) =>
  sourcesIn(folder, ".kt"),
);

test.each(blocksIn("kotlin"))("a Kotlin example of $page is part of a compiled file", ({ code }) => {
  expect(holderOf(code, kotlinFiles), code).toBeDefined();
});

test.each(blocksIn("kotlin").filter(({ output }) => output))("a Kotlin example of $page prints what the page shows", ({ code, output }) => {
  const [, sample] = (holderOf(code, kotlinFiles) ?? "").split("/jvmMain/kotlin/");
  const main = `${sample.replace(".kt", "").replaceAll("/", ".")}Kt`;
  const printed = execFileSync(javaTool("java"), ["-cp", "kotlin/samples/manual/build/jvm/*", main, site.addresses.demo], {
    encoding: "utf8",
  });
  expect(printed).toBe(output);
});

test.each(blocksIn("swift").filter(({ code }) => !code.startsWith("// Not compiled")))(
  "a Swift example of $page is part of a compiled file",
  ({ code }) => expect(holderOf(code, sourcesIn("kotlin/apple/swift", ".swift")), code).toBeDefined(),
);

test("the web app's route of Getting started is the example app's", () => {
  expect(read("docs/getting-started.md")).toContain(read("examples/react-router-app/app/routes/notes.ts"));
});

test("with the Android page's limit, an endless answer is refused in a heap of 256 MB", () => {
  const printed = execFileSync(javaTool("java"), ["-Xmx256m", "-cp", "kotlin/samples/manual/build/jvm/*", "samples.phone.PhoneKt"], {
    encoding: "utf8",
  });
  expect(printed.trim().split("\n")).toEqual(Array(6).fill(expect.stringContaining("maxBytes = 4194304")));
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
