// An app reads a value that it does not know as Unknown. That is right for a new value, but not for an old one under a new name.
import type { EnumShape, Named, Tag, Type } from "../../model/model.ts";
import { isSameMember } from "../../naming/carry.ts";
import { breaking, SAFE, unchecked, type Verdict } from "./report.ts";

const KEEP_VALUES = "Keep sending the old values";

/** `now` is undefined if the server's type no longer lists its values. */
export function valuesVerdict(old: readonly Tag[], now: readonly Tag[] | undefined): Verdict {
  if (!now) return unchecked("no longer has a type that lists its values", "Declare them, or run verify");
  const missingFrom = (list: readonly Tag[], other: readonly Tag[]): Tag[] =>
    list.filter((tag) => !other.map(String).includes(String(tag)));
  const [left, joined] = [missingFrom(old, now), missingFrom(now, old)];
  if (left.length === 0 || joined.length === 0) return SAFE;
  const show = (tags: Tag[]): string =>
    tags
      .slice(0, 5)
      .map((tag) => JSON.stringify(tag))
      .join(", ");
  return breaking(`has lost ${show(left)} and gained ${show(joined)}, which installed apps read as Unknown`, KEEP_VALUES);
}

/** Undefined for a type that can have any value. */
export function listedValues({ shape, literal }: Type): Tag[] | undefined {
  if (shape.kind === "enum") return shape.entries.map(({ value }) => value);
  if (shape.kind === "scalar" && shape.name === "Boolean" && literal === undefined) return [false, true];
  return literal === undefined ? undefined : [literal];
}

export function enumVerdict(old: EnumShape<Named>, now: Type): Verdict {
  // The members of a TypeScript enum have names, which show when a value has come to mean another.
  const entries = now.shape.kind === "enum" ? now.shape.entries : [];
  for (const before of old.entries) {
    const { value } = before;
    const namesake = entries.find((entry) => isSameMember(before, entry));
    if (namesake && namesake.value !== value) {
      return breaking(`now sends ${namesake.label} as ${JSON.stringify(namesake.value)}, not ${JSON.stringify(value)}`, KEEP_VALUES);
    }
  }
  return valuesVerdict(
    old.entries.map(({ value }) => value),
    listedValues(now),
  );
}
