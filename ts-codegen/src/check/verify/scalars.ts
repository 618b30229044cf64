// Which values each of Kotlin's scalar types reads. As in kotlinx.serialization's Json, a number or a boolean may come in quotes.
import type { Scalar } from "../../model/model.ts";

/** A value that holds no others, by its kind in an outline. */
export interface Leaf {
  kind: string;
  /** That of a string, a number, a BigInt or a boolean. */
  text?: string;
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const INSTANT = /^(\d{4}|[+-]\d{4,})-(\d\d)-(\d\d)T([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d{1,9})?(Z|[+-]\d\d(:\d\d){0,2})$/i;
const MAX_DIGITS = 400;

/** The exact value of a number, a BigInt or digits in quotes, if it is whole. */
function integerOf({ kind, text = "" }: Leaf): bigint | undefined {
  const [, whole, fraction = "", power = "0"] = /^(-?\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/i.exec(text) ?? [];
  const shift = Number(power) - fraction.length;
  if (whole === undefined || (kind === "string" && fraction) || Math.abs(shift) > MAX_DIGITS) return undefined;
  const [digits, scale] = [BigInt(whole + fraction), 10n ** BigInt(Math.abs(shift))];
  if (shift >= 0) return digits * scale;
  return digits % scale === 0n ? digits / scale : undefined;
}

export function fitsBits(leaf: Leaf, bits: number): boolean {
  const value = integerOf(leaf);
  return value !== undefined && BigInt.asIntN(bits, value) === value;
}

function isDouble(leaf: Leaf): boolean {
  const { kind, text = "" } = leaf;
  if (kind === "integer" || kind === "number") return true;
  const value = Number(text);
  if (kind === "bigint") return Number.isFinite(value) && BigInt(value) === integerOf(leaf);
  return kind === "string" && NUMBER.test(text) && Number.isFinite(value);
}

function isInstant({ kind, text = "" }: Leaf): boolean {
  const [, year, month, day] = (INSTANT.exec(text) ?? []).map(Number);
  // A year of the same 400-year cycle has the same days.
  const date = new Date(Date.UTC(2000 + (year % 400), month - 1, day));
  return kind === "date" || (date.getUTCMonth() === month - 1 && date.getUTCDate() === day);
}

const isOneOf =
  (...kinds: string[]) =>
  ({ kind }: Leaf): boolean =>
    kinds.includes(kind);

/** The scalars that are not here can hold other values. */
export const READS_LEAF: Partial<Record<Scalar, (leaf: Leaf) => boolean>> = {
  String: isOneOf("string", "date", "bigint", "url"),
  Boolean: ({ text = "" }) => /^(true|false)$/i.test(text),
  Int: (leaf) => fitsBits(leaf, 32),
  Long: (leaf) => leaf.kind === "date" || fitsBits(leaf, 64),
  Double: isDouble,
  Instant: isInstant,
  JsBigInt: (leaf) => integerOf(leaf) !== undefined,
  JsUrl: isOneOf("url", "string"),
  JsSymbol: isOneOf("symbol", "string"),
  JsRegExp: isOneOf("regexp"),
  JsTagged: isOneOf("tagged"),
  TurboStreamJsError: isOneOf("error", "sanitized-error"),
};
