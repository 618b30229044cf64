import { execFileSync, spawn } from "node:child_process";
import { cpSync, existsSync, readFileSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { createInterface } from "node:readline";
import { afterAll, beforeAll, expect, test } from "vitest";
import { encodeText } from "../../conformance/generator/case.ts";
import { randomGraph } from "../../conformance/generator/graphs.ts";
import { Random } from "../../conformance/generator/random.ts";
import { gradle } from "../../scripts/lib/gradle.ts";
import { HOST } from "../../scripts/system/host.ts";
import { javaTool } from "../../scripts/system/jdk.ts";
import { extraPayloads } from "../../scripts/system/payloads.ts";
import { AWKWARD_KEYS, AWKWARD_MODULES, codegen, fromModules, save } from "./support.ts";

const APP = "examples/react-router-app";
const APP_CALL = ["app", APP, "--package", "example.news", "--int", "id,views,viewsByDay"];
const BATCH = resolve("kotlin/generated/build/batch");
const java = (...args: string[]) =>
  execFileSync(javaTool("java"), ["-Dfile.encoding=UTF-8", "-cp", "kotlin/generated/build/jvm/*", ...args], { encoding: "utf8" });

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

const checksSource = () => `package batch

import kotlinx.serialization.KSerializer
import kotlinx.serialization.serializer

public fun samples(): List<Triple<String, String?, KSerializer<*>>> = listOf(${checks.join(",\n")})
`;

const removeBatch = () => {
  for (const folder of [BATCH, `${BATCH}-official`]) rmSync(folder, { recursive: true, force: true });
};

beforeAll(async () => {
  if (!existsSync(`${APP}/node_modules`)) execFileSync("npm", ["ci", "--ignore-scripts", "--include=dev"], { cwd: APP });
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

test("the example's Kotlin is what its app gives, and --check tells when it is not", async () => {
  expect(await codegen(...APP_CALL, "--out", `${APP}/kotlin/Routes.kt`, "--check")).toMatchObject({
    status: 0,
    errors: [expect.stringContaining("routes/reading: loader.experiment")],
  });
  const stale = save("Stale.kt", readFileSync(`${APP}/kotlin/Routes.kt`, "utf8").replace("val title", "val heading"));
  expect(await codegen(...APP_CALL, "--out", stale, "--check")).toMatchObject({
    status: 1,
    errors: [expect.anything(), expect.stringContaining("stale")],
  });
});

test("the generated pages load from and submit to the built app", async () => {
  const env = { ...process.env, NODE_ENV: "production", HOST: "127.0.0.1" };
  execFileSync("npm", ["run", "build"], { cwd: APP, env });
  const server = spawn(process.execPath, ["node_modules/@react-router/serve/bin.js", "build/server/index.js"], { cwd: APP, env });
  try {
    const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec((await createInterface(server.stdout)[Symbol.asyncIterator]().next()).value) ?? [""];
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
  } finally {
    server.kill();
  }
});
