// A type as a contract writes it, such as `Map<String, List<Comment>?>`.
import { type Declaration, isDeclaration, type Named, SCALARS, type Shape, type Type } from "../model/model.ts";

const MAX_NESTING = 64;

export function typeText({ shape, isNullable }: Type<Named>): string {
  const mark = isNullable ? "?" : "";
  if (isDeclaration(shape)) return shape.name + mark;
  if (shape.kind === "scalar") return shape.name + mark;
  return `${shape.kind}<${shape.kind === "Map" ? `${typeText(shape.key)}, ` : ""}${typeText(shape.item)}>${mark}`;
}

/** Undefined if `text` is no type, or names one that `declared` lacks. */
export function parseType(text: string, declared: Map<string, Declaration<Named>>): Type<Named> | undefined {
  const tokens = (text.match(/[^<>,?\s]+|\S/g) ?? []).reverse();
  const take = (token: string): boolean => tokens.at(-1) === token && tokens.pop() !== undefined;

  function shape(depth: number): Shape<Named> | undefined {
    const word = tokens.pop() ?? "";
    const name = SCALARS.find((known) => known === word);
    if (name) return { kind: "scalar", name };
    if (!take("<")) return declared.get(word);
    const first = type(depth + 1);
    const second = take(",") ? (type(depth + 1) ?? null) : undefined;
    if (!first || second === null || !take(">")) return undefined;
    if (word === "Map") return second && { kind: word, key: first, item: second };
    return !second && (word === "List" || word === "Set" || word === "JsPromise") ? { kind: word, item: first } : undefined;
  }

  function type(depth: number): Type<Named> | undefined {
    const found = depth < MAX_NESTING ? shape(depth) : undefined;
    return found && { shape: found, isNullable: take("?") };
  }

  const whole = type(0);
  return tokens.length === 0 ? whole : undefined;
}
