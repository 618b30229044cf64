import type { Segment } from "../model.ts";
import { pascalCase, singular } from "../words.ts";

/** The segments of a route whose `path` is absolute, or relative to its parent's. */
export function segmentsOf(path: string | undefined, parent: Segment[]): Segment[] {
  const own = (path ?? "").split("/").filter(Boolean).map(parseSegment);
  const all = path?.startsWith("/") ? own : [...parent, ...own];
  return all.filter(({ kind }, index) => kind !== "splat" || index === all.length - 1);
}

function parseSegment(text: string): Segment {
  if (text === "*") return { kind: "splat" };
  const isOptional = text.endsWith("?");
  const bare = isOptional ? text.slice(0, -1) : text;
  const [, name, suffix] = /^:([\w-]+)(.*)$/.exec(bare) ?? [];
  return name ? { kind: "parameter", name, suffix, isOptional: isOptional && !suffix } : { kind: "text", text: bare, isOptional };
}

/** `routes/users/$name/notes/$id_.edit` gives `UserNoteEdit`: what a parameter follows is one of its kind. */
export function routeName(id: string): string {
  const parts = id
    .replace(/^(.*\/)?routes\/|^(\.\.?\/)+|^pages\//, "")
    .replaceAll("[.]", " ")
    .split(/[./]/)
    .filter(Boolean);
  if (parts.length > 1 && parts.at(-1) === "route") parts.pop();
  const words: string[] = [];
  for (const [index, part] of parts.entries()) {
    const isLast = index === parts.length - 1;
    if (/^_?index$/.test(part)) words.push(words.length === 0 ? "Home" : "Index");
    else if (part === "$") words.push("CatchAll");
    else if (part.startsWith("$") && words.length > 0 && !parts[index - 1].startsWith("$")) {
      const before = words.pop() as string;
      words.push(singular(before) === before && isLast ? `${before}By${pascalCase(part)}` : singular(before));
    } else if (isLast || !/^[_(]/.test(part)) words.push(pascalCase(part));
  }
  return words
    .join("")
    .slice(0, 60)
    .replace(/^(?=\d|$)/, "Path");
}
