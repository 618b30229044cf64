import { fieldsOf, isScalar, type Type } from "../model.ts";
import type { Change } from "./index.ts";
import { describe } from "./scalars.ts";

/** A form or a query goes the other way: the server must take all that the old app sends. Each change comes with its key. */
export function* inputChanges(sent: Type | undefined, expected: Type | undefined): Generator<[string, Change]> {
  if (!sent || !expected) return;
  const unmatched = new Map(fieldsOf(sent.shape).map((field) => [field.key, field.type]));
  for (const { key, type } of fieldsOf(expected.shape)) {
    const old = unmatched.get(key);
    unmatched.delete(key);
    if (!type.isNullable && (!old || old.isNullable)) {
      yield [key, { problem: "is now required, and installed apps may not send it", cure: "Make it optional, or give it a default" }];
    } else if (old && !takes(type, old)) {
      yield [key, { problem: `no longer takes every ${describe(old)} that installed apps send`, cure: "Accept the old values too" }];
    }
  }
  for (const key of unmatched.keys()) yield [key, { problem: "is gone, and installed apps still send it", cure: "Keep reading it" }];
}

function takes(expected: Type, sent: Type): boolean {
  const [wanted, given] = [expected.shape, sent.shape];
  if ("item" in wanted) return takes(wanted.item, "item" in given ? given.item : sent);
  if ("item" in given) return false;
  // Whatever a form sends is text.
  if (isScalar(expected, "String") && expected.literal === undefined) return true;
  if (given.kind === "enum") {
    const values = wanted.kind === "enum" ? wanted.entries.map(({ value }) => value) : [expected.literal];
    return given.entries.every(({ value }) => values.includes(value));
  }
  if (isScalar(sent, "Int", "Long")) return isScalar(expected, "Int", "Long", "Double");
  return wanted.kind === "scalar" && isScalar(sent, wanted.name);
}
