import { describe, expect, test } from "vitest";
import { typeText } from "../src/contract/type-text.ts";
import { fieldsOf } from "../src/model/model.ts";
import { printSwift } from "../src/print/swift/file.ts";
import { compact, contractOf, loader } from "./support.ts";

// compiled.test.ts sends generated forms to real parsers. These are the ways in which an app's code can read a request.

const HEAD = `import { parseWithZod } from "@conform-to/zod/v4"; import { z } from "zod"; import { z as z3 } from "zod/v3";
  import * as shared from "./shared"; import * as v from "valibot"; import * as yup from "yup"; import { parseFormData } from "@rvf/core";
  import { parseFormData as parseUploads } from "@remix-run/form-data-parser"; import { Honeypot } from "remix-utils/honeypot/server";
  import { CSRF } from "remix-utils/csrf/server"; declare const save: (...values: unknown[]) => Promise<void>; declare const invariant: (ok: unknown) => asserts ok;`;
const SHARED = `import { z } from "zod";
  export const text = (form: FormData, name: string) => String(form.get(name) ?? "").trim();
  export async function parse<T extends z.ZodType>(request: Request, schema: T) { return schema.parse(Object.fromEntries(await request.formData())); }
  export const withUser = (handler: (args: { request: Request }, user: string) => unknown) => (args: { request: Request }) => handler(args, "ada");
  import { parseFormAny } from "react-zorm";
  export function parseData<T extends z.ZodType>(data: FormData | URLSearchParams | object, schema: T) {
    if (data instanceof FormData) data = parseFormAny(data);
    if (data instanceof URLSearchParams) data = Object.fromEntries(data);
    const result = schema.safeParse(data);
    if (!result.success) throw new Error(JSON.stringify(data));
    return result.data as z.output<T>;
  }
  export enum Intent { Add = "add-item", Remove = "remove" }
  export class Notes { async create(form: FormData) { return form.get("body") as string; } }`;

const action = (body: string) => `export async function action({ request }: { request: Request }) { ${body} }`;
const withForm = (body: string) => action(`const form = await request.formData(); ${body}`);

