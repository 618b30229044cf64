import type { Form } from "./tagged-form.ts";

type Fields = Record<string, Form>;

const isRecord = (form: Form | undefined): form is Fields => typeof form === "object" && form !== null;

export const isFailure = (form: Form | undefined): form is Fields => isRecord(form) && form.t === "failure";

/** Text from a program or a payload, short and safe for a terminal. */
export function printable(text: string, limit = 160): string {
  const escaped = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.slice(0, limit).replace(/[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069]/gu, escaped) + (text.length > limit ? "..." : "");
}

function show(form: Form | undefined): string {
  try {
    return form === undefined ? "nothing" : printable(JSON.stringify(form));
  } catch {
    return "a value that is too deep to show";
  }
}

/** Where `actual` first differs from `expected`, or undefined if it does not. Of a failure, only the kind counts, if it has one. */
export function difference(expected: Form | undefined, actual: Form | undefined, path = "$"): string | undefined {
  const differs = (): string => `at ${path}\n  expected ${show(expected)}\n  but got  ${show(actual)}`;
  if (isFailure(expected)) return isFailure(actual) && actual.kind === (expected.kind ?? actual.kind) ? undefined : differs();
  if (!isRecord(expected) || !isRecord(actual)) return expected === actual ? undefined : differs();
  if (Array.isArray(expected) !== Array.isArray(actual) || expected.t !== actual.t) return differs();
  for (const key of new Set([...Object.keys(expected), ...Object.keys(actual)])) {
    const found = difference(expected[key], actual[key], Array.isArray(expected) ? `${path}[${key}]` : `${path}.${printable(key, 20)}`);
    if (found) return found;
  }
  return undefined;
}
