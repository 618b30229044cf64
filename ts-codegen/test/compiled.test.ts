import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { formCase } from "../../conformance/forms/cases.ts";
import { KOTLIN, submissionsIn, writeFormApp } from "../../conformance/forms/programs.ts";
import { encodeText } from "../../conformance/generator/case.ts";
import { randomGraph } from "../../conformance/generator/graphs.ts";
import { Random } from "../../conformance/generator/random.ts";
import { startFormSite } from "../../conformance/site/start.ts";
import { installApp, servingApp } from "../../scripts/lib/example-app.ts";
import { gradle, gradleCommand } from "../../scripts/lib/gradle.ts";
import { findChromium, launchChromium } from "../../scripts/system/chromium.ts";
import { HOST } from "../../scripts/system/host.ts";
import { javaTool } from "../../scripts/system/jdk.ts";
import { extraPayloads } from "../../scripts/system/payloads.ts";
import { refusalsOf } from "../src/check/verify/refusals.ts";
import { typeText } from "../src/contract/type-text.ts";
import { printFile } from "../src/print/kotlin/file.ts";
import { misleads, oddValuesOf, randomPair, sourceOf, valuesOf, withPromises } from "./shapes.ts";
import {
  APP,
  AWKWARD_KEYS,
  AWKWARD_MODULES,
  appOf,
  codegen,
  contractOf,
  copyOfApp,
  findingsOf,
  fromModules,
  loader,
  SCRATCH,
  save,
} from "./support.ts";
import { LOOKUP_PROGRAM, treeCases } from "./trees.ts";

const PLAIN_CALL = ["app", APP, "--package", "example.plain", "--int", "id,views,viewsByDay"];
const PLAIN_CODE = "kotlin/tests/generated/src/commonMain/kotlin/example/plain/Routes.kt";
const JVM_BATCH = resolve("kotlin/tests/generated/build/jvm-batch");
const BATCH = resolve("kotlin/tests/generated/build/batch");
const java = (...args: string[]) =>
  execFileSync(javaTool("java"), ["-Dfile.encoding=UTF-8", "-cp", "kotlin/tests/generated/build/jvm/*", ...args], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });

/** Records as an API returns them: alike, but with fields that are missing, null or of another kind. */
function records(seed: number) {
  const random = new Random(seed);
  const leaves = [
    () => random.int(9),
    () => random.int(9) / 2,
    () => "a",
    () => new Date(random.oneIn(5) ? Number.NaN : 5),
    () => 2n,
    () => true,
  ];
  const maker = (depth: number): (() => unknown) => {
    if (depth === 0 || random.oneIn(4)) return random.pick(leaves);
    const inner = maker(depth - 1);
    const fields = random.list(
      1 + random.int(5),
      () => [random.pick([...AWKWARD_KEYS, "children", "2026-01-01"]), maker(depth - 1)] as const,
    );
    const record = () => Object.fromEntries(fields.filter(() => !random.oneIn(6)).map(([key, make]) => [key, make()]));
    const make = random.pick([
      record,
      record,
      record,
      () => random.list(random.int(4), inner),
      () => Promise.resolve(inner()),
      () => new Map([[inner(), inner()]]),
    ]);
    return () => (random.oneIn(12) ? random.pick([null, undefined, "other"]) : make());
  };
  return random.list(3, maker(4));
}

const PAIRS = Array.from({ length: Number(process.env.TURBO_STREAM_PAIRS ?? 200) }, (_, seed) => randomPair(seed));
const modulesOf = (side: number) =>
  Object.fromEntries(PAIRS.map((pair, seed) => [`pair${seed}`, loader("Root", `type Root = ${sourceOf(pair[side])};`)]));
const shipped = contractOf("pairs", modulesOf(0));

const classOf = new Map(shipped.contract.routes.map(({ id, loader }) => [id, `pairs.${typeText(loader).replaceAll(".", "$")}`]));

/** Each value as the class with that JVM name reads it: JSON, or "failed" and why. */
async function readings(values: [className: string, value: unknown][]) {
  const streams = await Promise.all(values.map(async ([name, value]) => [name, await encodeText(value)]));
  return java("example.ReadingsKt", save("readings.json", JSON.stringify(streams)))
    .trim()
    .split("\n");
}

