// Writes the actions of the random forms, and the calls of their generated functions in each language.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ContractUpdate } from "../../ts-codegen/src/cli/update.ts";
import { type Contract, type Field, fieldsOf, innermostShape, type Named, type Shape } from "../../ts-codegen/src/model/model.ts";
import * as kotlin from "../../ts-codegen/src/print/kotlin/text.ts";
import * as swift from "../../ts-codegen/src/print/swift/text.ts";
import { AppReader } from "../../ts-codegen/src/read/app/index.ts";
import { uncapitalized } from "../../ts-codegen/src/support/words.ts";
import { type FormCase, type Given, SHOW_MODULE } from "./cases.ts";

interface Language {
  argument(name: string, value: string): string;
  list(items: string[]): string;
  entry(type: string, name: string): string;
  leaf(given: Exclude<Given, { kind: "list" | "object" }>): string;
}

export const KOTLIN: Language = {
  argument: (name, value) => `${name} = ${value}`,
  list: (items) => `listOf(${items.join(", ")})`,
  entry: (type, name) => `${type}.${name}`,
  leaf(given) {
    if (given.kind === "file") return `FormFile(${kotlin.literal(given.name)}, flowOf(${kotlin.literal(given.text)}.encodeToByteArray()))`;
    if (given.kind === "date") return `Instant.fromEpochMilliseconds(${given.value})`;
    return given.kind === "number" ? given.value.toExponential() : kotlin.constant(given.value);
  },
};

export const SWIFT: Language = {
  argument: (name, value) => `${name}: ${value}`,
  list: (items) => `[${items.join(", ")}]`,
  entry: (_, name) => `.${uncapitalized(name)}`,
  leaf(given) {
    if (given.kind === "file") return `FormFile(name: ${swift.literal(given.name)}, data: Data(${swift.literal(given.text)}.utf8))`;
    if (given.kind === "date") return `Date(timeIntervalSince1970: ${given.value / 1000})`;
    if (given.kind === "number") return given.value.toExponential();
    return typeof given.value === "string" ? swift.literal(given.value) : String(given.value);
  },
};

/** Writes an app with a route for each case into `folder`, and returns its contract. */
export function writeFormApp(folder: string, cases: FormCase[]): Contract {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "show.ts"), SHOW_MODULE);
  for (const { id, module } of cases) writeFileSync(join(folder, `${id}.ts`), module);
  const app = {
    routes: cases.map(({ id }) => ({ id, path: id, file: `${id}.ts` })),
    appFolder: folder,
    site: { basename: "/", hasDataUrls: true },
  };
  return new ContractUpdate(join(folder, "contract.json")).contractOf(new AppReader(folder, app), () => {});
}

/** An expression for each call. Only the names come from the contract, so a wrong type fails to compile. */
export function submissionsIn(language: Language, cases: FormCase[], contract: Contract): string[] {
  function argumentsOf(given: Record<string, Given>, fields: readonly Field<Named>[]): string {
    const all = Object.entries(given).map(([key, value]) => {
      const field = fields.find((candidate) => candidate.key === key);
      if (!field) throw new Error(`The generator did not find the field ${key}.`);
      return language.argument(field.name, textOf(value, innermostShape(field.type)));
    });
    return all.join(", ");
  }
  function textOf(given: Given, shape: Shape<Named>): string {
    if (given.kind === "list") return language.list(given.items.map((item) => textOf(item, shape)));
    if (given.kind === "object") return `${"name" in shape && shape.name}(${argumentsOf(given.fields, fieldsOf<Named>(shape))})`;
    if (given.kind !== "enum" || shape.kind !== "enum") return language.leaf(given);
    return language.entry(shape.name, given.value === "low" ? "Low" : "VeryHigh");
  }
  return cases.flatMap(({ id, calls }) => {
    const route = contract.routes.find((candidate) => candidate.id === id);
    return calls.map(({ intent, given }) => {
      const name = intent === "send-later" ? "sendLater" : (intent ?? "form");
      const fields = route?.submissions.find((submission) => submission.name === name)?.fields ?? [];
      return `${route?.name}Page().${name}(${argumentsOf(given.fields, fields)})`;
    });
  });
}
