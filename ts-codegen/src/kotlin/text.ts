/** The longest line that ktlint allows by default. */
const WIDTH = 140;
const COMMENT_WIDTH = 100;

/** A Kotlin string literal. Only letters, digits and printable ASCII stand as they are. */
export function literal(text: string): string {
  const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const escaped = text.replace(/["\\$]/g, "\\$&").replace(/[^ -~\p{L}\p{N}]/gu, (char) => char.split("").map(escapeUnit).join(""));
  return `"${escaped}"`;
}

/** The lines of a KDoc comment. Kotlin's comments nest, so neither of their marks may stand inside. */
export function kdoc(text: string | undefined): string[] {
  const safe = (text ?? "")
    .replace(/\r\n?/g, "\n")
    .replace(/[^\n\P{Cc}]|[\p{Cf}\p{Zl}\p{Zp}\p{Cs}]/gu, " ")
    .replace(/(?<=\/)\*|\*(?=\/)/g, "&#42;")
    .replace(/\n\s*\n/g, "\n\n")
    .trim();
  if (!safe) return [];
  const lines = safe
    .split("\n")
    .flatMap((line) => line.match(new RegExp(`.{1,${COMMENT_WIDTH}}(?= |$)|\\S+`, "g")) ?? [""])
    .map((line) => line.trim());
  return lines.length === 1 ? [`/** ${lines[0]} */`] : ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"];
}

export const indented = (lines: string[]): string[] => lines.map((line) => line && `    ${line}`);

/** `blocks` with an empty line between each two. */
export const spaced = (blocks: string[][]): string[] => blocks.flatMap((block, index) => (index === 0 ? block : ["", ...block]));

export const isTooLong = (line: string): boolean => line.length > WIDTH;
