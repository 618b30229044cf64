import { dirname } from "node:path";
import { describe, expect, test } from "vitest";
import { segmentsOf } from "../src/model/paths.ts";
import { routeName } from "../src/naming/routes.ts";
import { routesIn } from "../src/read/app/framework.ts";
import { AWKWARD_MODULES, codegen, compact, fromModules, save } from "./support.ts";

describe("types", () => {
  const { code, warnings } = fromModules("types", {
    unions: `
      type Role = "admin" | "user";
      interface User { name: string; role?: Role }
      interface Paged<T> { items: T[] }
      export const loader = async () => Math.random() ? { users: {} as Paged<User>, note: Math.random() ? "a" : Promise.resolve("b") } : { me: {} as User | null, empty: [] };`,
    classes: `
      class Money { cents = 1; #secret = 1; private hidden = 1; get euros() { return 1; } format() {} }
      type Id = string & { readonly brand: unique symbol };
      export const loader = () => ({ price: new Money(), id: "" as Id, picked: {} as Pick<{ a: 1; b: 2 }, "a">, pair: [1, 2] as const, byId: {} as Record<number, Money> });`,
    lost: `
      import { db } from "./missing";
      type Grows<T> = { left: Grows<[T]>; right: Grows<T[]> };
      type Rings = Rings[];
      export const loader = () => ({ rows: db.rows, mixed: 1 as 1 | string, rings: [] as Rings, fine: true, grows: {} as Grows<1> });`,
    nothing: "export const loader = () => (Math.random() ? new Response() : Math.random() ? null : {}); export async function action() {}",
    remix: `
      import { defer, json, redirect, type LoaderFunction } from "@remix-run/server-runtime";
      export const loader = (() => defer({ at: new Date(), later: Promise.resolve(new Set([1])) })) satisfies LoaderFunction;
      export const action = () => (Math.random() ? redirect("/") : json({ at: new Date(), link: new URL(""), tags: new Set([1]) }));`,
  });

  test.each([
    "class Unions(users: UserPaged? = null, note: JsPromise<String>? = null, me: User? = null, empty: List<JsonElement?>? = null)",
    "class User(name: String, role: Role? = null)",
    "class UserPaged(items: List<User>)",
    "class Classes(price: Money, id: String, picked: ClassesPicked, pair: List<Double>, byId: Map<String, Money>)",
    "class Money(cents: Double)",
    "class Lost(rows: JsonElement? = null, mixed: JsonElement? = null, rings: List<JsonElement?>, fine: Boolean, grows: Grows)",
    "object NothingRoute : Route<Unit, Unit>",
    "class Remix(at: Instant, later: JsPromise<Set<Double>>)",
    "class RemixResult(at: String, link: String, tags: JsonElement? = null)",
  ])("%s", (line) => expect(compact(code)).toContain(line));

  test("what cannot be followed gets a line with the route and the field", () => {
    for (const start of [
      "lost: loader.rows is",
      "lost: loader.mixed is",
      "lost: loader.rings[] is",
      "lost: loader.grows.",
      "remix: action.tags is",
    ]) {
      expect(warnings.filter((line) => line.startsWith(start))).not.toEqual([]);
    }
    expect(warnings.filter((line) => !/^(lost|remix):/.test(line))).toEqual([]);
  });

  test("without single fetch, Remix sends JSON", () => {
    const source = `import { defer } from "@remix-run/server-runtime";
      export const loader = () => defer({ at: new Date(), later: Promise.resolve({ at: new Date() }) });`;
    const lines = compact(fromModules("json", { old: source }, true).code);
    for (const line of ["class Old(at: String, later: JsPromise<OldLater>)", "class OldLater(at: String)"]) expect(lines).toContain(line);
  });

  test("names and comments stay text", () => {
    const awkward = fromModules("awkward", AWKWARD_MODULES).code;
    for (const part of [
      '@SerialName("\\$ref") public val ref:',
      '@SerialName("class") public val classValue:',
      "public val 名前:",
      "/&#42;",
      "class StringData(",
    ]) {
      expect(awkward).toContain(part);
    }
    expect(awkward).not.toMatch(/[^\n\P{Cc}]/u);
  });
});

test.each([
  ["routes/$", "CatchAll"],
  ["routes/_index", "Home"],
  ["routes/articles.$id", "Article"],
  ["routes/blog.$slug", "BlogBySlug"],
  ["routes/users/$username/notes/$noteId_.edit", "UserNoteEdit"],
  ["routes/_seo/robots[.]txt", "RobotsTxt"],
  ["routes/404", "Path404"],
])("%s is named %s", (id, name) => expect(routeName(id)).toBe(name));

test("a path is relative to its parent's unless it is absolute", () => {
  const parent = segmentsOf("a/*", []);
  const texts = (path?: string) => segmentsOf(path, parent).map((segment) => ("text" in segment ? segment.text : segment.kind));
  expect([texts(), texts(":id"), texts("/a/b")]).toEqual([
    ["a", "splat"],
    ["a", "parameter"],
    ["a", "b"],
  ]);
});

test("warnings around the route tree are passed over", () => {
  const tree = [{ id: "root", file: "root.tsx", children: [] }];
  expect(routesIn(`[vite] warning\n${JSON.stringify(tree, null, 2)}\n[done]`)).toEqual(tree);
});

test.each([true, false])("Remix is asked whether it has single fetch, which is %s here", async (hasSingleFetch) => {
  const dev = "remix/node_modules/@remix-run/dev";
  save(`${dev}/package.json`, '{"bin":{"remix":"cli.js"}}');
  save(`${dev}/cli.js`, 'console.log(JSON.stringify([{ id: "root", file: "root.ts" }], null, 2))');
  save(`${dev}/config.js`, `exports.readConfig = () => ({ future: { v3_singleFetch: ${hasSingleFetch} } })`);
  save("remix/app/root.ts", "export const loader = () => ({ at: new Date() })");
  const { code, errors } = await codegen(
    "app",
    dirname(save("remix/package.json", '{"devDependencies":{"@remix-run/dev":"2"}}')),
    "--package",
    "a",
  );
  expect(code).toContain(hasSingleFetch ? "at: Instant" : "at: String");
  expect(errors).toEqual(hasSingleFetch ? [] : [expect.stringContaining("cannot submit")]);
});

test.each([
  ['{"devDependencies":{"@react-router/dev":"7"}}', "Run npm install"],
  ['{"dependencies":{"express":"5"}}', "is no React Router or Remix app"],
])("the app %s gets one line", async (manifest, advice) => {
  const result = await codegen("app", dirname(save("empty/package.json", manifest)), "--package", "a");
  expect(result).toEqual({ status: 1, code: "", errors: [expect.stringContaining(advice)] });
});

test.each(["", "app . --package 1a", "app . --package a --check", "samples a --package a", "--what"])(
  "%j is a wrong call",
  async (line) => {
    expect(await codegen(...line.split(" "))).toMatchObject({ status: 2, errors: [expect.stringContaining("--help")] });
  },
);
