import { describe, expect, test } from "vitest";
import { appOf, contractOf, findingsOf, loader } from "./support.ts";

// compiled.test.ts proves the rules for types against the decoder, and deploys.test.ts runs the command on a real app.

const HEAD = `import { z } from "zod"; import { redirect } from "react-router-8"; import { parseFormData } from "@rvf/core"; declare const save: (...values: unknown[]) => Promise<void>;`;
const action = (body: string) => `export async function action({ request }: { request: Request }) { ${body} }`;
const form = (body: string) => action(`const form = await request.formData(); ${body}`);
const schema = (code: string) => form(`${code}.parse(Object.fromEntries(form));`);
const fields = (code: string) => schema(`z.object({ ${code} })`);
const intents = (save: string, name = "save") =>
  schema(`z.discriminatedUnion("intent", [z.object({ intent: z.literal("${name}"), ${save} }), z.object({ intent: z.literal("drop") })])`);
const query = (name: string) =>
  `export const loader = ({ request }: { request: Request }) => save(new URL(request.url).searchParams.get("${name}"));`;
const returning = (code: string) => `export const loader = async () => { const xs = [1]; ${code} };`;

/** A route's code before and after a deploy, and the beginning of each finding without the route's id. */
const CHANGES: [title: string, before: string, after: string, findings: string[]][] = [
  ["a field is added, and one narrowed", loader("{ a: string | null }"), loader("{ b: Date; a: 'x' | 'y' }"), []],
  [
    "a nullable field is renamed",
    loader("{ a: string | null }"),
    loader("{ b: string | null }"),
    ["breaking loader.a is gone, so installed apps would read null"],
  ],
  ["an id becomes text", loader("{ id: number }"), loader("{ id: string }"), ["breaking loader.id was a whole number and is now a string"]],
  ["an enum gains a value", loader("{ s: 'a' | 'b' }"), loader("{ s: 'a' | 'b' | 'c' }"), []],
  ["an enum loses a value", loader("{ s: 'a' | 'b' }"), loader("{ s: 'a' }"), []],
  [
    "an enum's value is renamed",
    loader("{ s: 'paid' | 'open' }"),
    loader("{ s: 'PAID' | 'open' }"),
    ['breaking loader.s has lost "paid" and gained "PAID"'],
  ],
  ["an enum becomes any text", loader("{ s: 'a' | 'b' }"), loader("{ s: string }"), ["unchecked loader.s no longer has a type that lists"]],
  [
    "a tag is renamed",
    loader("{ type: 'card'; a: 1 } | { type: 'bank' }"),
    loader("{ type: 'credit_card'; a: 1 } | { type: 'bank' }"),
    ['breaking loader.type has lost "card" and gained "credit_card"'],
  ],
  [
    "a numeric enum gains a member at its front",
    loader("{ level: Level }", "enum Level { Low, High }"),
    loader("{ level: Level }", "enum Level { None, Low, High }"),
    ["breaking loader.level now sends Low as 1, not 0"],
  ],
  ["tags that are equal as text stay", ...Array(2).fill(loader("{ k: 1; a: string } | { k: '1'; b: string }")), []],
  ["a length gains one", returning("return { n: xs.length };"), returning("return { n: xs.length + 1 };"), []],
  [
    "a length is halved",
    returning("return { n: xs.length };"),
    returning("return { n: xs.length / 2 };"),
    ["breaking loader.n was a whole number, and its code"],
  ],
  ["a field becomes any", loader("{ a: string }"), loader("{ a: any }"), ["unchecked loader.a was a string, and now has no type"]],
  ["a field becomes a mixed union", loader("{ a: string }"), loader("{ a: string | number }"), ["breaking loader.a was a string"]],
  ["an any stays", loader("{ a: any }"), loader("{ a: any }"), ["unchecked loader.a has no type in the contract"]],
  [
    "a field of an array that is filled later is renamed",
    returning("const rows = []; rows.push({ title: 'a' }); return rows;"),
    returning("const rows = []; rows.push({ heading: 'a' }); return rows;"),
    ["breaking loader[].title is gone"],
  ],
  ["a loader gains a redirect", returning("return { a: 1 };"), returning("if (xs[1]) return redirect('/'); return { a: 1 };"), []],
  [
    "a loader gains a fetch",
    returning("return { a: 1 };"),
    returning("if (xs[1]) return fetch('https://example.com'); return { a: 1 };"),
    ["unchecked the route returns a Response from its loader"],
  ],
  ["a loader is lost", loader("string"), action(""), ["breaking the route has lost its loader"]],

  [
    "a form's field is renamed",
    form('await save(form.get("title") ?? "");'),
    form('await save(form.get("heading") ?? "");'),
    ["breaking form.title is gone"],
  ],
  ["a query's field is renamed", query("q"), query("search"), ["breaking query.q is gone"]],
  ["an optional field is added", fields("a: z.string()"), fields("a: z.string(), b: z.string().max(3).optional()"), []],
  ["an intent gains a required field", intents(""), intents("b: z.string()"), ["breaking form<save>.b is now required"]],
  ["an intent is renamed", intents(""), intents("", "store"), ["breaking form<save> is no longer an intent"]],
  ["a required file is added", fields("a: z.string()"), fields("a: z.string(), f: z.file()"), ["breaking form.f is now required"]],
  [
    "literals stay",
    ...Array(2).fill(action('z.object({ a: z.literal("x").optional(), b: z.object({ c: z.literal(2) }) }).parse(await request.json());')),
    [],
  ],
  ["an action begins to need a form", action(""), fields("a: z.string()"), ["breaking form.a is now required"]],
  ["a rule stays, in other words", fields("a: z.string().max(500)"), fields('a: z.string()\n.max(500, "Too long")'), []],
  ["a rule is dropped", fields("a: z.string().max(500)"), fields("a: z.string()"), []],
  [
    "a rule changes",
    fields("a: z.string().max(500)"),
    fields("a: z.string().max(20)"),
    ["unchecked form.a has a new or changed rule: max(20)"],
  ],
  [
    "a condition changes",
    form('if (String(form.get("a")).length > 500) throw new Error();'),
    form('if (String(form.get("a")).length > 20) throw new Error();'),
    ['unchecked form reaches code that has changed: String(form.get("a")).length > 20'],
  ],
  [
    "a form's enum loses a value",
    fields('a: z.enum(["x", "y"])'),
    fields('a: z.enum(["x", "z"])'),
    ["breaking form.a no longer takes every"],
  ],
  [
    "a checkbox becomes words",
    form('await save(form.has("a"));'),
    form('await save(form.get("a") === "true");'),
    ["breaking form.a is now read as true or false"],
  ],
  [
    "a form becomes JSON",
    fields("a: z.string()"),
    action("z.object({ a: z.string() }).parse(await request.json());"),
    ["breaking form is now read as json"],
  ],
  [
    "a nested field is renamed",
    action("z.object({ a: z.array(z.object({ b: z.number().optional() })) }).parse(await request.json());"),
    action("z.object({ a: z.array(z.object({ c: z.number().optional() })) }).parse(await request.json());"),
    ["breaking form.a.b is gone"],
  ],
  [
    "an action wants another method",
    form('await save(form.get("a"));'),
    form('if (request.method !== "PUT") throw new Error(); await save(form.get("a"));'),
    ["breaking form is no longer taken with POST"],
  ],
  ["a form is handed on", form('await save(form.get("a"));'), form("await save(form);"), ["unchecked form is no longer read"]],
  [
    "a schema of RVF gains a required field",
    form("await parseFormData(form, z.object({ a: z.string() }));"),
    form("await parseFormData(form, z.object({ a: z.string(), b: z.string() }));"),
    ["breaking form.b is now required"],
  ],
  [
    "a required object is added that cannot be sent",
    fields("a: z.string()"),
    fields("a: z.string(), b: z.object({ c: z.string() })"),
    ["breaking form.b is now required"],
  ],
  [
    "a default changes",
    fields('a: z.string().default("private")'),
    fields('a: z.string().default("public")'),
    ['unchecked form.a has a new or changed rule: default("public")'],
  ],
  ["a limit is raised", fields("a: z.string().max(20)"), fields("a: z.string().max(500)"), []],
  ["an any becomes an object", loader("{ a: any }"), loader("{ a: { b: string } }"), ["unchecked loader.a had no type"]],
  [
    "an intent is added",
    form('if (form.get("intent") === "a") return save(form.get("x")); throw new Error();'),
    form(
      'if (form.get("intent") === "b") return save(form.get("y")); if (form.get("intent") === "a") return save(form.get("x")); throw new Error();',
    ),
    [],
  ],
  [
    "middleware reads the form",
    action(""),
    `${action("")} export const middleware = [async ({ request }: { request: Request }) => save((await request.clone().formData()).get("csrf"))];`,
    ["unchecked form reaches code that has changed: save("],
  ],
];