const CASES: [title: string, source: string, expected: string[]][] = [
  ["a field that is used as it is", withForm('await save(form.get("title"));'), ["form(title: String)"]],
  [
    "fallbacks, tests and refusals",
    withForm(`const a = form.get("a") ?? "x"; const b = form.get("b"); if (b) await save(b);
      const c = String(form.get("c") || ""); if (c.length < 3) return Response.json({}, { status: 400 });
      const d = form.get("d"); invariant(typeof d === "string"); await save(a, c, d, form.get("e")?.toString());`),
    ["form(a: String?, b: String?, c: String, d: String, e: String?)"],
  ],
  [
    "conversions",
    withForm(`await save(+form.get("n")!, parseInt(String(form.get("i"))), Number(form.get("noteId")), form.getAll("tags"),
      form.has("has"), form.get("on") === "on", form.get("word") === "true", form.get("photo") instanceof File);`),
    [
      "form multipart(n: Double, i: Long, noteId: Long, tags: List<String>?, has: Boolean? checkbox, on: Boolean? checkbox, word: Boolean?, photo: form-file?)",
    ],
  ],
  [
    "destructured entries",
    withForm("const { title, note = '', ...rest } = Object.fromEntries(form); await save(title, note, rest.more);"),
    ["form(title: String, note: String?, more: String)"],
  ],
  [
    "the app's helpers, wrappers and classes",
    `const notes = new shared.Notes();
     export const action = shared.withUser(async ({ request }) => { const form = await request.formData(); return [shared.text(form, "title"), await notes.create(form)]; });`,
    ["form(title: String?, body: String)"],
  ],
  [
    "a generic helper with a schema",
    action("await shared.parse(request, z.object({ age: z.coerce.number().int(), note: z.string().optional() }));"),
    ["form(age: Long, note: String?)"],
  ],
  [
    "intents in a switch, with a field that is read before it",
    withForm(`const title = form.get("title"); switch (form.get("intent")) {
      case shared.Intent.Add: await save(title); break;
      case shared.Intent.Remove: return save(Number(form.get("id")));
      default: throw new Error("Unknown intent"); }`),
    ["addItem intent=add-item(title: String)", "remove intent=remove(id: Long)"],
  ],
  [
    "intents in a table",
    `const handlers: Record<string, (form: FormData) => unknown> = { like: () => 1, rename(form) { return save(form.get("name")); } };
     ${withForm('return handlers[String(form.get("_action"))](form);')}`,
    ["like _action=like()", "rename _action=rename(name: String)"],
  ],
  [
    "an intent beside a form without one",
    withForm('if (form.get("intent") === "delete") return save(); return save(form.get("title"));'),
    ["delete intent=delete()", "form(title: String)"],
  ],
  [
    "an intent by another name, and a field that is only compared",
    withForm(`if (form.get("sort") === "new") await save(); const kind = form.get("kind");
      if (kind === "card") await save(form.get("number")); else if (kind === "bank") await save(form.get("iban")); else throw new Error();`),
    ["card kind=card(sort: String?, number: String)", "bank kind=bank(sort: String?, iban: String)"],
  ],
  [
    "methods",
    action(`if (request.method === "DELETE") return save(); if (request.method !== "PUT") throw new Response("", { status: 405 });
      return save((await request.formData()).get("title"));`),
    ["put PUT(title: String)", "delete DELETE()"],
  ],
  [
    "literals, and the booleans of Conform",
    withForm(`parseWithZod(form, { schema: () => z.object({ version: z.literal(2), terms: z.literal(true), a: z.boolean().optional(),
      b: z.boolean().default(true), c: z.stringbool() }) });`),
    ["form version=2(terms: Boolean checkbox, a: Boolean? checkbox, b: Boolean? on-only, c: Boolean)"],
  ],
  [
    "zod 3, whose types do not show a coercion",
    withForm(
      "z3.object({ n: z3.coerce.number(), flag: z3.coerce.boolean(), at: z3.coerce.date().optional() }).parse(Object.fromEntries(form));",
    ),
    ["form(n: Double, flag: Boolean on-or-empty, at: Instant?)"],
  ],
  [
    "a schema that is given single fields",
    withForm(`z.object({ heading: z.string(), tags: z.array(z.coerce.number()), n: z.int(), note: z.string().nullable() })["~standard"]
      .validate({ heading: form.get("title"), tags: form.getAll("tag"), n: Number(form.get("n")), note: form.get("note") });`),
    ["form(title: String, tag: List<Double>?, n: Long, note: String?)"],
  ],
  [
    "JSON with a declared type",
    action("const body: { title: string; due: string | null; tags?: string[]; extra: unknown } = await request.json(); await save(body);"),
    ["form json(title: String, due: String? null, tags: List<String>?, extra: JsonElement?)"],
  ],
  [
    "JSON without a type",
    action('const { name, data } = await request.json(); if (typeof name !== "string") throw new Error(); await save(name, data);'),
    ["form json(name: String, data: JsonElement?)"],
  ],
  [
    "a query",
    `export const loader = ({ request }: { request: Request }) => { const { searchParams } = new URL(request.url);
      return save(searchParams.get("q"), Number(searchParams.get("page") ?? 1), searchParams.has("all")); };`,
    ["query(q: String?, page: Double?, all: Boolean? checkbox)"],
  ],
  [
    "a helper that reassigns its parameter, and an intent that a schema reads",
    withForm(`const { intent } = shared.parseData(form, z.object({ intent: z.enum(["tag", "drop"]) }));
      if (intent === "tag") shared.parseData(form, z.object({ tags: z.array(z.string()) }));`),
    ["drop intent=drop()", "tag intent=tag(tags: List<String> indexed)"],
  ],
  [
    "RVF after a test of the intent",
    withForm('if (form.get("_action") === "save") return parseFormData(form, z.object({ a: z.string() })); throw new Error();'),
    ["save _action=save(a: String)"],
  ],
  [
    "a schema that parses what a loop has made",
    withForm(
      "const all: Record<string, unknown> = {}; for (const [k, value] of form) all[k] = value; z.object({ a: z.string() }).parse(all);",
    ),
    ["form(a: String)", "body: the form is read in a loop"],
  ],
  [
    "no form in a schema for another server's answer",
    withForm('z.object({ id: z.string() }).parse(await (await fetch("/", { body: form })).json());'),
    ["body: the form is given to fetch"],
  ],
  [
    "a file that an upload handler picks, a field that the action adds, and a form's value as such",
    action(`const form = await parseUploads(request, (file) => (file.fieldName === "photo" ? "key" : undefined));
      form.set("owner", "ada"); const note: FormDataEntryValue | null = form.get("note"); await save(form.get("photo"), form.get("owner"), note);`),
    ["form multipart(note: String, photo: form-file)"],
  ],
  [
    "the checks of remix-utils",
    `const honeypot = new Honeypot(); const csrf = new CSRF({} as never);
     ${withForm('await honeypot.check(form); await csrf.validate(form, request.headers); await save(form.get("a"));')}`,
    ["form(a: String)"],
  ],
  [
    "defaults that false or an empty list would get",
    `const [YES, NO] = [true, false]; const OFF = false; ${withForm(`parseWithZod(form, { schema: z.object({ a: z.boolean().prefault(true), b: z.boolean().catch(true),
      c: z.boolean().default(YES), d: z.boolean().default(OFF), e: z.array(z.string()).default(["x"]), f: z.array(z.string()).default([]) }) });`)}`,
    [
      "form(a: Boolean? on-only, b: Boolean on-only, c: Boolean? on-only, d: Boolean? checkbox, e: List<String>? not-empty, f: List<String>?)",
    ],
  ],
  [
    "text that has a format before it is converted",
    withForm(`z.object({ day: z.iso.date().pipe(z.coerce.date()), at: z.iso.datetime().pipe(z.coerce.date()) }).parse(Object.fromEntries(form));
      await save(parseInt(String(form.get("colour")), 16));`),
    ["form(day: String, at: Instant, colour: String)"],
  ],
  [
    "spellings that are the schema's own, and a number that no text becomes",
    withForm('z.object({ a: z.stringbool({ truthy: ["yes"] }), n: z.number() }).parse(Object.fromEntries(form));'),
    ["form(a: String, n: Double)", "body: form.a has a type that cannot be sent", "body: form.n has a type that cannot be sent"],
  ],
  [
    "Yup, which converts text itself",
    withForm("yup.object({ a: yup.boolean().required() }).validate(Object.fromEntries(form));"),
    ["form(a: Boolean)"],
  ],
  [
    "a JSON field that is a tuple or an object",
    action("const body: { at: [number, number] | { lat: number } } = await request.json(); await save(body);"),
    ["form json(at: JsonElement)"],
  ],
  [
    "a method with JSON beside one with a form",
    action('if (request.method === "PUT") return save((await request.json()).a); return save((await request.formData()).get("b"));'),
    ["form POST(b: String)", "put PUT json(a: JsonElement?)"],
  ],
  ["a form that is handed on", withForm('await save(form.get("a"), form);'), ["form(a: String)", "body: the form is given to save"]],
  ["entries that are handed on", withForm("await save({ ...Object.fromEntries(form) });"), ["body: the form is given to save"]],
  ["a computed name", withForm("await save(form.get(String(Math.random())));"), ["body: the form is read with a computed name"]],
  ["a loop", withForm("for (const [name] of form) await save(name);"), ["body: the form is read in a loop"]],
  [
    "a request that is handed on",
    action("await save(request);"),
    ["body: the request is given to save", "query: the request is given to save"],
  ],
  [
    "what Object.fromEntries cannot carry",
    withForm("z.object({ a: z.string(), tags: z.array(z.string()).optional() }).parse(Object.fromEntries(form));"),
    ["form(a: String)", "body: form.tags has a type that cannot be sent"],
  ],
  [
    "recursion",
    `const walk = (form: FormData, depth: number): unknown => (depth ? walk(form, depth - 1) : form.get("a")); ${withForm("return walk(form, Math.random());")}`,
    ["form(a: String?)", "body: the form is given to walk"],
  ],
];

