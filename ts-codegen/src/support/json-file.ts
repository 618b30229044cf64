import type { z } from "zod";
import { Refusal } from "../model/model.ts";
import { printable } from "./words.ts";

/** `refuse` words a problem for this kind of file. */
export function parseJson(text: string, refuse: (problem: string) => Refusal): unknown {
  if (!text.trim()) throw refuse("it is empty");
  if (/^<{7} /m.test(text)) throw refuse("it holds the marks of a merge conflict");
  try {
    return JSON.parse(text);
  } catch (error) {
    throw refuse(`it is not JSON: ${printable((error as Error).message, 120)}`);
  }
}

export function checked<T>(schema: z.ZodType<T>, value: unknown, refuse: (problem: string) => Refusal): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const place = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${String(step)}`)).join("");
  throw refuse(`at $${printable(place)}: ${printable(message)}`);
}

export const refusalFor =
  (path: string, what: string, advice: string) =>
  (problem: string): Refusal =>
    new Refusal(`${printable(path)} ${what}: ${problem}. ${advice}`);
