// The forms and queries that the settings name, which take the place of those that are found.
import { resolve } from "node:path";
import ts from "typescript";
import { type DeclaredForm, type Field, isScalar, Refusal, type Type } from "../../model/model.ts";
import { printable } from "../../support/words.ts";
import type { Converter, Place } from "../app/converter.ts";
import type { Inspector } from "../app/inspector.ts";
import type { FieldReader } from "./fields.ts";
import type { Inputs } from "./index.ts";
import { intentCandidates } from "./intents.ts";
import { DIALECT_OF_PARSER } from "./libraries.ts";
import { objectsOf, schemaOfType } from "./schemas.ts";
import { FormBuilder } from "./submission.ts";
import type { Schema } from "./trace.ts";

export const fileOfSource = (folder: string, source: string): string => resolve(folder, source.slice(0, source.lastIndexOf("#")));

/** `source` names an exported type or schema, as `FILE#NAME`. */
export function namedSchema(source: string, file: ts.SourceFile | undefined, place: Place, inspector: Inspector): Schema {
  const refuse = (problem: string): Refusal =>
    new Refusal(`The ${place.path} of ${printable(place.routeId)} is set to ${printable(source)}, but ${problem}.`);
  if (!file) throw refuse("the app has no such file");
  const symbol = inspector.exportOf(file, source.slice(source.lastIndexOf("#") + 1));
  if (!symbol) throw refuse("that file exports no such name");

  const definition = symbol.flags & ts.SymbolFlags.Variable ? inspector.definitionOf(symbol) : undefined;
  const value = symbol.flags & ts.SymbolFlags.Variable ? inspector.checker.getTypeOfSymbol(symbol) : undefined;
  const declared = inspector.checker.getDeclaredTypeOfSymbol(symbol);
  const schema = (value && schemaOfType(value, definition ? [definition] : [], inspector)) ?? {
    given: declared,
    parsed: declared,
    nodes: [],
  };
  if (objectsOf(schema.given, inspector).length === 0) throw refuse("that is no object with fields");
  return schema;
}

/** A type does not say how its booleans are spelt, but the code that reads them may. `found` is what that code reads. */
export function withSpellings(fields: readonly Field[], found: readonly Field[]): Field[] {
  return fields.map((field) => {
    const read = found.find(({ key, type }) => key === field.key && isScalar(type, "Boolean"));
    return read && isScalar(field.type, "Boolean") ? { ...field, spelling: read.spelling } : field;
  });
}

/** `found`, with the submissions of `schema` in place of those that the setting is for. Without an intent, that is all of them. */
export function withDeclaredForm(
  found: Inputs,
  { intent, parser }: DeclaredForm,
  schema: Schema,
  place: Place,
  reader: FieldReader,
  inspector: Inspector,
): Inputs {
  const [key, values] = intentCandidates([schema.given], [], inspector)[0] ?? [];
  const ownIntents = key === undefined ? [undefined] : [...values].map((value) => ({ key, value }));
  const usualKey = found.submissions.find((submission) => submission.intent)?.intent?.key ?? key ?? "intent";
  const intents = intent ? [{ key: intent.key ?? usualKey, value: intent.value }] : ownIntents;
  const isReplaced = (value: string | undefined): boolean => !intent || value === intent.value;

  const escapes = found.escapes.filter((other) => other.input === "query" || !isReplaced(other.intent));
  const declared = intents.map((own) => {
    const read = found.submissions.find((submission) => submission.intent?.value === own?.value);
    const isJson = parser ? parser === "json" : (read?.encoding ?? found.body.source) === "json";
    const dialect = parser ? DIALECT_OF_PARSER[parser] : (read?.dialect ?? found.body.dialect);
    const form = new FormBuilder(isJson ? "json" : "form", place, own);
    const fields = withSpellings(
      reader.ofSchema(schema, own, { ...form.carrier(dialect), isDeclared: true }),
      found.submissions.flatMap(({ fields }) => fields),
    );
    escapes.push(...form.escapes);
    const known = { method: read?.method, source: "declared", dialect, needsMultipart: read?.needsMultipart } as const;
    const steps = read?.steps ?? found.steps?.body ?? found.submissions.flatMap((other) => other.steps ?? []);
    return { ...form.build(fields, reader.rules.ofSchema(schema.nodes), known), steps };
  });
  return { ...found, escapes, submissions: [...found.submissions.filter((other) => !isReplaced(other.intent?.value)), ...declared] };
}

/** The `Form` or `Query` class, which has one flat list of fields. `spelt` has their spellings and rules. */
export function classOfSchema(
  { given, parsed }: Schema,
  spelt: readonly Field[],
  place: Place,
  inspector: Inspector,
  converter: Converter,
): Type {
  // What a schema coerces has the type `unknown` on the way in, so the parsed type says what to send.
  const parsedFields = new Map(converter.fieldsOf(inspector.members([parsed]), place).map((field) => [field.key, field]));
  const all = converter.fieldsOf(objectsOf(given, inspector), place).map((field): Field => {
    const result = parsedFields.get(field.key);
    if (!result || !isScalar(field.type, "JsonElement")) return field;
    const isOptional = objectsOf(given, inspector).some((type) => (type.getProperty(field.key)?.flags ?? 0) & ts.SymbolFlags.Optional);
    return { ...result, type: { ...result.type, isNullable: result.type.isNullable || isOptional } };
  });
  const flat = withSpellings(
    all.filter(({ type }) => isFlat(type)),
    spelt,
  );
  const fields = flat.map((field) => ({
    ...field,
    type: { ...field.type, literal: undefined },
    rules: spelt.find(({ key }) => key === field.key)?.rules,
    wire: spelt.find(({ key }) => key === field.key)?.wire,
  }));
  // A form's functions take the other fields, but a query has only its class.
  const left = place.path === "query" ? all.filter(({ type }) => !isFlat(type)).map(({ key }) => key) : [];
  const warning = `${printable(place.routeId)}: query leaves out ${printable(left.join(", "))}, which is no text.`;
  return { shape: { kind: "class", nameHints: [place.name], fields }, isNullable: false, warning: left.length > 0 ? warning : undefined };
}

function isFlat(type: Type): boolean {
  const { shape } = type;
  const item = shape.kind === "List" || shape.kind === "Set" ? shape.item : type;
  return item.shape.kind === "enum" || isScalar(item, "String", "Boolean", "Int", "Long", "Double", "Instant");
}