const FORM_APP = join(SCRATCH, "forms");
const FORMS = Array.from({ length: Number(process.env.TURBO_STREAM_FORMS ?? 72) }, (_, seed) => formCase(seed));

const submitsSource = (submissions: string[]) => `package forms

import dev.turbostream.okhttp.RouterClient
import dev.turbostream.reactrouter.FormFile
import kotlinx.coroutines.flow.flowOf
import okhttp3.OkHttpClient
import kotlin.time.Instant

${submissions.map((submission, index) => `private fun call${index}() = ${submission}`).join("\n")}

public suspend fun main(args: Array<String>) {
    val site = RouterClient(OkHttpClient(), args[0])
    for (call in listOf(${submissions.map((_, index) => `call${index}()`).join(", ")})) {
        println(runCatching { site.submit(call).data }.getOrDefault("null"))
    }
}
`;

/** The code of a version 1 contract as it is, and after `app` has upgraded it, each with one program. */
async function addUpgradeToBatch() {
  const [stored, copy] = ["ts-codegen/test/stored/news-1", copyOfApp("upgrade")];
  for (const name of ["contract.json", "turbo-stream.settings.json"]) cpSync(join(stored, name), join(copy, name));
  cpSync(join(stored, "forms.ts"), join(copy, "app/stories/forms.ts"));
  const contract = join(copy, "contract.json");
  const output = (name: string) => ["--package", name, "--out", `${JVM_BATCH}/${name}/Routes.kt`];
  expect(await codegen("kotlin", contract, ...output("original"))).toMatchObject({ status: 0 });
  expect(await codegen("app", copy, "--contract", contract, "--strict", ...output("upgraded"))).toMatchObject({ status: 0 });
  expect(JSON.parse(readFileSync(contract, "utf8")).version).toBe(3);
  for (const name of ["original", "upgraded"]) {
    save(
      `${JVM_BATCH}/${name}/Program.kt`,
      readFileSync(join(stored, "Program.kt"), "utf8").replace("package upgraded", `package ${name}`),
    );
  }
}

const TREES = treeCases();

const checks: string[] = [];

async function addToBatch(name: string, files: string[], typeName: string, route?: string) {
  const { status, errors } = await codegen(
    "samples",
    ...files,
    "--package",
    name,
    "--name",
    typeName,
    ...(route ? ["--route", route] : []),
    "--out",
    `${BATCH}/${name}/Generated.kt`,
  );
  expect(status, `${name}: ${errors}`).toBe(0);
  for (const file of files)
    checks.push(`Triple(${JSON.stringify(resolve(file))}, ${JSON.stringify(route ?? null)}, serializer<${name}.${typeName}>())`);
}

const SHOP_PROGRAM = `
public fun main() {
    println(listOf({ ShopPage(cat = "a", sub = "b") }, { ShopPage(sub = "b") }).map { runCatching(it).exceptionOrNull()?.message })
}`;

const checksSource = () => `package batch

import kotlinx.serialization.KSerializer
import kotlinx.serialization.serializer

public fun samples(): List<Triple<String, String?, KSerializer<*>>> = listOf(${checks.join(",\n")})
`;

const removeBatch = () => {
  for (const folder of [BATCH, JVM_BATCH, `${BATCH}-official`]) rmSync(folder, { recursive: true, force: true });
};

