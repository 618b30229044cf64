import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { parseArgs } from "node:util";
import { Refusal } from "../model/model.ts";
import { readText } from "../support/text-file.ts";
import { printable } from "../support/words.ts";
import { type Call, OPTIONS, type Outcome, type Output, USAGE, WrongCall } from "./options.ts";

/** Each is loaded when it is asked for, as the compiler takes a second to load and most can do without it. */
const COMMANDS = new Map<string, () => Promise<(call: Call) => Outcome | Promise<Outcome>>>([
  ["app", async () => (await import("./app.ts")).run],
  ["breaking", async () => (await import("./breaking.ts")).run],
  ["verify", async () => (await import("./verify.ts")).run],
  ["kotlin", async () => (await import("./code.ts")).runKotlin],
  ["swift", async () => (await import("./code.ts")).runSwift],
  ["samples", async () => (await import("./samples.ts")).run],
]);

const complain = (message: string): void => console.error(`turbo-stream-codegen: ${message}`);

/** Runs the command and returns its exit code. `decoder` gives the script of the `turbo-stream` command. */
export async function runCodegen(args: string[], decoder: Call["decoder"]): Promise<number> {
  try {
    const { values, positionals } = parseArgs({ args: withEachContract(args), options: OPTIONS, allowPositionals: true });
    if (values.help) {
      console.log(USAGE);
      return 0;
    }
    const [name, ...sources] = positionals;
    const run = await COMMANDS.get(name)?.();
    if (!run) throw new WrongCall(`Give one of the commands ${[...COMMANDS.keys()].join(", ")}.`);

    const warnings = new Set<string>();
    const { outputs, notes = [], status = 0 } = await run({ sources, values, decoder, warn: (message) => warnings.add(message) });
    for (const message of groupedByCause([...warnings])) complain(`warning: ${message}`);
    const isRefused = values.strict && warnings.size > 0;
    // The findings of breaking are printed in any case.
    if (!isRefused || name === "breaking") for (const output of outputs) values.check ? check(output) : write(output);
    notes.forEach(complain);
    if (isRefused) throw new Refusal("With --strict, a warning is a failure. Nothing was written.");
    return status;
  } catch (error) {
    const { message, code = "", syscall } = error as NodeJS.ErrnoException;
    const isWrongCall = error instanceof WrongCall || code.startsWith("ERR_PARSE_ARGS");
    if (!isWrongCall && !(error instanceof Refusal) && !syscall) throw error;
    complain(printable(message, 1200) + (isWrongCall ? " See --help." : ""));
    return isWrongCall ? 2 : 1;
  }
}

const MAX_WARNINGS_OF_A_CAUSE = 10;

/** A warning begins with its place and ends with its cure. Of many with one cure, the later ones are only counted, by place. */
function groupedByCause(warnings: string[]): string[] {
  const groups = new Map<string, string[]>();
  for (const warning of warnings) {
    const cure = warning.slice(warning.lastIndexOf(". ") + 1);
    groups.set(cure, [...(groups.get(cure) ?? []), warning]);
  }
  return [...groups.values()].flatMap((group) => {
    const rest = group.slice(MAX_WARNINGS_OF_A_CAUSE);
    const places = [...new Set(rest.map((warning) => warning.split(/:? /)[0]))].join(", ");
    return [
      ...group.slice(0, MAX_WARNINGS_OF_A_CAUSE),
      ...(rest.length > 0 ? [`${rest.length} more have the same cause, in ${places}.`] : []),
    ];
  });
}

/** A shell turns `--against shipped/*.json` into several paths. So once a command has its source, each further path is a contract. */
function withEachContract(args: string[]): string[] {
  const { tokens } = parseArgs({ args, options: OPTIONS, allowPositionals: true, tokens: true });
  const first = tokens.findIndex((token) => token.kind === "option" && token.name === "against");
  const hasSource = tokens.slice(0, Math.max(first, 0)).filter(({ kind }) => kind === "positional").length > 1;
  const contracts = new Set<number>();
  let isInList = false;
  for (const token of hasSource ? tokens : []) {
    if (token.kind !== "positional") isInList = token.kind === "option" && token.name === "against";
    else if (isInList) contracts.add(token.index);
  }
  return args.map((arg, index) => (contracts.has(index) ? `--against=${arg}` : arg));
}

function write({ path, text }: Output): void {
  if (path === undefined) {
    process.stdout.write(text);
    return;
  }
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

function check({ path = "", text }: Output): void {
  if (existsSync(path) && readText(path).replaceAll("\r\n", "\n") === text) return;
  throw new Refusal(`${path} is stale. Run this command without --check, and commit the result.`);
}
