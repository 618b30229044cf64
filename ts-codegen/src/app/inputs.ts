import { resolve } from "node:path";
import ts from "typescript";
import { type Field, isScalar, Refusal, type Type } from "../model.ts";
import { printable } from "../words.ts";
import type { Converter, Place } from "./converter.ts";
import type { Inspector } from "./inspector.ts";

export const fileOfSource = (folder: string, source: string): string => resolve(folder, source.slice(0, source.lastIndexOf("#")));

/** The class for a route's form or query. `source` names an exported type or schema, as `FILE#NAME`. */
export function inputType(source: string, file: ts.SourceFile | undefined, place: Place, inspector: Inspector, converter: Converter): Type {
  const refuse = (problem: string): Refusal =>
    new Refusal(`The ${place.path} of ${printable(place.routeId)} is set to ${printable(source)}, but ${problem}.`);
  if (!file) throw refuse("the app has no such file");
  const symbol = inspector.exportOf(file, source.slice(source.lastIndexOf("#") + 1));
  if (!symbol) throw refuse("that file exports no such name");
  const [given, parsed] = typesOfSchema(symbol, inspector);
  if (inspector.members([given]).some((type) => inspector.properties(type).length === 0)) throw refuse("that is no object with fields");

  // What a schema coerces has the type `unknown` on the way in, so the parsed type says what to send.
  const parsedFields = new Map(converter.fieldsOf(inspector.members([parsed]), place).map((field) => [field.key, field]));
  const fields = converter.fieldsOf(inspector.members([given]), place).map((field): Field => {
    const result = parsedFields.get(field.key);
    if (!result || !isScalar(field.type, "JsonElement")) return field;
    const isOptional = inspector.members([given]).some((type) => (type.getProperty(field.key)?.flags ?? 0) & ts.SymbolFlags.Optional);
    return { ...result, type: { ...result.type, isNullable: result.type.isNullable || isOptional } };
  });
  const left = fields.filter(({ type }) => !fitsForm(type)).map(({ key }) => key);
  const warning = `${printable(place.routeId)}: ${place.path} leaves out ${printable(left.join(", "))}, which is no text. Send it with ActionBody.multipart.`;
  return {
    shape: { kind: "class", names: [place.name], fields: fields.filter(({ type }) => fitsForm(type)) },
    isNullable: false,
    warning: left.length > 0 ? warning : undefined,
  };
}

/** What is given to a schema, and what it makes of that. For a plain type the two are one. */
function typesOfSchema(symbol: ts.Symbol, inspector: Inspector): [given: ts.Type, parsed: ts.Type] {
  const value = symbol.flags & ts.SymbolFlags.Variable ? inspector.checker.getTypeOfSymbol(symbol) : undefined;
  const standard = value && inspector.propertyType(value, "~standard");
  const types = standard && inspector.propertyType(standard, "types");
  const [given, parsed] = ["input", "output"].map((side) =>
    types ? inspector.propertyType(inspector.checker.getNonNullableType(types), side) : value && inspector.propertyType(value, `_${side}`),
  );
  const declared = inspector.checker.getDeclaredTypeOfSymbol(symbol);
  return [given ?? declared, parsed ?? declared];
}

function fitsForm(type: Type): boolean {
  const { shape } = type;
  const item = shape.kind === "List" || shape.kind === "Set" ? shape.item : type;
  return item.shape.kind === "enum" || isScalar(item, "String", "Boolean", "Int", "Long", "Double", "Instant");
}
