// Whether a schema's field still takes all that an installed app sends for it, with the same meaning.
import { type Field, isScalar, type Type } from "../../model/model.ts";
import { breaking, SAFE, unchecked, type Verdict } from "./report.ts";

export const ACCEPT_OLD = "Accept the old values too";
export const REQUIRED = ["is now required, and installed apps may not send it", "Make it optional, or give it a default"] as const;

const CHECK_OLD = "Check that what installed apps send still passes, and means the same";

/** These only refuse values, so dropping one is safe. Any other rule may change a value. */
const PURE_CHECKS =
  /^(min|max|gte?|lte?|length|regex|refine|superRefine|check|multipleOf|(min|max)(Length|Value|Size)|email|url|uuid|cuid2?|non[eE]mpty|(non)?(positive|negative)|integer|(starts|ends)With|includes|strict|strictObject)\(/;

export function presenceVerdict(old: Field | undefined, now: Field): Verdict {
  if (old?.sendsNull && !now.acceptsNull && !now.isGuessed) return breaking("no longer takes null, which installed apps send", ACCEPT_OLD);
  const isAlwaysSent = old && (!old.type.isNullable || old.sendsNull);
  if (isAlwaysSent || (now.type.isNullable && !now.sendsNull)) return SAFE;
  return breaking(...REQUIRED);
}

export function spellingVerdict(old: Field, now: Field, version: number): Verdict {
  if (version > 2 && old.wire !== now.wire && (old.wire === "json" || now.wire === "json" || !now.wire)) {
    return unchecked("is read by a parser that spells it in another way", CHECK_OLD);
  }
  // Version 2 missed some of the defaults that are true.
  if (
    old.spelling === now.spelling ||
    !isScalar(now.type, "Boolean") ||
    (version === 2 && now.spelling === "on-only" && !isTrueDefault(now))
  )
    return SAFE;
  const problem = `is now read as ${now.spelling ? "a checkbox" : "true or false"}, which is not how installed apps send it`;
  if (version === 1) return unchecked(problem, ACCEPT_OLD, false);
  const keepsMeaning = old.spelling && now.spelling && now.spelling !== "on-only";
  return keepsMeaning ? unchecked("is read as another kind of checkbox", "Check that false still arrives") : breaking(problem, ACCEPT_OLD);
}

const isTrueDefault = ({ codeOfRules = {} }: Field): boolean => Object.values(codeOfRules).includes("default(true)");

type HasRules = Pick<Field, "rules" | "codeOfRules">;

/** `wasRequired` says that installed apps always send the value, so that a new default changes nothing for them. */
export function rulesVerdict(old: HasRules, now: HasRules, version: number, wasRequired = false): Verdict {
  const [before, after] = [old, now].map(({ rules = [] }) => (version > 2 ? rules : rules.filter(isComparableWithVersion2)));
  const isHarmless = (rule: string): boolean => before.some((other) => isLooser(rule, other)) || (wasRequired && /^default\(/.test(rule));
  const added = after.filter((rule) => !before.includes(rule) && !isHarmless(rule));
  if (added.length > 0 && version === 1) return unchecked("has rules, which the contract does not record", CHECK_OLD, false);
  const codes = added.map((rule) => (now.codeOfRules?.[rule] ?? rule).replace(/\s+/g, " ").slice(0, 100));
  if (added.length > 0) return unchecked(`has a new or changed rule: ${[...new Set(codes)].join(", ")}`, CHECK_OLD);
  const lost = before.find((rule) => !after.includes(rule) && !PURE_CHECKS.test(rule));
  return lost && version > 2 ? unchecked(`no longer has its ${lost.replace(/\(.*/, "")}`, CHECK_OLD) : SAFE;
}

/** Version 2 hashed code in another way, and took fewer calls for rules. */
const isComparableWithVersion2 = (rule: string): boolean => !rule.includes("#") && PURE_CHECKS.test(rule);

function isLooser(rule: string, old: string): boolean {
  const [[, name, bound], [, oldName, oldBound]] = [rule, old].map((text) => /^(\w+)\((-?[\d.]+)\)$/.exec(text) ?? []);
  if (name === undefined || name !== oldName) return false;
  return /^(max|lt)/.test(name) ? Number(bound) > Number(oldBound) : /^(min|gt)/.test(name) && Number(bound) < Number(oldBound);
}

/** Whether every value of `sent` is one of `expected`. */
export function accepts(expected: Type, sent: Type, isAssumedWhole = false): boolean {
  const [wanted, given] = [expected.shape, sent.shape];
  const valuesOf = ({ shape, literal }: Type): unknown[] | undefined =>
    shape.kind === "enum"
      ? shape.entries.map(({ value }) => value)
      : literal === undefined || typeof literal === "boolean"
        ? undefined
        : [literal];
  const [allowed, possible] = [valuesOf(expected), valuesOf(sent)];
  if (allowed) return possible?.every((value) => allowed.includes(value)) ?? false;
  if (given.kind === "enum") return isScalar(expected, typeof given.entries[0].value === "string" ? "String" : "Double");
  if (isScalar(sent, "Int", "Long") || (isAssumedWhole && isScalar(sent, "Double"))) return isScalar(expected, "Int", "Long", "Double");
  return wanted.kind === "scalar" && isScalar(sent, wanted.name);
}
