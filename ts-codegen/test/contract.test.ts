import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readContract } from "../src/contract/read.ts";
import { contractText } from "../src/contract/write.ts";
import { printSwift } from "../src/print/swift/file.ts";
import type { App } from "../src/read/app/framework.ts";
import { AWKWARD_MODULES, codegen, compact, contractOf, EXACT_MODULES, EXACT_SETTINGS, fromModules, loader, save } from "./support.ts";

const namesIn = (text: string) => JSON.parse(text).types.map(({ name }: { name: string }) => name);

describe("a new contract", () => {
  const { code, warnings } = contractOf("exact", EXACT_MODULES, { settings: EXACT_SETTINGS });

  test.each([
    "class User(name: String, age: Long, height: Double, scores: List<Long>? = null)",
    "class Data(id: Long, colour: Colour, level: Level, operator: Operator, user: User,",
    "admin: User? = null, pair: ExactPair, span: Span, labels: Map<String, String>, settled: List<Settled>",
    "class Span(from: Instant, days: Double? = null)",
    'Green("g"), Red("r")',
    "Low(0), High(5)",
    'MinusDate("-date"), LessThan("<"), AtLeast(">="), Date("date"), 中文("中文")',
    "sealed interface Shape {\n    id: Long?",
    "class Circle(override id: Long, radius: Double)",
    "constructor(userId: Long, id: String, query:",
    "class Form(text: String, stars: Long, tags: List<Tag>? = null)",
  ])("has %j", (part) => expect(compact(code)).toContain(part));

  test("has no warning for these", () => expect(warnings).toEqual([]));

  test("nests what has no name under its route or its type, and borrows no name", () => {
    save("shared/node_modules/forms/index.d.ts", "export type Submission<E> = { status?: string; error?: E };");
    const action = `import type { Submission } from "forms"; import { flash } from "./shared";
      export const action = () => ({ result: {} as Submission<string[]>, flash: flash() });`;
    const { text } = contractOf("shared", {
      "shared.ts": "export const flash = () => ({ text: '' }); export interface Post { author: { name: string } }",
      "routes/forgot-password": action,
      "routes/login": action + loader("{ page: { title: string }; a: { item: { x: 1 } }; b: { item: { y: 1 } } }"),
      "routes/shop": loader("Item[]", "interface Item { price: number }"),
      "routes/todo": loader("{ item: Item; post: Post }", "import type { Post } from './shared'; interface Item { done: boolean }"),
    });
    const login = ["A", "ActionData", "B", "BItem", "Data", "Flash", "Item", "LoginPage"];
    expect(namesIn(text)).toEqual([
      ...["ForgotPasswordRoute.ActionData", "ForgotPasswordRoute.Flash", ...login.map((name) => `LoginRoute.${name}`)],
      ...["Post", "Post.Author", "ShopRoute.Item", "Submission", "TodoRoute.Data", "TodoRoute.Item"],
    ]);
  });

  test("has the site's settings even if the root has no loader, unless its earlier version lacked the root", () => {
    const modules = { root: "export default function Root() {}", "routes/a": loader("string") };
    const arrange = (app: App) => ({ ...app, routes: [{ id: "root", path: "", file: "0.ts", children: app.routes.slice(1) }] });
    const old = contractOf("rootless", { "routes/a": loader("string") }).text;
    expect(contractOf("rootless", modules, { arrange }).code).toContain("useContractSettings");
    expect(contractOf("rootless", modules, { arrange, old }).code).not.toContain("useContractSettings");
  });

  test("hides no type that an iOS app needs, and warns of one that an older contract has named", async () => {
    const { text } = contractOf("clash", {
      "routes/a": loader("{ task: Task; locale: Locale }", "interface Task { a: string } interface Locale { b: string }"),
    });
    expect(namesIn(text)).toEqual(expect.arrayContaining(["TaskData", "LocaleData"]));
    const older = text.replaceAll("TaskData", "Task");
    expect(await codegen("swift", save("clash.json", older))).toMatchObject({
      status: 0,
      code: expect.stringContaining("public struct Task:"),
      errors: [expect.stringContaining('"rename": { "Task": "TaskData" }')],
    });
  });

  test("gives Swift types the conformances that fit", () => {
    const types = `interface Plain { id: string } interface Later { id?: string; value: Promise<Plain> } interface Holder { later: Later[] }`;
    const swift = printSwift(contractOf("conformances", { "routes/a": loader("Holder", types) }).contract).replaceAll("TurboStream.", "");
    expect(swift.match(/struct (Plain|Later|Holder): .*(?= \{)/g)?.sort()).toEqual([
      "struct Holder: RouteDecodable",
      "struct Later: RouteDecodable",
      "struct Plain: RouteDecodable, GeneratedEquatable, GeneratedIdentifiable",
    ]);
  });

  test("keeps the app's text as text in both languages", () => {
    const awkward = contractOf("awkward", AWKWARD_MODULES);
    for (const text of [awkward.text, awkward.code, printSwift(awkward.contract)]) expect(text).not.toMatch(/[^\n\P{Cc}]/u);
    expect(printSwift(awkward.contract)).toContain(String.raw`fields.decode("\"\\$x\u{a}")`);
  });
});

describe("an update", () => {
  const first = contractOf("update", {
    "routes/shop shop/:id": loader(
      "{ item: Item; sort: Sort; total: number }",
      'interface Item { a: string; b: string } type Sort = "date" | "name";',
    ),
  });
  const update = (modules: Record<string, string>) => contractOf("update", modules, { old: first.text });

  test("keeps names and orders, whatever joins them", () => {
    const { code } = update({
      "routes/cart": loader("Item[]", "interface Item { count: number }"),
      "routes/shop :lang?/shop/:id": loader(
        "{ total: 1; added: boolean; sort: Sort; item: Item }",
        'interface Item { b: string; a: string } type Sort = "-date" | "Date" | "date" | "name";',
      ),
    });
    for (const part of [
      "\nclass Item(a: String, b: String)",
      "class Data(item: Item, sort: Sort, total: Double, added: Boolean)",
      'Date("date"), Name("name"), MinusDate("-date"), DateValue("Date")',
      "class ShopPage(id: String, lang: String? = null,",
      "Route<List<CartRoute.Item>, Unit>",
    ]) {
      expect(compact(code)).toContain(part);
    }
  });

  test("keeps them when a file moves, or a type or a parameter is renamed", () => {
    const declarations = 'interface Product { a: string; b: string } type Order = "date" | "name";';
    const moved = update({ "routes/store shop/:productId": loader("{ item: Product; sort: Order; total: number }", declarations) });
    expect(moved.code).toBe(first.code.replace("routes/shop", "routes/store"));
  });

  test("gives the name of a type that is gone to no other", () => {
    const without = update({ "routes/shop": loader("{ item: Team }", "interface Team { members: string[] }") });
    expect([namesIn(without.text), JSON.parse(without.text).retired]).toEqual([
      ["ShopRoute.Data", "Team"],
      [
        { name: "Item", source: "Item" },
        { name: "Sort", source: "Sort" },
      ],
    ]);
  });
});

describe("settings", () => {
  const modules = {
    "routes/shop": loader(
      "{ rows: Row[]; first: Row; price: Decimal; raw: unknown; geoId: number }",
      "class Decimal { d = [1]; toJSON() { return ''; } } interface Row { views: number; shelf: Shelf } interface Shelf { rows: Row[] }",
    ),
    "routes/admin.users": loader("{ raw: any }"),
  };
  const settings = {
    routes: ["routes/*", "!routes/admin.*"],
    rename: { "ShopRoute.Data": "Shop" },
    omit: ["Shop.raw", "Shelf.rows"],
    optional: ["Shop.first"],
    int: ["views"],
    double: ["Shop.geoId"],
    replace: { Decimal: { kotlin: "com.example.Money", swift: "Money" } },
  };

  test("are the cure for each warning", () => {
    expect(contractOf("settings", modules).warnings).toEqual([
      expect.stringContaining("routes/admin.users: loader.raw is a JsonElement"),
      expect.stringContaining("routes/shop: loader.price is an instance of Decimal"),
      expect.stringContaining("A promise or a cycle inside it"),
      expect.stringContaining("Row.shelf and Shelf.rows point at each other"),
    ]);
    const { code, text, contract, warnings } = contractOf("settings", modules, { settings });
    expect(warnings).toEqual([]);
    expect(compact(code)).toContain("class Shop(rows: List<Row>, first: Row? = null, price: com.example.Money, geoId: Double)");
    expect(compact(code)).toContain("class Row(views: Int, shelf: Shelf)");
    expect(code).not.toMatch(/Admin|Decimal/);
    expect(printSwift(contract)).toContain("public let price: Money");
    expect(contractOf("settings", modules, { settings, old: text }).text).toBe(text);
  });

  test.each([
    [{ routes: ["nothing"] }, "the id of no route"],
    [{ omit: ["Row.nothing"] }, '"omit" has Row.nothing, which matches nothing'],
    [{ rename: { Nothing: "Shelf" } }, "the name of no type"],
    [{ rename: { Row: "Shelf" } }, "which is taken"],
    [{ rename: { Row: "ShopPage.Item" } }, "a page or a variant holds no types"],
    [{ int: ["Row.shelf"] }, "holds no number"],
    [{ replace: { Row: { kotlin: "a; b" } } }, "Expected a type's name"],
    [{ forms: { "routes/shop": "0.ts#Nothing" } }, "exports no such name"],
    [{ ommit: [] }, "ommit"],
  ])("%j is an error", (wrong, message) => expect(() => contractOf("settings", modules, { settings: wrong })).toThrow(message));
});

test("reads keeps only the listed fields of the classes that it names", () => {
  const modules = { a: loader("{ post: Post; n: string }", "interface Post { title: string; raw: unknown; views: number }") };
  const { code, warnings } = contractOf("reads", modules, { settings: { reads: ["Post.title"] } });
  for (const part of ["class Data(post: Post, n: String)", "class Post(title: String)"]) expect(compact(code)).toContain(part);
  expect(warnings).toEqual([]);
});

describe("an app is read as its own compiler would, and as the wire carries it", () => {
  save("compiler/package.json", JSON.stringify({ type: "module", imports: { "#/*": "./*.ts" } }));
  save(
    "compiler/tsconfig.json",
    JSON.stringify({ compilerOptions: { module: "preserve", lib: ["ES2025", "ES2099", "DOM"], newIn7: true } }),
  );
  save(
    "compiler/server/app.ts",
    'import "react-router-7.18"; declare module "react-router-7.18" { interface AppLoadContext { region: string } }',
  );
  const { code, warnings } = contractOf("compiler", {
    "model.ts": "export const size = () => new Set([1]).union(new Set([2]));",
    a: `import type { AppLoadContext } from "react-router-7.18"; import { size } from "#/model";
      export const loader = ({ context }: { context: AppLoadContext }) => ({ region: context.region, size: size() });`,
    b: loader(
      "{ user: { name: string } & { __brand: 'user' }; person: Omit<Person, 'password'>; index: Index; day: Day; failure: Failure<1>; query: Query }",
      `class Person { name = ""; password = ""; get initial() { return ""; } } class Index extends Map<string, boolean> { own = 1; }
       class Day extends Date {} class Failure<T> extends Error { detail?: T; } interface Query { then(done: (rows: string[]) => void): void }`,
    ),
    c: "export const loader = () => { const body = JSON.stringify({ a: 1 }); const response = new Response(body); return response; };",
    "routes/auth/login-page": loader(
      "{\n/** @deprecated Use kind. */ old: string; field: FieldType }",
      "interface FieldType { type: 'a' | 'b' }",
    ),
  });

  test.each([
    "class Data(region: String, size: Set<Double>)",
    "index: Map<String, Boolean>, day: Instant, failure: TurboStreamJsError",
    "class User(name: String)",
    "class Person(name: String, initial: String? = null)",
    "class AuthLoginPage(",
    '@Deprecated("Use kind.")',
  ])("%s", (part) => expect(compact(code)).toContain(part));

  test("with no repeated word in a name", () => expect(code).not.toMatch(/([A-Z][a-z]+)\1/));

  test("with a warning where a type cannot say", () => {
    expect(warnings).toEqual([
      expect.stringContaining("c: loader returns Response.json()"),
      expect.stringContaining("b: loader.query can be awaited"),
    ]);
  });
});

test("without a contract, the types stay and what they get wrong is a warning", () => {
  const { code, warnings } = fromModules("plain", {
    a: `const refuse = () => Response.json({ problem: 1 }, { status: 403 });
      export const loader = () => (Math.random() ? refuse() : { id: 1, labels: {} as { name: string; [key: string]: string } });
      export const action = () => { if (Math.random()) throw Response.json(1); return new Response(); };`,
  });
  expect(compact(code)).toContain("class A(id: Double, labels: ALabels)");
  expect(warnings).toEqual([expect.stringContaining("a: loader returns Response.json()"), expect.stringContaining("has keys besides")]);
});

/** An older file gains the version, and the tree that is put together from its paths. */
const withoutTree = (text: string) => text.replace(/ {2}"tree": \[\n.*?\n {2}\],\n/s, "");

test("the stored contracts of versions 2 and 3 open whole", () => {
  const [second, third] = [2, 3].map((version) => `ts-codegen/test/stored/contract-${version}.json`);
  expect(withoutTree(contractText(readContract(second)))).toBe(readFileSync(second, "utf8").replace('"version": 2', '"version": 3'));
  expect(contractText(readContract(third))).toBe(readFileSync(third, "utf8"));
});

describe("a stored contract", () => {
  const path = "ts-codegen/test/stored/contract-1.json";
  const text = readFileSync(path, "utf8");

  test("of version 1 opens whole, however an editor saved it", () => {
    for (const saved of [text, `\ufeff${text.replaceAll("\n", "\r\n")}`, Buffer.from(`\ufeff${text}`, "utf16le")]) {
      expect(withoutTree(contractText(readContract(save("saved.json", saved))))).toBe(text.replace('"version": 1', '"version": 3'));
    }
  });

  test.each([
    ["", "it is empty"],
    [text.slice(0, 500), "it is not JSON"],
    [`<<<<<<< ours\n${text}`, "merge conflict"],
    ['{"name":"app"}', "is no contract"],
    [text.replace('"version": 1', '"version": 4'), "has version 4, and this generator reads up to 3"],
    [text.replace('"name": "Colour"', '"name": "Color"'), "has the type Colour, which it does not declare"],
    [text.replace('"name": "Level"', '"name": "Colour"'), "the name Colour is used twice"],
    [text.replace('"name": "Red"', '"name": "Red); fun x("'), "Expected a name"],
    [text.replace('"type": "Boolean"', `"type": "${"List<".repeat(600)}Boolean${">".repeat(600)}"`), "which it does not declare"],
  ])("is refused with its cause: case %#", async (damaged, cause) => {
    const result = await codegen("swift", save("damaged.json", damaged));
    expect(result).toEqual({ status: 1, code: "", errors: [expect.stringContaining(cause)] });
  });
});
