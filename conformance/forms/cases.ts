// Seeded random forms: each is an action that parses with a real library, and the values that an app gives it.
import { Random } from "../generator/random.ts";

const PARSERS = ["conform", "zod", "get", "json", "rvf", "valibot", "hook-form", "zfd", "zorm", "submission", "upload", "named"] as const;

/** These nest, but convert no text. */
const NESTING: Parser[] = ["rvf", "zfd", "zorm", "submission"];

type Parser = (typeof PARSERS)[number];

type LeafKind = "text" | "number" | "whole" | "boolean" | "date" | "enum" | "file";

export type Given =
  | { kind: "text" | "enum"; value: string }
  | { kind: "number" | "whole" | "date"; value: number }
  | { kind: "boolean"; value: boolean }
  | { kind: "file"; name: string; text: string }
  | { kind: "list"; items: Given[] }
  | { kind: "object"; fields: Record<string, Given> };

/** The code that reads a value, and a way to make one. For the parser `get`, `KEY` stands for the field's name. */
interface Reader {
  code: string;
  make(): Given;
}

export interface FormCase {
  id: string;
  module: string;
  /** Each is one submit, with the JSON of what the action must get. */
  calls: { intent?: string; given: Given & { kind: "object" }; expected: unknown }[];
}

const ZOD_COERCED = {
  text: ["z.string()"],
  number: ["z.coerce.number()"],
  whole: ["z.coerce.number().int()"],
  boolean: ["z.coerce.boolean()", "z.coerce.boolean().default(true)", "z.stringbool()", 'z.preprocess((v) => v === "on", z.boolean())'],
  date: ["z.coerce.date()"],
  enum: ['z.enum(["low", "very high"])'],
  file: ["z.instanceof(File)", "z.file()"],
};

const LEAVES: Record<Parser, Partial<Record<LeafKind, string[]>>> = {
  zod: ZOD_COERCED,
  rvf: ZOD_COERCED,
  zorm: ZOD_COERCED,
  submission: ZOD_COERCED,
  upload: ZOD_COERCED,
  named: ZOD_COERCED,
  "hook-form": { ...ZOD_COERCED, number: ["z.number()"], whole: ["z.number().int()"], boolean: ["z.boolean()"], file: [] },
  zfd: {
    text: ["zfd.text()"],
    number: ["zfd.numeric()"],
    whole: ["zfd.numeric(z.number().int())"],
    boolean: ["zfd.checkbox()"],
    file: ["zfd.file()"],
  },
  conform: {
    ...ZOD_COERCED,
    number: ["z.number()"],
    whole: ["z.int()"],
    date: ["z.date()"],
    boolean: ["z.boolean().default(false)", "z.coerce.boolean()", "z.stringbool()"],
  },
  json: { ...ZOD_COERCED, number: ["z.number()"], whole: ["z.number().int()"], boolean: ["z.boolean()"], file: [] },
  valibot: {
    text: ["v.string()"],
    number: ["v.pipe(v.string(), v.transform(Number))"],
    enum: ['v.picklist(["low", "very high"])'],
    file: ["v.file()"],
  },
  get: {
    text: ["form.get(KEY)", "String(form.get(KEY))"],
    number: ["Number(form.get(KEY))"],
    whole: ["Number.parseInt(form.get(KEY) as string, 10)"],
    boolean: ['form.get(KEY) === "on"', 'form.get(KEY) === "true"', "form.has(KEY)", "Boolean(form.get(KEY))"],
    date: ["new Date(String(form.get(KEY)))"],
    enum: ['form.get(KEY) as "low" | "very high"'],
    file: ["form.get(KEY) as File"],
  },
};

const IMPORTS: Partial<Record<Parser, string>> = {
  rvf: 'import { parseFormData } from "@rvf/react-router";',
  "hook-form": 'import { zodResolver } from "@hookform/resolvers/zod"; import { getValidatedFormData } from "remix-hook-form";',
  zfd: 'import { zfd } from "zod-form-data";',
  zorm: 'import { parseForm } from "react-zorm";',
  submission: 'import { parseSubmission } from "@conform-to/dom/future";',
  upload: 'import { parseFormData as parseUploads } from "@remix-run/form-data-parser";',
  named: 'import { namedAction } from "remix-utils/named-action";',
};

