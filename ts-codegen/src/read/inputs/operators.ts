// What JavaScript's operators and conversions give for what the walker knows, and what they show of a field.
import ts from "typescript";
import type { Trace, Use } from "./trace.ts";
import { computedFrom, constant, isNullish, madeFrom, type Primitive, readsIn, textOf, truthOf, UNKNOWN, type Value } from "./values.ts";

const { SyntaxKind } = ts;

export function isEqual(left: Value, right: Value, trace: Trace, isLoose = false): Value {
  if (left.kind === "constant" && right.kind === "constant") {
    const isSame = left.value === right.value || (isLoose && isNullish(left) && isNullish(right));
    return constant(isSame, [...left.from, ...right.from]);
  }
  const [subject, other] = left.kind === "constant" ? [right, left] : [left, right];
  const text = textOf(other);
  if (other.kind === "constant") trace.test(subject);
  else for (const side of [left, right]) trace.use(side, "text");
  if (subject.kind === "field" && text) {
    subject.read.comparedWith.add(text);
    trace.use(subject, text === "on" ? "on" : text === "true" || text === "false" ? "true" : "text");
  }
  return computedFrom([left, right]);
}

export function not(value: Value, trace: Trace): Value {
  trace.test(value);
  const truth = truthOf(value);
  return truth === undefined ? computedFrom([value]) : constant(!truth, readsIn(value));
}

/** Whether `a && b`, `a || b` or `a ?? b` is just its `left` side. Undefined if it could be either. */
export function shortCircuits(operator: ts.SyntaxKind, left: Value): boolean | undefined {
  const truth = truthOf(left);
  if (operator === SyntaxKind.QuestionQuestionToken) return left.kind === "constant" ? !isNullish(left) : truth || undefined;
  return truth === undefined ? undefined : truth === (operator === SyntaxKind.BarBarToken);
}

/** `value`, which the code has chosen because of `condition`. */
export function chosenBy(value: Value, condition: Value): Value {
  return "from" in value ? { ...value, from: [...value.from, ...readsIn(condition)] } : value;
}

/** The value of `a && b`, `a || b` or `a ?? b`, when it could be either side. */
export function eitherOperand(operator: ts.SyntaxKind, left: Value, right: Value, trace: Trace): Value {
  const isAnd = operator === SyntaxKind.AmpersandAmpersandToken;
  const value = isAnd ? chosenBy(right.kind === "constant" ? computedFrom([right]) : right, left) : trace.either(left, right);
  if (value.kind !== "unknown") return value;
  // `x && false` is falsy and `x || true` is truthy, whatever x is.
  const isDecided = operator !== SyntaxKind.QuestionQuestionToken && truthOf(right) === !isAnd;
  return { ...value, from: isDecided ? readsIn(right) : value.from, isTruthy: isDecided ? !isAnd : undefined };
}

const COMPARISONS = new Map<ts.SyntaxKind, (a: number, b: number) => boolean>([
  [SyntaxKind.LessThanToken, (a, b) => a < b],
  [SyntaxKind.LessThanEqualsToken, (a, b) => a <= b],
  [SyntaxKind.GreaterThanToken, (a, b) => a > b],
  [SyntaxKind.GreaterThanEqualsToken, (a, b) => a >= b],
]);

/** Any operator but a test for equality, an assignment, or one that may skip its right side. */
export function operate({ operatorToken, right: rightNode }: ts.BinaryExpression, left: Value, right: Value, trace: Trace): Value {
  const compare = COMPARISONS.get(operatorToken.kind);
  if (compare && left.kind === "constant" && right.kind === "constant" && typeof right.value === "number") {
    return constant(compare(Number(left.value), right.value), readsIn(left));
  }
  if (operatorToken.kind === SyntaxKind.InstanceOfKeyword) {
    trace.test(left);
    if (/File|Blob/.test(rightNode.getText())) trace.use(left, "file");
    return left.kind === "constant" ? constant(false, left.from) : computedFrom([left]);
  }
  return combine([left, right], trace);
}

/** A value that is built from others, such as a template's text. A query in it is only passed on, as to a sign-in page. */
export function combine(parts: Value[], trace: Trace): Value {
  const isQuery = (part: Value): boolean => part.kind === "url" || ("source" in part && part.source === "query");
  for (const part of parts) if (!isQuery(part)) trace.recordEscape(part, "is used as a whole");
  return madeFrom(parts);
}

interface Conversion {
  use?: Use;
  apply(value: Primitive): Primitive;
}

const toInteger: Conversion = { use: "integer", apply: (value) => Number.parseInt(String(value), 10) };
const toFloat: Conversion = { use: "number", apply: (value) => Number.parseFloat(String(value)) };

/** By the name of the global function. */
const CONVERSIONS = new Map<string, Conversion>([
  ["String", { apply: String }],
  ["Boolean", { use: "presence", apply: Boolean }],
  ["Number", { use: "number", apply: Number }],
  ["parseInt", toInteger],
  ["Number.parseInt", toInteger],
  ["parseFloat", toFloat],
  ["Number.parseFloat", toFloat],
  ["isNaN", { use: "number", apply: (value) => Number.isNaN(Number(value)) }],
  ["Number.isNaN", { apply: Number.isNaN }],
  ["Number.isFinite", { apply: Number.isFinite }],
  ["Number.isInteger", { apply: Number.isInteger }],
]);

/** Undefined if `name` is no conversion. */
export function convert(name: string, [value = UNKNOWN, radix]: Value[], trace: Trace): Value | undefined {
  const conversion = CONVERSIONS.get(name);
  if (!conversion) return undefined;
  if (conversion === toInteger && radix && !(radix.kind === "constant" && radix.value === 10)) return combine([value], trace);
  if (value.kind === "constant") return constant(conversion.apply(value.value), value.from);
  if (value.kind !== "field") return combine([value], trace);
  if (!conversion.use) return name === "String" ? { ...value, isDefined: true } : combine([value], trace);
  if (conversion.use === "presence") trace.test(value);
  trace.use(value, conversion.use);
  return computedFrom([value]);
}
