import type { parseArgs } from "node:util";
import type { Warn } from "../model/model.ts";
import { isPackageName } from "../support/words.ts";

export const USAGE = `Usage:
  turbo-stream-codegen app DIR --contract FILE [--package P [--out FILE]] [--check] [--strict]
  turbo-stream-codegen kotlin CONTRACT --package P [--out FILE] [--check]
  turbo-stream-codegen swift CONTRACT [--out FILE] [--check]
  turbo-stream-codegen breaking DIR --against CONTRACT|FOLDER... [--since CONTRACT] [--contract FILE] [--strict] [--format F]
  turbo-stream-codegen verify URL|FILE... --against CONTRACT|FOLDER... [-H HEADER] [--format F]
  turbo-stream-codegen app DIR --package P [--out FILE] [--check] [--strict] [--int FIELDS] [--long FIELDS]
  turbo-stream-codegen samples FILE|URL... --package P --name N [--route ID] [--optional] [--out FILE] [--check] [--strict]

  app        reads the loaders and actions of a React Router or Remix app into a contract, or straight into Kotlin
  kotlin     writes the classes and pages of a contract; so does swift
  breaking   lists the changes that would fail an app built from a contract, and exits with 1 if there are any
  verify     lists the values in real answers that such an app would refuse, and a HAR file's forms that it could not send;
             a base URL stands for its pages without parameters
  samples    writes Kotlin classes for a site's saved or live answers

  --contract FILE   create or update this contract, with the turbo-stream.settings.json beside it; breaking only checks it
  --against PATH    the contract of a shipped app, or a folder of them; may be repeated
  --since CONTRACT  the base branch's contract; breaking then warns only of what has changed since that
  --format F        text, github for a workflow's annotations, or json
  -H HEADER         send this header, such as 'Cookie: session=...'; may be repeated
  --package P       the Kotlin package
  --out FILE        write the code there, in place of standard output
  --check           write nothing, and exit with 1 if a file is stale
  --strict          write nothing, and exit with 1 if there is a warning; breaking also fails for what it could not check
  --int FIELDS      make these numbers Int, such as id,Article.views; likewise --long
  --name N          the name of the samples' type
  --route ID        take this route's data from each sample, not the whole stream
  --optional        make every field nullable, as another answer may lack any of them`;

export const OPTIONS = {
  contract: { type: "string" },
  against: { type: "string", multiple: true },
  since: { type: "string" },
  format: { type: "string" },
  header: { type: "string", short: "H", multiple: true },
  package: { type: "string" },
  out: { type: "string" },
  check: { type: "boolean" },
  strict: { type: "boolean" },
  int: { type: "string", multiple: true },
  long: { type: "string", multiple: true },
  name: { type: "string" },
  route: { type: "string" },
  optional: { type: "boolean" },
  help: { type: "boolean", short: "h" },
} as const;

export type Values = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>["values"];

export class WrongCall extends Error {}

export interface Call {
  sources: string[];
  values: Values;
  warn: Warn;
  /** Gives the script of the `turbo-stream` command. */
  decoder(): string | Promise<string>;
}

/** Text for a file, or without a path for standard output. */
export interface Output {
  path?: string;
  text: string;
}

export interface Outcome {
  outputs: Output[];
  /** For standard error. Unlike warnings, they never fail a call. */
  notes?: string[];
  status?: number;
}

export function allowOnly(values: Values, command: string, ...allowed: (keyof Values)[]): void {
  const other = Object.keys(values).find((name) => !allowed.includes(name as keyof Values));
  if (other) throw new WrongCall(`${command} does not take --${other}.`);
}

export function onlySource({ sources }: Call, usage: string): string {
  if (sources.length !== 1) throw new WrongCall(`Give ${usage}.`);
  return sources[0];
}

export function packageOf(values: Values): string {
  if (!isPackageName(values.package ?? "")) throw new WrongCall("--package takes a name such as com.example.site.");
  requireOutToCheck(values);
  return values.package as string;
}

export function requireOutToCheck({ check, out }: Values): void {
  if (check && !out) throw new WrongCall("--check needs --out, the file to compare with.");
}
