import { afterAll, expect, test } from "vitest";
import { encodeText } from "../../conformance/generator/case.ts";
import { startSite } from "../../conformance/site/start.ts";
import { codegen, compact, save } from "./support.ts";

const site = await startSite();
afterAll(site.stop);

async function infer(...values: unknown[]) {
  const files = await Promise.all(values.map(async (value, index) => save(`samples/${index}.data`, await encodeText(value))));
  const result = await codegen("samples", ...files, "--package", "a", "--name", "Sample");
  return {
    ...result,
    classes: compact(result.code)
      .split("\n")
      .filter((line) => /^(class|typealias)/.test(line)),
  };
}

test("samples merge, and keep their types", async () => {
  const common = { at: new Date(0), big: 1n, tags: new Set(["a"]), later: Promise.resolve([1]) };
  const { classes } = await infer({ ...common, n: 1, x: 1, note: null, only: true }, { ...common, n: 2, x: 0.5, note: "a" });
  expect(classes).toEqual([
    "class Sample(at: Instant, big: JsBigInt, tags: Set<String>, later: JsPromise<List<Long>>, n: Long, x: Double, note: String? = null, only: Boolean? = null)",
  ]);
});

test("--optional makes every field nullable", async () => {
  const file = save("samples/optional.data", await encodeText({ name: "a", author: { id: 1 } }));
  const { code } = await codegen("samples", file, "--package", "a", "--name", "Sample", "--optional");
  for (const line of ["class Sample(name: String? = null, author: Author? = null)", "class Author(id: Long? = null)"]) {
    expect(compact(code)).toContain(line);
  }
});

test("keys that are data give a Map, and no value is printed", async () => {
  const person = (name: string) => ({ name, age: 1 });
  const { classes, code, errors } = await infer({
    byId: { 17: person("secret"), 23: person("secret") },
    byDay: { "2026-03-14": 1 },
    bySlug: { "secret-post": person("a"), secret: person("b") },
    byName: { secreta: person("secreta"), secretb: person("secretb") },
    byMail: { "secret@example.com": [1, "mixed"] },
    owner: person("secret"),
  });
  expect(classes).toEqual([
    "class Sample(byId: Map<String, ById>, byDay: Map<String, Long>, bySlug: Map<String, ById>, byName: Map<String, ById>, byMail: Map<String, List<JsonElement>>, owner: ById)",
    "class ById(name: String, age: Long)",
  ]);
  expect(code + errors).not.toMatch(/secret|2026/);
});

test("a tree gives one class, and a cycle is cut where it closes", async () => {
  const tree = (depth: number): object => ({ id: depth, replies: depth ? [tree(depth - 1)] : [] });
  expect((await infer({ data: { data: { thread: tree(4) } } })).classes.slice(2)).toEqual([
    "class DataData(thread: Thread)",
    "class Thread(id: Long, replies: List<Thread>)",
  ]);
  const root = { name: "a", children: [] as object[] };
  root.children.push({ name: "b", children: [], parent: root });
  expect((await infer(root)).classes).toEqual(["class Sample(name: String, children: List<Sample>, parent: Unread? = null)"]);
});

test("sharing is not expanded, and depth is limited", async () => {
  const nest = (depth: number, wrap: (inner: unknown, level: number) => unknown) =>
    Array.from({ length: depth }).reduce((inner, _, level) => wrap(inner, level), 1);
  for (const wrap of [
    (inner: unknown) => new Map([[inner, inner]]),
    (inner: unknown, level: number) => ({ [`left${level}`]: inner, right: [inner], on: true }),
  ]) {
    const { status, code } = await infer(nest(100, wrap));
    expect([status, code.length < 50_000]).toEqual([0, true]);
  }
  expect(await infer(nest(5000, (inner) => [inner]))).toMatchObject({ status: 1, errors: [expect.stringContaining("maxDepth")] });
});

test("a URL, a saved page and a refused file", async () => {
  const url = `${site.addresses["react-router-8/plain"]}/articles/1`;
  const options = ["--package", "a", "--name", "Article", "--route", "routes/article"];
  const live = await codegen("samples", url, ...options);
  expect(compact(live.code)).toContain(
    "class Article(id: Long, title: String, published: Instant, tags: Set<String>, comments: List<JsPromise<Comment>>)",
  );
  expect(await codegen("samples", save("page.html", await (await fetch(url)).text()), ...options)).toEqual(live);
  expect(await codegen("samples", save("plain.json", "{}"), ...options)).toMatchObject({
    status: 1,
    errors: [expect.stringMatching(/plain.json.*plain JSON/)],
  });
});