beforeAll(async () => {
  installApp();
  removeBatch();
  const stream = async (name: string, value: unknown) => save(`batch/${name}.data`, await encodeText(value));
  for (let seed = 0; seed < 25; seed++) {
    await addToBatch(`graph${seed}`, [await stream(`graph${seed}`, randomGraph(seed))], "Sample");
    await addToBatch(`records${seed}`, [await stream(`records${seed}`, records(seed))], seed % 2 ? "List" : "Sample");
  }
  const wide = Object.fromEntries(Array.from({ length: 600 }, (_, index) => [`field${index}`, [0.5, "a", Promise.resolve(1)][index % 3]]));
  await addToBatch("wide", [await stream("wide", { ...wide, children: [wide] }), await stream("narrow", { field0: 1 })], "String");
  for (const [index, path] of extraPayloads().entries()) {
    if (path.endsWith(".data")) await addToBatch(`real${index}`, [path], "Sample");
    if (/\/docs-page\.(data|html)$/.test(path)) await addToBatch(`page${index}`, [path], "Sample", "routes/docs");
  }
  save(`${BATCH}/awkward/Generated.kt`, fromModules("awkward", AWKWARD_MODULES).code);
  save(`${BATCH}/news/Generated.kt`, readFileSync(`${APP}/kotlin/Routes.kt`, "utf8").replace("package example.news", "package news"));
  save(`${BATCH}/nested/Generated.kt`, contractOf("nested", AWKWARD_MODULES).code);
  await codegen("kotlin", "ts-codegen/test/stored/contract-1.json", "--package", "stored", "--out", `${BATCH}/stored/Generated.kt`);
  save(`${JVM_BATCH}/Pairs.kt`, shipped.code);
  const formContract = writeFormApp(FORM_APP, FORMS);
  save(`${BATCH}/forms/Generated.kt`, printFile(formContract, "forms"));
  save(`${JVM_BATCH}/Submits.kt`, submitsSource(submissionsIn(KOTLIN, FORMS, formContract)));
  save(`${JVM_BATCH}/Shop.kt`, contractOf("shop", { "shop shop/:cat?/:sub?": loader("string") }).code + SHOP_PROGRAM);
  const trees = contractOf("trees", { root: "export default null;" }, { arrange: (app) => ({ ...app, routes: TREES.routes }) });
  save(`${JVM_BATCH}/Trees.kt`, trees.code + LOOKUP_PROGRAM);
  await addUpgradeToBatch();
  // ktlint then checks one copy in this project's style, and one in its default style.
  cpSync(BATCH, `${BATCH}-official`, { recursive: true });
  save(`${BATCH}-official/.editorconfig`, "root = true\n");
  save(`${BATCH}/Samples.kt`, checksSource());
  const native = HOST.nativeTarget !== undefined;
  await gradle(
    [
      "--quiet",
      "lintGenerated",
      ":generated:jvmLib",
      ":generated:compileKotlinJs",
      ":generated:compileKotlinWasmJs",
      ...(native ? [":generated:compileKotlinLinuxX64"] : []),
    ],
    { native },
  );
}, 900_000);
afterAll(removeBatch);

test("every sample decodes strictly into the classes that were generated from it", () => {
  expect(java("example.BatchKt").trim().split("\n")).toEqual(checks.map(() => "ok"));
});

test("breaking is right in both directions, by what the decoder makes of the new values", async () => {
  const findings = findingsOf(shipped.contract, appOf("changed", modulesOf(1))).filter(({ kind }) => kind === "breaking");
  const lines = findings.map(({ place, problem }) => `${place} ${problem}`);
  const values = PAIRS.map(([, now]) => valuesOf(now));
  const results = await readings(values.flatMap((own, seed) => own.map((value) => [classOf.get(`pair${seed}`), withPromises(value)])));

  const verdicts = PAIRS.map(([old, now], seed) => {
    const failures = results.splice(0, values[seed].length).filter((result) => result.startsWith("failed"));
    const said = lines.filter((line) => line.startsWith(`pair${seed}:`));
    const breaks = failures.length > 0 || misleads(old, values[seed]);
    return { old: sourceOf(old), now: sourceOf(now), said, failure: failures[0], breaks, isRight: breaks === said.length > 0 };
  });
  expect(verdicts.filter(({ isRight }) => !isRight)).toEqual([]);
  for (const breaks of [true, false])
    expect(verdicts.filter((verdict) => verdict.breaks === breaks).length).toBeGreaterThan(PAIRS.length / 5);
});

