// What a schema's code says of how its value must be spelt in a form.
import ts from "typescript";
import { type Dialect, type Field, innermostShape, isScalar, type Scalar, type Spelling } from "../../model/model.ts";
import type { Inspector } from "../app/inspector.ts";
import type { SchemaCode } from "../code/rules.ts";

const FORMAT_CHECKS = ["regex", "length", "date", "time", "iso.date", "iso.time", "isoDate", "isoDateTime", "isoTime", "digits"];
const CONVERTING_CALLS = /^(coerce\.|preprocess$|numeric$|checkbox$|stringbool$|transform$|to[A-Z]|union$|or$)/;

const converterText = ({ calls }: SchemaCode): string => (calls.get("transform") ?? calls.get("preprocess"))?.[0]?.getText() ?? "";

/** What a `transform` or a `preprocess` makes of text, where it is one of the usual conversions. */
export function convertedBy(code: SchemaCode, parsed: ts.Type[]): Scalar | undefined {
  const text = converterText(code);
  const gives = (flags: ts.TypeFlags): boolean => parsed.length > 0 && parsed.every((type) => type.flags & flags);
  if (gives(ts.TypeFlags.NumberLike) && /^(Number|parseFloat)$|^\(?(\w+)\)?\s*=>\s*(Number|parseFloat)\(\2\)$/.test(text)) return "Double";
  return gives(ts.TypeFlags.BooleanLike) && /^\(?(\w+)\)?\s*=>\s*\1\s*===?\s*["'](on|true)["']$/.test(text) ? "Boolean" : undefined;
}

/** A conversion that follows such a check gets only text of that format, which a number or an instant may not have. */
export const checksFormat = ({ calls }: SchemaCode): boolean => FORMAT_CHECKS.some((name) => calls.has(name));

/** Whether options choose the texts that are true and false. */
export const hasOwnSpelling = ({ calls }: SchemaCode): boolean =>
  /\b(truthy|falsy|trueValue)\b/.test((calls.get("stringbool") ?? calls.get("checkbox"))?.[0]?.getText() ?? "");

/** Whether a missing value stays missing, or is known to become false or an empty list. */
export function fallsBackToNothing({ fallback }: SchemaCode, inspector: Inspector): boolean {
  const value = fallback && ts.isIdentifier(fallback) ? (inspector.definitionOf(inspector.symbolOf(fallback)) ?? fallback) : fallback;
  return !value || /^(\(\)\s*=>\s*)?(false|undefined|null|\[\s*\])$/.test(value.getText());
}

/** Undefined for a boolean that is sent as `true` or `false`. */
export function spellingOf(code: SchemaCode, dialect: Dialect, inspector: Inspector): Spelling | undefined {
  const { calls } = code;
  const converter = converterText(code);
  if (calls.has("stringbool") || /["']true["']/.test(converter)) return undefined;
  if (dialect === "conform" || calls.has("checkbox")) return fallsBackToNothing(code, inspector) ? "checkbox" : "on-only";
  // Zod refuses a missing key before it converts anything, while empty text converts to false.
  return calls.has("coerce.boolean") || /["']on["']/.test(converter) ? "on-or-empty" : undefined;
}

/** Whether the schema wants a value that no text becomes, or a spelling that the generated code does not know. */
export function cannotRead({ type, wire }: Field, code: SchemaCode, dialect: Dialect): boolean {
  const isChecked = ["zod", "valibot"].some((name) => [...code.modules].some((module) => module.startsWith(name)));
  const converts = dialect === "conform" || wire === "json" || [...code.calls.keys()].some((name) => CONVERTING_CALLS.test(name));
  const needsConversion = isScalar({ ...type, shape: innermostShape(type) }, "Boolean", "Long", "Double", "Instant", "JsBigInt");
  return hasOwnSpelling(code) || (isChecked && needsConversion && !converts);
}
