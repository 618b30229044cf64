import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { parseArgs } from "node:util";
import { readApp } from "./app/framework.ts";
import { narrowNumbers } from "./app/numbers.ts";
import { printFile } from "./kotlin/file.ts";
import { mergeEqualDeclarations } from "./merge.ts";
import { type Model, Refusal, type Warn } from "./model.ts";
import { modelOfSamples } from "./samples/index.ts";
import { readSamples } from "./samples/outline.ts";
import { printable } from "./words.ts";

const USAGE = `Usage:
  turbo-stream-codegen app DIR --package P [--out FILE] [--check] [--int FIELDS] [--long FIELDS]
  turbo-stream-codegen samples FILE|URL... --package P --name N [--route ID] [--out FILE] [--check]

Writes Kotlin classes for the loaders and actions of a React Router or Remix app, or for a site's saved or live answers.

  --package P     the Kotlin package
  --out FILE      write there, in place of standard output
  --check         write nothing, and exit with 1 if FILE is stale
  --int FIELDS    make these numbers Int, such as id,Article.views; likewise --long
  --name N        the name of the samples' type
  --route ID      take this route's data from each sample, not the whole stream`;

const OPTIONS = {
  package: { type: "string" },
  out: { type: "string" },
  check: { type: "boolean" },
  int: { type: "string", multiple: true },
  long: { type: "string", multiple: true },
  name: { type: "string" },
  route: { type: "string" },
  help: { type: "boolean", short: "h" },
} as const;

type Values = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>["values"];

class WrongCall extends Error {}

const MAX_WARNINGS = 200;

/** Runs the command and returns its exit code. `decoder` gives the script of the `turbo-stream` command. */
export async function runCodegen(args: string[], decoder: () => string | Promise<string>): Promise<number> {
  const complain = (message: string): void => console.error(`turbo-stream-codegen: ${message}`);
  const warnings = new Set<string>();
  try {
    const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
    if (values.help) {
      console.log(USAGE);
      return 0;
    }
    if (!/^[a-z]\w*(\.[a-z]\w*)*$/i.test(values.package ?? "")) throw new WrongCall("--package takes a name such as com.example.site.");
    if (values.check && !values.out) throw new WrongCall("--check needs --out, the file to compare with.");
    const model = await modelOf(positionals, values, decoder, (message) => warnings.add(message));
    for (const message of [...warnings].slice(0, MAX_WARNINGS)) complain(`warning: ${message}`);
    if (warnings.size > MAX_WARNINGS) complain(`warning: and ${warnings.size - MAX_WARNINGS} more.`);
    deliver(printFile(model, values.package as string), values);
    return 0;
  } catch (error) {
    const { message, code = "", syscall } = error as NodeJS.ErrnoException;
    const isWrongCall = error instanceof WrongCall || code.startsWith("ERR_PARSE_ARGS");
    if (!isWrongCall && !(error instanceof Refusal) && !syscall) throw error;
    complain(printable(message, 1200) + (isWrongCall ? " See --help." : ""));
    return isWrongCall ? 2 : 1;
  }
}

async function modelOf([mode, ...sources]: string[], values: Values, decoder: () => string | Promise<string>, warn: Warn): Promise<Model> {
  if (mode === "app" && sources.length === 1 && !values.name && !values.route) {
    const folder = resolve(sources[0]);
    const app = readApp(folder);
    // The compiler takes a second to load, which samples can do without.
    const model = (await import("./app/index.ts")).modelOfApp(folder, app, warn);
    mergeEqualDeclarations(model);
    const chosen = (lists: string[] | undefined, name: "Int" | "Long"): [string, "Int" | "Long"][] =>
      (lists ?? []).flatMap((list) => list.split(",")).map((field) => [field, name]);
    narrowNumbers(model, new Map([...chosen(values.int, "Int"), ...chosen(values.long, "Long")]), warn);
    return model;
  }
  if (mode !== "samples" || sources.length === 0 || values.int || values.long)
    throw new WrongCall("Give app DIR or samples FILE..., with its own options.");
  if (!/^[A-Z][A-Za-z0-9]*$/.test(values.name ?? "") || /^(Serializer|Companion)$/.test(values.name ?? ""))
    throw new WrongCall("--name takes a class name such as Article.");
  const script = await decoder();
  const samples = sources.flatMap((source) => readSamples(script, source, values.route, warn));
  const model = modelOfSamples(samples, values.name as string, values.route !== undefined, warn);
  mergeEqualDeclarations(model);
  return model;
}

function deliver(code: string, { out, check }: Values): void {
  if (!out) {
    process.stdout.write(code);
  } else if (!check) {
    mkdirSync(dirname(out), { recursive: true });
    writeFileSync(out, code);
  } else if (!existsSync(out) || readFileSync(out, "utf8").replaceAll("\r\n", "\n") !== code) {
    throw new Refusal(`${out} is stale. Run this command without --check, and commit the result.`);
  }
}