test("verify refuses exactly the values that the generated Kotlin does", async () => {
  const cases = PAIRS.flatMap(([old, now], seed) =>
    [...valuesOf(now).slice(0, 4), ...oddValuesOf(old, seed)].map((value) => ({ id: `pair${seed}`, value })),
  );
  const results = await readings(cases.map(({ id, value }) => [classOf.get(id), withPromises(value)]));
  const files = await Promise.all(
    cases.map(async ({ value }, index) => save(`verified/${index}`, await encodeText({ data: withPromises(value) }))),
  );
  const printed = execFileSync(process.execPath, ["build/bin/turbo-stream-js", "decode", "--answer", ...files], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const verdicts = printed
    .trim()
    .split("\n")
    .map((line, index) => {
      const [answer, { id }] = [JSON.parse(line), cases[index]];
      const refusals = refusalsOf(answer, answer.roots[""], shipped.contract.routes.find((route) => route.id === id).loader);
      return { id, refusals, kotlin: results[index], fails: results[index].startsWith("failed") };
    });
  expect(verdicts.filter(({ refusals, fails }) => fails !== refusals.length > 0)).toEqual([]);
  for (const fails of [true, false]) expect(verdicts.filter((verdict) => verdict.fails === fails).length).toBeGreaterThan(cases.length / 5);
});

test("the types that only a contract has decode, and survive a cache", async () => {
  const user = { name: "a", age: 3, height: 1.5 };
  const sent = {
    ...{ id: 1, colour: "r", level: 5, operator: "中文", user, admin: user, pair: ["a", 1.5], labels: { name: "a", other: "b" } },
    settled: [{ status: "fulfilled", value: user }],
    shapes: [{ kind: "circle", id: 2, radius: 0.5 }, { kind: "star" }],
  };
  const special = { span: [new Date(0)], big: 7n, byDay: new Map(), bytes: [1] };
  const written = { span: ["1970-01-01T00:00:00Z", null], big: "7", byDay: {}, bytes: [1] };
  const values = [sent, { ...sent, admin: false, level: 9, pair: ["a", 1.5, "added"] }, { ...sent, pair: ["a"] }];
  const [whole, later, short] = await readings(values.map((value) => ["stored.ExactRoute$Data", { ...value, ...special }]));
  expect(JSON.parse(whole)).toEqual({ ...sent, ...written });
  expect(JSON.parse(later)).toEqual({ ...sent, ...written, admin: undefined, level: -0.5 });
  expect(short).toMatch(/^failed: Expected 2 items .* at \$\.pair/);
});

test("the example's code without a contract is what its app gives, and --check tells when it is not", async () => {
  expect(await codegen(...PLAIN_CALL, "--out", PLAIN_CODE, "--check")).toMatchObject({
    status: 0,
    errors: [expect.stringContaining("routes/reading: loader.experiment")],
  });
  const stale = save("Stale.kt", readFileSync(PLAIN_CODE, "utf8").replace("val title", "val heading"));
  expect(await codegen(...PLAIN_CALL, "--out", stale, "--check")).toMatchObject({
    status: 1,
    errors: [expect.anything(), expect.stringContaining("stale")],
  });
  expect(await codegen(...PLAIN_CALL, "--int", "title")).toMatchObject({ status: 1, errors: [expect.stringContaining("holds no number")] });
  expect(await codegen(...PLAIN_CALL, "--strict")).toMatchObject({ status: 1, code: "" });
});

test("the example's contract, Kotlin and Swift are what its app gives", async () => {
  const clean = { status: 0, code: "", errors: [] };
  const kotlin = ["--package", "example.news", "--out", `${APP}/kotlin/Routes.kt`, "--check"];
  expect(await codegen("app", APP, "--contract", `${APP}/contract.json`, "--strict", ...kotlin)).toEqual(clean);
  expect(await codegen("kotlin", `${APP}/contract.json`, ...kotlin)).toEqual(clean);
  expect(await codegen("swift", `${APP}/contract.json`, "--out", "kotlin/apple/swift/News/Routes.swift", "--check")).toEqual(clean);
});

test("an installed app lives through a harmless deploy, and breaking foretells the one that ends it", async () => {
  const copy = copyOfApp("deploy");
  const deploy = async (...edits: [file: string, from: string, to: string][]) => {
    for (const [file, from, to] of edits) save(join(copy, "app", file), readFileSync(join(copy, "app", file), "utf8").replaceAll(from, to));
    const { status, code } = await codegen("breaking", copy, "--against", `${APP}/contract.json`);
    return { status, code, seen: await servingApp(copy, (url) => java("example.InstalledAppKt", url).trim().split("\n")) };
  };

  expect(
    await deploy(
      ["routes/home.ts", "id: 1,", "isNew: true, id: 1,"],
      ["stories/stories.server.ts", '| "science"', '| "science" | "nature"'],
      ["stories/stories.server.ts", 'topic: "science"', 'topic: "nature"'],
    ),
  ).toEqual({
    status: 0,
    code: "",
    seen: ["[Unknown: Otters return to the river]", "[Headline(id=1, title=Article 1)]"],
  });
  expect(await deploy(["routes/home.ts", "title:", "heading:"])).toEqual({
    status: 1,
    code: "routes/home: loader.headlines[].title is gone. Keep sending it under this key, beside any new one. (build/codegen-tests/deploy/app/routes/home.ts:2)\n",
    seen: [expect.anything(), "MissingFieldException"],
  });
});

test("a store keeps the built app's pages fresh, offline too, and forgets them at a sign-out", async () => {
  await servingApp(APP, (url) => {
    expect(java("example.StoreTourKt", url).trim().split("\n")).toEqual([
      "Signed out: null, true",
      "Rejected(422, ActionData(problem=That password is wrong., field=password))",
      "Signed in: ada, false, [GET /stories.data, GET /login.data, POST /login.data, POST /login.data, GET /stories.data]",
      "After leaving: No more eating in the rain. [GET /stories/2.data]",
      "Rejected(422, ActionData(problem=Write at least three characters.)), [POST /stories/3.data]",
      "Success(ActionData(problem=null)), [POST /stories/3.data, GET /stories.data]",
      "Counts: [3, 1, 1]",
      "Missing: RouteError 404",
      "Offline: Network null, No more eating in the rain.",
      "Signed out: null, null, []",
    ]);
  });
});

test("the program of Getting started prints what its page says", async () => {
  await servingApp(APP, (url) => {
    const printed = execFileSync(javaTool("java"), ["-cp", "kotlin/samples/manual/build/jvm/*", "samples.notes.NotesKt", url], {
      encoding: "utf8",
    });
    expect(printed).toBe("1: Buy milk\nKeep it short.\n");
    expect(readFileSync("docs/getting-started.md", "utf8")).toContain(printed);
  });
});

test("the generated pages load from and submit to the built app", async () => {
  await servingApp(APP, (url) => {
    expect(java("example.TourKt", url).trim().split("\n")).toEqual([
      "Article 1 | [Comment(text=About time., replies=[Comment(text=Agreed., replies=[])])]",
      'false | The Daily Stream | Reading(fontSize=16.0, experiment={"group":"b"})',
      "Article a/b ?é.data | Published | 2026-03-14T09:30:00Z | 1200 | JsBigInt(value=850) | true | null | [city] | {1970-01-01T00:00:00Z=7} | " +
        "{de=Artikel} | [53.5, 10.0] | [Text(text=The bridge is open.), Rule, Image(source=JsUrl(url=https://example.com/a.png), caption=null)]",
      "Unknown | [Unknown(type=video)] | Article 1",
      "true",
      "Search(lang=null, query=a&b) | Search(lang=de, query=null)",
      "[a b, c.txt] | Home(headlines=[HomeHeadline(id=1, title=Article 1)])",
      "ArticleResult(posted=Comment(text=Hi, replies=[]), problem=null) | ArticleResult(posted=null, problem=A comment needs text)",
      "HomeResult(isSubscribed=true) | true",
    ]);
  });
});

test("each random form arrives as it was given, through real parsers", async () => {
  const site = await startFormSite(FORM_APP);
  try {
    const got = java("forms.SubmitsKt", site.addresses.forms).trim().split("\n");
    const calls = FORMS.flatMap(({ id, calls }) => calls.map(({ expected }) => ({ id, value: expected })));
    expect(got.map((text, index) => ({ id: calls[index].id, value: JSON.parse(text) }))).toEqual(calls);
  } finally {
    site.stop();
  }
});

test("a program written against a version 1 contract runs, before and after the upgrade", async () => {
  await servingApp(APP, (url) => {
    for (const name of ["original", "upgraded"]) {
      expect(java(`${name}.ProgramKt`, url).trim().split("\n")).toEqual([
        "That password is wrong.",
        "[Otters return to the river]",
        "3",
        "Data(lang=de, query=null)",
        "Data(lang=null, query=a&b)",
        "Comment(text=Hi, replies=[])",
      ]);
    }
  });
});

test("an optional parameter cannot be given without the one before it", () => {
  expect(java("shop.ShopKt").trim()).toBe("[null, The server would read sub as cat, so give that too.]");
});

test("a misspelt field, a missing one, or another route's form fails the Kotlin build", async () => {
  const calls = ['StoryPage(1).comment(txet = "Hi")', 'LoginPage().form(name = "ada")', 'LoginPage().comment(text = "Hi")'];
  save(`${JVM_BATCH}/Mistakes.kt`, calls.map((call, index) => `internal val mistake${index} = example.news.${call}`).join("\n"));
  const [program, ...args] = [...gradleCommand(false), "--quiet", ":generated:compileKotlinJvm"];
  const { status, stderr } = spawnSync(program, args, { encoding: "utf8" });
  expect(status).toBe(1);
  for (const error of ["No parameter with name 'txet'", "No value passed for parameter 'password'", "Unresolved reference 'comment'"]) {
    expect(stderr).toContain(error);
  }
});

test("pageAt gives the route and the values that the router's matchRoutes gives", () => {
  const urls = TREES.cases.map(({ url }) => url);
  const lines = java("trees.TreesKt", save("urls.txt", urls.join("\n"))).split("\n");
  const found = urls.map((url, index) => `${url} ${lines[index]}`);
  const expected = TREES.cases.map(({ url, id, values }) => `${url} ${[String(id), true, ...values].join("\t")}`);
  expect(found.flatMap((line, index) => (line === expected[index] ? [] : [[line, expected[index]]])).slice(0, 10)).toEqual([]);
  expect(TREES.cases.filter(({ values }) => values.length > 0).length).toBeGreaterThan(2000);
});

test.skipIf(!findChromium())("an app signs in through Chromium, though its process ends meanwhile", async () => {
  const folder = join(SCRATCH, "sign-in");
  rmSync(folder, { recursive: true, force: true });
  const name = "<b>Ada</b> & Co";
  await servingApp(APP, async (url) => {
    const app = (...callbacks: string[]) =>
      java("example.SignInTour", url, folder, ...callbacks)
        .trim()
        .split("\n");
    const browser = await launchChromium();
    try {
      const page = await browser.newPage();
      await page.goto(app()[0]);
      await page.fill("input", name);
      await page.click("button");
      expect(await page.textContent("strong")).toBe(name);
      const leaving = page.waitForRequest((request) => request.url().startsWith("example.news:"));
      await page.click("text='Continue'", { noWaitAfter: true });
      const callback = (await leaving).url();
      expect(app(callback.replace("state=", "state=0"), callback, callback)).toEqual([
        "null: The callback's state is not that of the sign-in that this app started.",
        `${name}: null`,
        `${name}: No sign-in has been started, or it is over.`,
      ]);

      const state = new URL(app()[0]).searchParams.get("state");
      expect(app(callback.replace(/state=\w+/, `state=${state}`))).toEqual([
        `${name}: The site made no session: The code is unknown, or has been used.`,
      ]);
    } finally {
      await browser.close();
    }
  });
});

test("an app that never calls pageAt loads none of its classes", () => {
  const loaded = java("-verbose:class", "example.SignInTour", "https://example.com", join(SCRATCH, "unused"));
  expect(loaded).toContain("example.news.RoutesKt");
  expect(loaded).not.toMatch(/PageLookup|PageTable|PagePattern/);
});
