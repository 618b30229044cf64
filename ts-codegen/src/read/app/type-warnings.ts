// Warnings for types whose values may arrive differently from how they are declared.
import ts from "typescript";
import type { Type } from "../../model/model.ts";
import { printable } from "../../support/words.ts";
import type { Inspector } from "./inspector.ts";
import { hasOtherKeys } from "./kinds.ts";

/** The encoder sends a function as undefined. */
export function absenceOf(members: ts.Type[], inspector: Inspector): Type["absence"] {
  const absent = members.filter((type) => inspector.isAbsent(type) || inspector.isFunction(type));
  const nulls = absent.filter(({ flags }) => flags & ts.TypeFlags.Null);
  if (absent.length === 0) return "never";
  return nulls.length === 0 ? "undefined" : nulls.length === absent.length ? "null" : undefined;
}

export function whyUntyped(members: ts.Type[], { checker }: Inspector): string {
  if (members.some(({ flags }) => flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown))) {
    const cure = "Give it a type, or install or generate what its module imports";
    return `its type is any or unknown. A promise or a cycle inside it would fail the page. ${cure}`;
  }
  const texts = members.map((type) => checker.typeToString(type));
  return `Kotlin has no type for ${printable(texts.sort().join(" | "), 80)}. Narrow it to one kind of value to get one`;
}

/** The encoder waits only for a real Promise. A query builder that can be awaited is sent as its inner fields. */
export function warningAboutThenable(members: ts.Type[], inspector: Inspector): string | undefined {
  const isReal = (type: ts.Type): boolean =>
    inspector.builtInName(type) === "Promise" ||
    (Boolean((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class) && inspector.builtInBase(type) === "Promise");
  const thenable = members.find((type) => type.getProperty("then") && !(type.isIntersection() ? type.types : [type]).some(isReal));
  return thenable && "can be awaited, but may be no Promise, which alone is sent as one. Wrap it in Promise.resolve";
}

/** What the class that is made of `members` may get wrong. */
export function warningAbout(members: ts.Type[], inspector: Inspector): string | undefined {
  // A class with toJSON is not meant to be read by its fields, but its fields are what the encoder sends.
  const opaque = members.find((type) => (type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class && type.getProperty("toJSON"));
  if (opaque) {
    const name = printable(inspector.checker.typeToString(opaque), 80);
    return `is an instance of ${name}, which is sent as its inner fields. Convert it in the loader, or use a contract's setting replace`;
  }
  return members.some(hasOtherKeys) ? "has keys besides its fields, which its class drops. With a contract it is a Map" : undefined;
}