describe("the generator finds", () => {
  const modules = Object.fromEntries(CASES.map(([, source], index) => [`case${index}`, `${HEAD}\n${source}`]));
  const { contract } = contractOf("inputs", { "shared.ts": SHARED, ...modules });
  const list = (fields) =>
    fields
      .map(({ key, type, spelling, sendsNull, wire, cannotBeEmpty }) =>
        [`${key}:`, typeText(type), spelling, wire, cannotBeEmpty && "not-empty", sendsNull && "null"].filter(Boolean).join(" "),
      )
      .join(", ");

  test.each(CASES.map(([title, , expected], index) => ({ title, expected, id: `case${index}` })))("$title", ({ id, expected }) => {
    const { submissions, query, escapes } = contract.routes.find((route) => route.id === id);
    const functions = submissions.map(({ name, intent, method, encoding, constants, fields }) => {
      const fixed = [...(intent ? [intent] : []), ...constants].map(({ key, value }) => `${key}=${value}`);
      return `${[name, method, encoding !== "form" && encoding, ...fixed].filter(Boolean).join(" ")}(${list(fields)})`;
    });
    const rest = [
      ...(query ? [`query(${list(fieldsOf(query.shape))})`] : []),
      ...escapes.map(({ input, reason }) => `${input}: ${reason}`),
    ];
    expect([...functions, ...rest]).toEqual(expected);
  });
});