describe("a deploy in which", () => {
  const modulesOf = (side: 1 | 2) => Object.fromEntries(CHANGES.map((change, index) => [`r${index}`, `${HEAD}\n${change[side]}`]));
  const { contract } = contractOf("shipped", modulesOf(1));
  const findings = findingsOf(contract, appOf("deployed", modulesOf(2)));

  test.each(CHANGES.map(([title, , , expected], index) => ({ title, expected, prefix: `r${index}: ` })))(
    "$title",
    ({ expected, prefix }) => {
      const own = findings.filter(({ place }) => place.startsWith(prefix));
      const texts = own.map(({ kind, place, problem }) => `${kind} ${place.slice(prefix.length)} ${problem}`);
      expect(texts.map((text, index) => text.slice(0, expected[index]?.length))).toEqual(expected);
      for (const { location } of own) expect(location.file).toMatch(/deployed\/\d+\.ts$/);
    },
  );

  test("nothing changes has no break, and nothing new that is unchecked", () => {
    expect(findingsOf(contract, appOf("deployed", modulesOf(1))).filter(({ isChange }) => isChange)).toEqual([]);
  });
});

test("a form that a setting names is compared by that type, and the code is held to it", () => {
  const modules = (type: string, name: string) => ({
    a: `${HEAD} export interface Form { ${type} } ${form(`await save(form.get("${name}"));`)}`,
  });
  const { contract } = contractOf("named", modules("text: string; note?: string", "text"), { settings: { forms: { a: "0.ts#Form" } } });
  expect(findingsOf(contract, appOf("named", modules("note: string", "body"))).map(({ kind, place }) => `${kind} ${place}`)).toEqual([
    "breaking a: form.note",
    "breaking a: form.text",
    "unchecked a: form.body",
  ]);
});

