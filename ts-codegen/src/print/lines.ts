export const indented = (lines: string[]): string[] => lines.map((line) => line && `    ${line}`);

/** `blocks` with an empty line between each two. */
export const spaced = (blocks: string[][]): string[] => blocks.flatMap((block, index) => (index === 0 ? block : ["", ...block]));

const COMMENT_WIDTH = 100;

/** A doc comment from the app as short lines, without what a compiler or a terminal would obey. */
export function commentLines(text: string | undefined): string[] {
  const safe = (text ?? "")
    .replace(/\r\n?/g, "\n")
    .replace(/[^\n\P{Cc}]|[\p{Cf}\p{Zl}\p{Zp}\p{Cs}]/gu, " ")
    .replace(/(?<=\/)\*|\*(?=\/)/g, "&#42;")
    .replace(/\n\s*\n/g, "\n\n")
    .trim();
  if (!safe) return [];
  return safe
    .split("\n")
    .flatMap((line) => line.match(new RegExp(`.{1,${COMMENT_WIDTH}}(?= |$)|\\S+`, "g")) ?? [""])
    .map((line) => line.trim());
}