describe("a form that a setting names", () => {
  const schema = "z.object({ notify: z.boolean().optional(), address: z.object({ city: z.string() }), photo: z.instanceof(File) })";
  const source = `${HEAD} export const Schema = ${schema}; export interface Plain { notify: boolean } ${withForm("parseWithZod(form, { schema: Schema });")}`;
  const generate = (name: string) =>
    contractOf("named", { "shared.ts": SHARED, a: source }, { settings: { forms: { a: `1.ts#${name}` } } });

  test("keeps its class, with the action's spellings, and its function takes objects and files too", () => {
    const { code, warnings } = generate("Schema");
    expect(warnings).toEqual([]);
    expect(compact(code)).toMatch(
      /class Form\(notify: Boolean\? = null\) : FormFields \{\s+override fun FormWriter.writeFields\(\) \{\s+checkbox\("notify"/,
    );
    expect(compact(code)).toContain("fun form(notify: Boolean? = null, address: ARoute.Address, photo: FormFile)");
  });

  test("takes the place of the one that is found", () => {
    expect(compact(generate("Plain").code)).toMatch(/fun form\(notify: Boolean\): PageSubmission<Unit> = formSubmission \{\s+checkbox\(/);
  });
});

describe("a form that may lack fields", () => {
  const source = `${HEAD} export const Save = z.object({ tags: z.array(z.string()) });
    ${withForm('if (form.get("intent") === "save") return save(form); if (form.get("intent") === "drop") return save(form.get("id"));')}`;
  const generate = (options = {}) => contractOf("incomplete", { "shared.ts": SHARED, a: source }, options);

  test("gives a warning with its line and its setting, and its function is marked", () => {
    const { warnings, code, text } = generate();
    expect(warnings).toEqual([expect.stringMatching(/^a: form<save> is incomplete\. .* at 1\.ts:\d+\. Set "forms": \{ "a#save": /)]);
    expect(code).toMatch(/@Deprecated\(.*\)\s+public fun save/);
    expect(code).toMatch(/guessed.*\s+public fun drop/);

    const released = generate({ old: text.replace(/,\s+"isMarked": true/, "") }).code;
    expect([released.includes("@Deprecated"), released.includes("It may lack fields")]).toEqual([false, true]);
  });

  test("can be accepted, or declared with its parser", () => {
    const accepted = generate({ settings: { accept: [{ finding: "a: form<save> is incomplete", reason: "It is only logged." }] } });
    expect([accepted.warnings, accepted.code.includes("@Deprecated")]).toEqual([[], false]);

    const { warnings, code, contract } = generate({ settings: { forms: { "a#save": { schema: "1.ts#Save", parser: "rvf" } } } });
    expect([warnings, contract.routes[0].submissions.map(({ source }) => source)]).toEqual([[], ["guessed", "declared"]]);
    expect(code).toContain('indexed { field("tags", tags) }');
  });
});

test("a Date or its text is a String, a ring of named types is typed, and a helper's Response.json gives a warning", () => {
  const ring = Array.from({ length: 30 }, (_, index) => `interface T${index} { next: T${(index + 1) % 30}[] }`).join("\n");
  const helper = "const reply = (value: unknown) => Response.json(value); export const loader = async () => reply({ a: 1 });";
  const { code, warnings } = contractOf("types", { a: loader("{ at: Date | string; ring: T0 }", ring), b: helper });
  expect(compact(code)).toContain("Data(at: String, ring: T0)");
  expect(warnings).toEqual([expect.stringContaining("b: loader returns Response.json()")]);
});

test("a bare key in the settings leaves a found form alone, and a function's own selector changes it", () => {
  const source = `${HEAD} ${loader("{ password: string }")} ${withForm('await save(form.get("password"), Number(form.get("cents")));')}`;
  const { code } = contractOf("bare", { "shared.ts": SHARED, a: source }, { settings: { omit: ["password"], long: ["APage.form.cents"] } });
  expect(compact(code)).toContain("fun form(password: String, cents: Long)");
});

test("a function keeps its name and the order of its arguments", () => {
  const modules = (body: string) => ({ "shared.ts": SHARED, a: `${HEAD} ${withForm(body)}` });
  const old = contractOf("order", modules('await save(form.get("a"), form.get("b"));')).text;
  const { code } = contractOf("order", modules('await save(form.get("c") ?? "", form.get("b"), form.get("a"));'), { old });
  expect(compact(code)).toContain("fun form(a: String, b: String, c: String? = null)");
});

test("Conform's result is its status and its errors by field, unless a contract already has more", () => {
  const modules = {
    "shared.ts": SHARED,
    a: `${HEAD} ${withForm("return parseWithZod(form, { schema: z.object({ a: z.string() }) }).reply();")}`,
  };
  const { code, text, warnings } = contractOf("conform", modules);
  expect(warnings).toEqual([]);
  expect(compact(code)).toContain("class SubmissionResult(status: Status? = null, error: Map<String, List<String>?>? = null)");

  const old = text.replace('{ "key": "status"', '{ "key": "fields", "type": "List<String>?" }, { "key": "status"');
  expect(compact(contractOf("conform", modules, { old }).code)).toContain("class SubmissionResult(fields: List<String>? = null, status:");
});

test("a page whose path has the parameter query can gain a query", () => {
  const modules = { "search search/:query": `${loader("string")} export interface Filter { page?: number }` };
  const old = contractOf("clash", modules).text;
  const { code, contract } = contractOf("clash", modules, { old, settings: { queries: { search: "0.ts#Filter" } } });
  expect(compact(code)).toContain("class SearchPage(query: String, searchParams: SearchRoute.Query = SearchRoute.Query(),");
  expect(printSwift(contract)).toContain("init(query: String, searchParams: SearchRoute.Query = .init())");
});
