import { cpSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { vi } from "vitest";
import { compare } from "../src/check/compare/index.ts";
import { runCodegen } from "../src/cli/command.ts";
import { ContractUpdate } from "../src/cli/update.ts";
import { warnOfTypes } from "../src/cli/warnings.ts";
import { parseContract } from "../src/contract/parse.ts";
import { contractText } from "../src/contract/write.ts";
import type { Contract } from "../src/model/model.ts";
import { printFile } from "../src/print/kotlin/file.ts";
import { PLAIN_RULES, plainKotlin } from "../src/print/plain/index.ts";
import { type App, routerOf } from "../src/read/app/framework.ts";
import { AppReader, withUsefulRoutes } from "../src/read/app/index.ts";
import { sourcesIn } from "../src/settings/read.ts";

export const SCRATCH = resolve("build/codegen-tests");

export function save(path: string, content: string | Buffer) {
  const file = resolve(SCRATCH, path);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
  return file;
}

/** Runs the command in this process. */
export async function codegen(...args: string[]) {
  const result = { code: "", errors: [] as string[], status: 0 };
  const spies = [
    vi.spyOn(console, "error").mockImplementation((line) => result.errors.push(line)),
    vi.spyOn(process.stdout, "write").mockImplementation((text) => {
      result.code += text;
      return true;
    }),
  ];
  try {
    result.status = await runCodegen(args, () => "build/bin/turbo-stream-js");
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
  return result;
}

/** Route modules by `id path`, with no router to list them. A title that ends in `.ts` is another file of the app. */
export function appOf(name: string, modules: Record<string, string>, sendsJson = false) {
  const routes = Object.entries(modules).flatMap(([title, source], index) => {
    const isRoute = !title.endsWith(".ts");
    const [id, path = id] = title.split(" ");
    save(`${name}/${isRoute ? `${index}.ts` : title}`, source);
    return isRoute ? [{ id, path, file: `${index}.ts` }] : [];
  });
  return { routes, appFolder: join(SCRATCH, name), site: { basename: "/", hasDataUrls: !sendsJson } };
}

/** The Kotlin for route modules, without a contract. */
export function fromModules(name: string, modules: Record<string, string>, sendsJson = false) {
  const app = appOf(name, modules, sendsJson);
  const warnings: string[] = [];
  const warn = (message: string) => warnings.push(message);
  const model = withUsefulRoutes(new AppReader(app.appFolder, app).readAnswers(PLAIN_RULES, warn));
  warnOfTypes(model, warn);
  return { code: plainKotlin(model, name, [], warn), warnings };
}

/** The contract for route modules, as its text and as it is read back, and its Kotlin. `old` is the text of an earlier one. */
export function contractOf(name: string, modules: Record<string, string>, { old = "", settings = {}, arrange = (app: App) => app } = {}) {
  const app = arrange(appOf(name, modules));
  save(`${name}/turbo-stream.settings.json`, JSON.stringify(settings));
  const warnings: string[] = [];
  const path = save(`${name}/contract.json`, old);
  if (!old) rmSync(path);
  const update = new ContractUpdate(path);
  const reader = new AppReader(app.appFolder, app, sourcesIn(update.settings));
  const text = contractText(update.contractOf(reader, (message) => warnings.push(message)));
  const contract = parseContract(text, "contract.json");
  return { text, contract, code: printFile(contract, name), warnings };
}

/** What `breaking` finds when `app` is deployed to one that was built from `shipped`. */
export function findingsOf(shipped: Contract, app: App) {
  const reader = new AppReader(app.appFolder, app);
  const withNamedInputs = (route, { sources }) =>
    sources.form || sources.query
      ? reader.withSources(route, { forms: sources.form ? [{ schema: sources.form }] : [], query: sources.query })
      : undefined;
  return compare(shipped, { model: reader.readAll(), router: routerOf(app.appFolder, app), withNamedInputs }).findings;
}

export const APP = "examples/react-router-app";

/** A copy of the example app to change, which shares its packages. */
export function copyOfApp(name: string) {
  const copy = join(SCRATCH, name);
  rmSync(copy, { recursive: true, force: true });
  cpSync(APP, copy, { recursive: true, filter: (path) => !/node_modules|build$/.test(path) });
  symlinkSync(resolve(APP, "node_modules"), join(copy, "node_modules"));
  return copy;
}

export const loader = (type: string, declarations = "") => `${declarations}\nexport const loader = () => ({}) as unknown as ${type};`;

/** Each class on one line, without what every one has. */
export const compact = (code: string) =>
  code
    .replace(/public |val |data |@Serializable\n/g, "")
    .replace(/,?\n\s*\)/g, ")")
    .replace(/\(\n\s*/g, "(")
    .replace(/,\n\s*/g, ", ");

export const AWKWARD_KEYS = [
  "class",
  "in",
  "$ref",
  "2fa",
  "7",
  "名前",
  "имя",
  "naïve",
  "😀",
  "url",
  "URL",
  "a-b",
  "aB",
  "",
  " ",
  "_",
  "*/",
  '"\\$x\n',
  "copy",
  "__proto__",
  "serializer",
  "Companion",
  "isOn",
  "on",
  "toString",
];

export const AWKWARD_MODULES = {
  "routes/list": `
    /** Ends a comment: *\u200b/ and opens one: /* \u001b[31m */
    export interface List { first: String; rest?: List }
    export interface String { ${AWKWARD_KEYS.map((key) => `${JSON.stringify(key)}: 1`).join("; ")} }
    export const loader = () => ({}) as List;`,
  "routes/wide": `export const loader = () => ({}) as { kind: "a"; ${Array.from({ length: 400 }, (_, index) => `n${index}?: number`).join(";")} } | { kind: "b" };`,
  'routes/"${x}*/ $"/:class/:configure/en?/:name.pdf/*': `
    interface Text { text: string }
    type Node = { type: "text"; text: Text } | { type: "list" | "unknown"; items: Node[]; later: Promise<Node | null> } | { type: "" };
    export const loader = () => ({}) as { node: Node; mode: "unknown" | "Unknown" | "1" | "" | "名" | "serializer"; bytes: Uint8Array; problem: Error };
    export const action = () => ({}) as { ok: true; id: number } | { ok: false; code: { status: 404 } | { status: 500; retry: boolean } };`,
};

/** What only a contract gives types to. */
export const EXACT_MODULES = {
  "routes/exact users/:userId/notes/:id": `
    import { z } from "zod";
    enum Colour { Red = "r", Green = "g" }
    enum Level { Low, High = 5 }
    const userSchema = z.object({ name: z.string(), age: z.int(), scores: z.array(z.number().int()).optional(), height: z.number() });
    type User = z.infer<typeof userSchema>;
    interface Chain { next?: Chain; later: Promise<Chain | null> }
    type Shape = { kind: "circle"; id: number; radius: number } | { kind: "square"; id: number; side: number };
    export const loader = () => ({}) as {
      id: number; colour: Colour; level: Level; operator: "<" | ">=" | "中文" | "-date" | "date"; user: User; admin: false | User;
      pair: [string, number]; span: [from: Date, days?: number]; labels: { name: string; [key: string]: string };
      settled: PromiseSettledResult<User>[]; shapes: Shape[]; chain?: Chain; big: bigint; byDay: Map<Date, number>; bytes: Uint8Array;
    };
    export const action = () => ({ ok: true });
    export const note = z.object({ text: z.string(), stars: z.coerce.number().int(), tags: z.array(z.enum(["a", "b"])).default([]) });
    export interface Filter { page?: number; colour?: Colour; "sort-by"?: "new" | "old" }`,
};

export const EXACT_SETTINGS = { forms: { "routes/exact": "0.ts#note" }, queries: { "routes/exact": "0.ts#Filter" }, int: ["page"] };
