import { isDeclaration, type Scalar, type Shape, scalar, type Tag, type Type } from "../../model/model.ts";

/** What a value is on the wire, as far as a field that holds no other values can tell. */
type Leaf = Scalar | "text enum" | "number enum";

const WHOLE: Leaf[] = ["Int", "Long", "number enum"];

/** What each leaf reads besides itself, in Kotlin and in Swift, without losing or changing a value. */
const ALSO_READS: Partial<Record<Leaf, Leaf[]>> = {
  String: ["text enum", "Instant", "JsUrl", "JsBigInt"],
  "text enum": ["String"],
  "number enum": [...WHOLE, "Double"],
  Double: WHOLE,
  Long: WHOLE,
  Int: ["number enum"],
  JsBigInt: WHOLE,
};

function leafOf(shape: Shape): Leaf | undefined {
  if (shape.kind === "enum") return typeof shape.entries[0].value === "number" ? "number enum" : "text enum";
  return shape.kind === "scalar" ? shape.name : undefined;
}

/** With `isAssumedWhole`, the app has taken TypeScript's `number` for a whole one all along, so that is no change. */
export function readsLeaf(old: Shape, now: Shape, isAssumedWhole: boolean): boolean {
  const [reader, sent] = [leafOf(old), leafOf(now)];
  if (!reader || !sent) return false;
  if (isAssumedWhole && WHOLE.includes(reader) && (WHOLE.includes(sent) || sent === "Double")) return true;
  return reader === sent || (ALSO_READS[reader]?.includes(sent) ?? false);
}

const WORDS: Partial<Record<string, string>> = {
  String: "string",
  Boolean: "boolean",
  Int: "whole number",
  Long: "whole number",
  Double: "number",
  Instant: "Date",
  ByteArray: "Uint8Array",
  JsBigInt: "bigint",
  JsUrl: "URL",
  JsRegExp: "RegExp",
  TurboStreamJsError: "Error",
  JsonElement: "value of no one type",
  List: "array",
  JsPromise: "promise",
  "form-file": "file",
};

/** In TypeScript's words, as the line is for whoever changed the server. */
export function describe({ shape }: Type): string {
  if (shape.kind === "enum") return `${typeof shape.entries[0].value} literal`;
  if (isDeclaration(shape)) return shape.kind === "class" && shape.isTuple ? "tuple" : "object";
  if (shape.kind === "Map" && shape.isRecord) return "Record";
  const name = shape.kind === "scalar" ? shape.name : shape.kind;
  return WORDS[name] ?? name;
}

export const withArticle = (type: Type): string => (/^[aeioE]/.test(describe(type)) ? "an " : "a ") + describe(type);

export function typeOfTag(tag: Tag): Type {
  const name = typeof tag === "string" ? "String" : typeof tag === "boolean" ? "Boolean" : Number.isInteger(tag) ? "Long" : "Double";
  return { ...scalar(name), literal: tag };
}