describe("URLs", () => {
  const page = `${loader("string")} ${action("")}`;
  const problems = (before: string[], after: string[], arrange = (app) => app) => {
    const [shipped, deployed] = [before, after].map((titles) => Object.fromEntries(titles.map((title) => [title, page])));
    const findings = findingsOf(contractOf("urls", shipped).contract, arrange(appOf("urls", deployed)));
    return findings.map(({ kind, place, problem }) => `${kind} ${place} ${problem}`);
  };

  test("that still reach their routes are safe", () => {
    const before = ["a a/:id", "b b/:id", "c c/:id", "d d/:x?/:y?", "e e/*", "f e/:page"];
    expect(problems(before, ["a A/:key", "b b/:id/:tab?", "c c/*", "d d/:x?/:y?", "e e/*", "f e/:page", "g g/:id"])).toEqual([]);
  });

  test("that rank by their index flag, their order or their case give no finding against themselves", () => {
    const titles = ["home :lang?", "product :lang?/:product", "second x/:b", "first x/:a", "upper Y/:id", "lower y/:id"];
    const arrange = (app) => ({
      ...app,
      routes: app.routes.map((route) => ({ ...route, index: route.id === "home", caseSensitive: route.id === "upper" })),
    });
    const modules = Object.fromEntries(titles.map((title) => [title, page]));
    expect(findingsOf(contractOf("ranks", modules, { arrange }).contract, arrange(appOf("ranks", modules)))).toEqual([]);
  });

  test("that no longer do are breaking", () => {
    const before = ["a a/*", "b :lang?/b", "c c/:id?", "d d/:x/:y", "e e/:name.pdf", "docs docs/*", "gone gone", "old kept"];
    const after = ["a a/:id", "b b", "c c/:id", "d d/:y/:x", "e e/:name.txt", "docs docs/*", "page docs/:page", "new kept"];
    expect(problems(before, after)).toEqual([
      "breaking a: the route moved from /a/* to /a/:id",
      "breaking b: the route moved from /:lang?/b to /b",
      "breaking c: the route moved from /c/:id? to /c/:id",
      "breaking d: the route moved from /d/:x/:y to /d/:y/:x",
      "breaking docs: the route has lost URLs to page at /docs/:page",
      "breaking e: the route moved from /e/:name.pdf to /e/:name.txt",
      "breaking gone: the route is gone",
      "breaking old: the route now has the id new",
    ]);
  });

  test("are unchecked where a new route takes one value of a parameter", () => {
    expect(problems(["a a/:id"], ["a a/:id", "b a/new"])).toEqual(["unchecked a: the route has lost the URL /a/new to b"]);
  });

  test("reach an index route that has a path, but one without a path gets no submit", () => {
    const withPath = (app) => ({ ...app, routes: [{ ...app.routes[0], index: true }] });
    expect(problems(["a a"], ["a a"], withPath)).toEqual([]);
    const nested = ({ routes: [own, parent], ...app }) => ({
      ...app,
      routes: [{ ...parent, children: [{ ...own, path: undefined, index: true }] }],
    });
    expect(problems(["a a"], ["a a", "layout a"], nested)).toEqual([
      expect.stringContaining("breaking a: the route is now an index route"),
    ]);
  });

  test("come with their layout's data", () => {
    const modules = { "layout ": loader("{ user: string }"), page: loader("string") };
    const arrange = ({ routes: [layout, child], ...app }) => ({ ...app, routes: [{ ...layout, children: [child] }] });
    const findings = findingsOf(contractOf("layout", modules, { arrange }).contract, appOf("layout", modules));
    expect(findings.map(({ problem }) => problem)).toEqual(["is no longer inside layout, whose data came with it"]);
  });
});
