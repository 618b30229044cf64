// What the step reader knows of a value: how it was computed, without the names of the app's variables and functions.
import { createHash } from "node:crypto";
import type ts from "typescript";
import { Bindings } from "./bindings.ts";

/**
 * How a value depends on the request. An `outcome` was decided by the request's values, as a query's result is. Tests of it
 * count, but it is not followed into functions.
 */
export const Reach = { none: 0, request: 1, outcome: 2, value: 3 } as const;

export interface Flow {
  /** Equal for equal computations. */
  text: string;
  reach: number;
  /** The names by which it was taken out of the request's data. */
  keys: readonly string[];
  /** Those of an object or an array that the code wrote out. */
  properties?: Map<string, Flow>;
  closure?: { node: ts.FunctionLikeDeclaration; variables: Variables };
  /** Set for a text, a number or a regular expression that the code wrote out. */
  literal?: string | number;
}

export const digest = (text: string, length = 12): string => createHash("sha256").update(text).digest("base64url").slice(0, length);

export const fixed = (text: string, reach: number = Reach.none): Flow => ({ text, reach, keys: [] });

/** A value that does not come from the request or from the code itself, such as the user. */
export const OTHER: Flow = fixed("_");

export function joined(operation: string, parts: readonly Flow[]): Flow {
  const text = `${operation}(${parts.map((part) => part.text).join()})`;
  const reach = parts.reduce((most, part) => Math.max(most, part.reach), 0);
  return { text: text.length > 40 ? digest(text) : text, reach, keys: [...new Set(parts.flatMap(({ keys }) => keys))] };
}

export function objectFlow(properties: Map<string, Flow>): Flow {
  const entries = [...properties].sort(([a], [b]) => (a < b ? -1 : 1));
  return {
    ...joined(
      entries.map(([key]) => key).join(),
      entries.map(([, flow]) => flow),
    ),
    properties,
  };
}

/** A value that is either. A property of it is either's too. */
export function either(first: Flow, second: Flow): Flow {
  if (first.text === second.text) return first.reach >= second.reach ? first : second;
  if (!first.properties || !second.properties) return joined("or", [first, second]);
  const merged = new Map(first.properties);
  for (const [key, flow] of second.properties) merged.set(key, merged.has(key) ? either(merged.get(key) as Flow, flow) : flow);
  return objectFlow(merged);
}

export class Variables extends Bindings<Flow> {}