const TEXTS = ["Hi", "a&b=c+d %41", "名前 é 😀", 'say "no"; \\ $x', "2.5E7", "false", "53111"];
const NUMBERS = [2, 25_000_000, 0.00001, 1.5e-7, -1234.5, 1e21, 2e23, 0.1 + 0.2];

class CaseMaker {
  #keys = 0;

  constructor(
    private readonly random: Random,
    private readonly parser: Parser,
  ) {}

  #leafValue(kind: LeafKind): Given {
    const { random } = this;
    if (kind === "text") return { kind, value: random.pick(TEXTS) };
    if (kind === "enum") return { kind, value: random.pick(["low", "very high"]) };
    if (kind === "boolean") return { kind, value: random.oneIn(2) };
    if (kind === "file") return { kind, name: random.pick(["a.txt", "é b.png"]), text: random.pick(TEXTS) };
    if (kind === "date") return { kind, value: (random.int(2_000_000) - 1_000_000) * 20_000_000 + random.int(1000) };
    if (kind === "whole") return { kind, value: random.pick([0, -7, 25_000_000, Number.MAX_SAFE_INTEGER]) };
    return { kind, value: random.oneIn(2) ? random.pick(NUMBERS) : Number(`${1 + random.int(2 ** 30)}e${random.int(60) - 35}`) };
  }

  #leaf(isInList = false): Reader {
    const kinds = Object.entries(LEAVES[this.parser]).filter(([kind, codes]) => codes.length > 0 && !(isInList && kind === "boolean"));
    const [kind, codes] = this.random.pick(kinds);
    return { code: this.random.pick(codes), make: () => this.#leafValue(kind as LeafKind) };
  }

  #listOf(code: string, item: Reader): Reader {
    return { code, make: () => ({ kind: "list", items: this.random.list(this.random.int(4), item.make) }) };
  }

  #reader(depth: number): Reader {
    const { random, parser } = this;
    if (parser === "get" && random.oneIn(5))
      return this.#listOf("form.getAll(KEY).map(Number)", { code: "", make: () => this.#leafValue("number") });
    if (!["conform", "json", "hook-form", ...NESTING].includes(parser) || depth > 2 || random.oneIn(2)) return this.#leaf();
    if (random.oneIn(3)) return this.object(depth + 1);
    const item = random.oneIn(2) ? this.object(depth + 1) : this.#leaf(true);
    if (parser === "zfd") return this.#listOf(`zfd.repeatableOfType(${item.code})`, item);
    return this.#listOf(`z.array(${item.code})${NESTING.includes(parser) ? ".default([])" : ""}`, item);
  }

  object(depth: number, intent?: string): { code: string; make(): Given & { kind: "object" } } {
    const { random, parser } = this;
    const fields = random.list(1 + random.int(4), (index) => {
      // Without Conform, an object that sends nothing cannot be told from one with an empty input.
      const isAlwaysSent = index === 0 && NESTING.includes(parser);
      const reader = isAlwaysSent ? this.#leaf(true) : this.#reader(depth);
      // An absent checkbox or list is false or empty, so only other fields can tell that they were left out.
      const isOptional =
        parser !== "get" && !isAlwaysSent && !/^z\.(array|object)|repeatable|checkbox|[bB]ool/.test(reader.code) && random.oneIn(3);
      const optional = parser === "valibot" ? `v.optional(${reader.code})` : `${reader.code}.optional()`;
      return { key: `field${this.#keys++}`, ...reader, code: isOptional ? optional : reader.code, isOptional };
    });
    const library = parser === "valibot" ? "v" : "z";
    const entries = fields.map(({ key, code }) => `${key}: ${code.replace("KEY", `"${key}"`)}`);
    const tag = intent ? [`intent: ${parser === "get" ? `"${intent}"` : `${library}.literal("${intent}")`}`] : [];
    const literal = `{ ${[...tag, ...entries].join(", ")} }`;
    const given = (): [string, Given][] =>
      fields.flatMap(({ key, make, isOptional }) => (isOptional && random.oneIn(2) ? [] : [[key, make()]]));
    return {
      code: parser === "get" ? literal : `${library}.object(${literal})`,
      make: () => ({ kind: "object", fields: Object.fromEntries(given()) }),
    };
  }
}

