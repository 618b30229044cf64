import { Names } from "../../naming/names.ts";
import { commentLines, indented, spaced } from "../lines.ts";

const KEYWORDS: ReadonlySet<string> = new Set(
  `as associatedtype async await break case catch class continue default defer deinit do else enum extension fallthrough false fileprivate for
  func guard if import in inout internal is let nil operator precedencegroup private protocol public repeat rethrows return static struct
  subscript super switch throw throws true try typealias var where while`.split(/\s+/),
);

/** Backticks do not make these into ordinary names. */
const UNUSABLE = ["self", "init"];

/** The Swift form of names that are distinct already. None becomes one of `taken`. */
export function identifiers(names: string[], taken: string[] = []): string[] {
  const reserved = new Set([...UNUSABLE, ...taken]);
  const used = new Names(names);
  const seen = new Set<string>();
  return names.map((name) => {
    const free = reserved.has(name) || seen.has(name) ? used.claim(`${name}Value`) : name;
    seen.add(free);
    return KEYWORDS.has(free) ? `\`${free}\`` : free;
  });
}

/** In a call, only one keyword needs its backticks, and the others give a warning with them. */
export const label = (identifier: string): string => (identifier === "`inout`" ? identifier : identifier.replaceAll("`", ""));

/** A Swift string literal. Only letters, digits and printable ASCII stand as they are, and a lone surrogate cannot stand at all. */
export function literal(text: string): string {
  const escapeCharacter = (char: string): string => `\\u{${/\p{Cs}/u.test(char) ? "fffd" : char.codePointAt(0)?.toString(16)}}`;
  return `"${text.replace(/["\\]/g, "\\$&").replace(/[^ -~\p{L}\p{N}]/gu, escapeCharacter)}"`;
}

export const docComment = (text: string | undefined): string[] => commentLines(text).map((line) => `/// ${line}`.trimEnd());

/** `head` with `members` in braces, and an empty line between each two of them. */
export function block(head: string, ...members: string[][]): string[] {
  const body = spaced(members.filter((member) => member.length > 0));
  return body.length === 0 ? [`${head} {}`] : [`${head} {`, ...indented(body), "}"];
}
