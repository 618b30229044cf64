import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { vi } from "vitest";
import { modelOfApp } from "../src/app/index.ts";
import { runCodegen } from "../src/command.ts";
import { printFile } from "../src/kotlin/file.ts";
import { mergeEqualDeclarations } from "../src/merge.ts";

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

/** The Kotlin for route modules, by `id path`, with no router to list them. */
export function fromModules(name: string, modules: Record<string, string>, sendsJson = false) {
  const routes = Object.entries(modules).map(([title, source], index) => {
    const [id, path = id] = title.split(" ");
    save(`${name}/${index}.ts`, source);
    return { id, path, file: `${index}.ts` };
  });
  const warnings: string[] = [];
  const folder = join(SCRATCH, name);
  const model = modelOfApp(folder, { routes, appFolder: folder, sendsJson }, (message) => warnings.push(message));
  mergeEqualDeclarations(model);
  return { code: printFile(model, name), warnings };
}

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