function actionBody(parser: Parser, variants: { intent?: string; code: string }[]): string {
  const codes = variants.map(({ code }) => code);
  const union = parser === "valibot" ? "v.variant" : "z.discriminatedUnion";
  const schema = codes.length > 1 ? `${union}("intent", [${codes.join(", ")}])` : codes[0];
  if (parser === "json") return `return show((${schema}).parse(await request.json()));`;
  if (parser === "hook-form") {
    return `const { data, errors } = await getValidatedFormData(request, zodResolver(${schema})); return show(errors ?? data);`;
  }
  if (parser === "upload") return `return show((${schema}).parse(Object.fromEntries(await parseUploads(request))));`;
  const form = "const form = await request.formData();";
  if (parser === "zod") return `${form} return show((${schema}).parse(Object.fromEntries(form)));`;
  if (parser === "valibot") return `${form} return show(v.parse(${schema}, Object.fromEntries(form)));`;
  if (parser === "rvf") return `const result = await parseFormData(request, ${schema}); return show(result.error ?? result.data);`;
  if (parser === "zfd") return `${form} return show(zfd.formData(${schema}).parse(form));`;
  if (parser === "zorm") return `${form} return show(parseForm(${schema}, form));`;
  if (parser === "submission") return `${form} return show((${schema}).parse(parseSubmission(form).payload));`;
  if (parser === "named") {
    const handlers = variants.map(({ intent = "default", code }) => `"${intent}": () => show(${code}.parse(Object.fromEntries(form)))`);
    return `${form} return (await namedAction(form, { ${handlers.join(", ")} } as never)) as unknown as string;`;
  }
  if (parser === "conform") {
    return `${form} const result = parseWithZod(form, { schema: ${schema} }); return show(result.status === "success" ? result.value : result.error);`;
  }
  const returns = variants.map(({ intent, code }) => `${intent ? `if (form.get("intent") === "${intent}") ` : ""}return show(${code});`);
  return `${form} ${returns.join(" ")} throw new Error("No such intent");`;
}

/** As the action's `show` writes it. */
function expectedOf(given: Given): unknown {
  if (given.kind === "file") return `${given.name}: ${given.text}`;
  if (given.kind === "date") return new Date(given.value).toISOString();
  if (given.kind === "list") return given.items.map(expectedOf);
  if (given.kind !== "object") return given.value;
  return Object.fromEntries(Object.entries(given.fields).map(([key, value]) => [key, expectedOf(value)]));
}

export function formCase(seed: number): FormCase {
  const random = new Random(seed);
  const parser = PARSERS[seed % PARSERS.length];
  const maker = new CaseMaker(random, parser);
  const intents = random.pick([[undefined], ["save"], ["save", "send-later"]]);
  const variants = intents.map((intent) => ({ intent, ...maker.object(0, intent) }));
  const module = `import { parseWithZod } from "@conform-to/zod/v4";
${IMPORTS[parser] ?? ""}
import * as v from "valibot";
import { z } from "zod";
import { show } from "./show.ts";
export async function action({ request }: { request: Request }) { ${actionBody(parser, variants)} }`;
  const calls = [...variants, ...variants].map(({ intent, make }) => {
    const given = make();
    return { intent, given, expected: { ...(intent && { intent }), ...(expectedOf(given) as object) } };
  });
  return { id: `form${seed}`, module, calls };
}

/** The module that the actions answer with. */
export const SHOW_MODULE = `async function plain(value: unknown): Promise<unknown> {
  if (value instanceof File) return \`\${value.name}: \${await value.text()}\`;
  if (Array.isArray(value)) return Promise.all(value.map(plain));
  if (typeof value !== "object" || value === null || value instanceof Date) return value;
  return Object.fromEntries(await Promise.all(Object.entries(value).map(async ([key, item]) => [key, await plain(item)])));
}
export const show = async (value: unknown): Promise<string> => JSON.stringify(await plain(value));`;
