// An intent is the field by which an action tells its forms apart.
import type ts from "typescript";
import type { Inspector } from "../app/inspector.ts";
import { discriminator } from "../app/kinds.ts";
import { objectsOf } from "./schemas.ts";
import type { Read } from "./trace.ts";

/** Its usual names. */
export const INTENT_KEYS: readonly string[] = ["intent", "_intent", "_action", "action"];

const MAX_INTENTS = 100;

/** The fields that `schemas` limit to some texts, or that the code compares with text, each with those texts. The usual names come first. */
export function intentCandidates(schemas: ts.Type[], reads: Read[], inspector: Inspector): [string, Set<string>][] {
  const candidates = new Map<string, Set<string>>();
  const add = (key: string, values: Iterable<string>): void => {
    candidates.set(key, new Set([...(candidates.get(key) ?? []), ...values]));
  };
  for (const schema of schemas) {
    for (const key of [INTENT_KEYS, variantKey(schema, inspector) ?? []].flat()) {
      for (const object of objectsOf(schema, inspector)) add(key, textsOf(object, key, inspector) ?? []);
    }
  }
  for (const read of reads) if (!read.uses.has("true")) add(read.key, read.comparedWith);
  const rank = (key: string): number => (INTENT_KEYS.includes(key) ? INTENT_KEYS.indexOf(key) : INTENT_KEYS.length);
  return [...candidates].filter(([, values]) => values.size > 0 && values.size <= MAX_INTENTS).sort(([a], [b]) => rank(a) - rank(b));
}

/** The field whose text tells the objects of a union apart. */
export function variantKey(schema: ts.Type, inspector: Inspector): string | undefined {
  const found = discriminator(objectsOf(schema, inspector), inspector);
  return found?.variants.every(([tag]) => typeof tag === "string") ? found.key : undefined;
}

/** The texts that the property `key` of `object` can be. Undefined if it is missing, or can be any. */
export function textsOf(object: ts.Type, key: string, inspector: Inspector): string[] | undefined {
  const type = inspector.propertyType(object, key);
  const members = type ? inspector.members([type]).filter((member) => !inspector.isAbsent(member)) : [];
  const texts = members.flatMap((member) => (member.isStringLiteral() ? [member.value] : []));
  return texts.length > 0 && texts.length === members.length ? texts.sort() : undefined;
}

export function requiresKey(schema: ts.Type, key: string, inspector: Inspector): boolean {
  return objectsOf(schema, inspector).every((object) => {
    const type = inspector.propertyType(object, key);
    return type !== undefined && !inspector.members([type]).some((member) => inspector.isAbsent(member));
  });
}
