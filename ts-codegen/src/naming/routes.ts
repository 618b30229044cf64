import { pascalCase, singular } from "../support/words.ts";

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
