// What the walker knows of an expression's value without running it.
import type ts from "typescript";
import type { Dialect } from "../../model/model.ts";
import { Bindings } from "../code/bindings.ts";
import type { Read, Source } from "./trace.ts";

export type Primitive = string | number | boolean | null | undefined;

export type Value =
  /** `from` has the fields that it was computed from, `madeFrom` the whole data if it was, and `node` is where it was written. */
  | { kind: "unknown"; from: readonly Read[]; madeFrom?: Source; node?: ts.Node; isTruthy?: boolean }
  | { kind: "constant"; value: Primitive; from: readonly Read[] }
  | { kind: "object"; properties: Map<string, Value>; spreads: Value[]; node?: ts.Node }
  | { kind: "function"; node: ts.FunctionLikeDeclaration; scope: Scope }
  | { kind: "request" | "url" }
  /** A body or a query that has not been parsed. */
  | { kind: "text"; source: Source }
  /** A `FormData` or a `URLSearchParams`. */
  | { kind: "entries"; source: Source }
  /** An object with a property for each field, as from `Object.fromEntries` or `request.json()`. */
  | { kind: "record"; source: Source; dialect: Dialect }
  /** What a schema with these `keys` has made of a record. */
  | { kind: "parsed"; source: Source; keys: ReadonlySet<string> }
  /** With `isDefined`, a fallback or a conversion has taken the place of a missing field. */
  | { kind: "field"; read: Read; isDefined?: boolean };

export type ValueOf<Kind> = Value & { kind: Kind };

export class Scope extends Bindings<Value> {}

export const constant = (value: Primitive, from: readonly Read[] = []): Value => ({ kind: "constant", value, from });

export const objectOf = (properties: Record<string, Value>): Value => ({
  kind: "object",
  properties: new Map(Object.entries(properties)),
  spreads: [],
});

/** A value that nothing is known of, except that it was computed from `values`. */
export const computedFrom = (values: readonly Value[], node?: ts.Node): ValueOf<"unknown"> => ({
  kind: "unknown",
  from: [...new Set(values.flatMap(readsIn))],
  node,
});

/** The source of the whole data that `values` hold, or were made from. */
export function wholeSourceIn(values: readonly Value[]): Source | undefined {
  for (const part of values.flatMap(contentsOf)) {
    if (part.kind === "entries" || part.kind === "record" || (part.kind === "text" && part.source !== "query")) return part.source;
    if (part.kind === "unknown" && part.madeFrom) return part.madeFrom;
  }
}

/** The result of code that may have turned the data in `values` into another form. */
export const madeFrom = (values: readonly Value[]): Value => ({ ...computedFrom(values), madeFrom: wholeSourceIn(values) });

export const UNKNOWN: Value = computedFrom([]);

/** `value`, and all that its objects hold. */
export function contentsOf(value: Value): Value[] {
  const found = new Set([value]);
  for (const part of found)
    if (part.kind === "object") for (const inner of [...part.properties.values(), ...part.spreads]) found.add(inner);
  return [...found];
}

export function readsIn(value: Value): Read[] {
  return contentsOf(value).flatMap((part) => (part.kind === "field" ? [part.read] : "from" in part ? part.from : []));
}

/** Whether `value` is, or holds, a part of the request. */
export function holdsInput(value: Value): boolean {
  return contentsOf(value).some(({ kind }) => !["unknown", "constant", "object", "function"].includes(kind));
}

/** Undefined if it could be either. */
export function truthOf(value: Value): boolean | undefined {
  if (value.kind === "constant") return Boolean(value.value);
  if (value.kind === "unknown") return value.isTruthy;
  return ["field", "parsed", "text"].includes(value.kind) ? undefined : true;
}

export const isNullish = (value: Value): boolean => value.kind === "constant" && (value.value === null || value.value === undefined);

export const textOf = (value: Value | undefined): string | undefined =>
  value?.kind === "constant" && typeof value.value === "string" ? value.value : undefined;
