import type { Tag } from "../../model/model.ts";
import { KEYWORDS } from "../../naming/reserved.ts";
import { commentLines, indented, spaced } from "../lines.ts";

/** The longest line that ktlint allows by default. */
const WIDTH = 140;

/** A Kotlin string literal. Only letters, digits and printable ASCII stand as they are. */
export function literal(text: string): string {
  const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const escaped = text.replace(/["\\$]/g, "\\$&").replace(/[^ -~\p{L}\p{N}]/gu, (char) => char.split("").map(escapeUnit).join(""));
  return `"${escaped}"`;
}

export const constant = (tag: Tag): string => (typeof tag === "string" ? literal(tag) : String(tag));

/** The lines of a KDoc comment. Kotlin's comments nest, so neither of their marks may stand inside. */
export function kdoc(text: string | undefined): string[] {
  const lines = commentLines(text);
  if (lines.length === 0) return [];
  return lines.length === 1 ? [`/** ${lines[0]} */`] : ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"];
}

export const qualifiedName = (name: string): string => name.replace(/[^.]+/g, (part) => (KEYWORDS.has(part) ? `\`${part}\`` : part));

export const isTooLong = (line: string): boolean => line.length > WIDTH;

export const simpleName = (fullName: string): string => fullName.slice(fullName.lastIndexOf(".") + 1);

/** `head`, followed by `members` in braces if there are any. */
export function withBody(head: string[], members: string[][]): string[] {
  return members.length === 0 ? head : [...head.slice(0, -1), `${head.at(-1)} {`, ...indented(spaced(members)), "}"];
}

export function listFunction(signature: string, callee: string, items: string[]): string[] {
  return [`override fun ${signature} = ${callee}(`, ...indented(items.map((item) => `${item},`)), ")"];
}
