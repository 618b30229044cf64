/**
 * Reads a list of cases that a program is known to fail, and gives the group of each.
 * A line holds a case's name, `[a group]` that heads the names below it, or nothing; `#` begins a comment.
 */
export function parseKnownFailures(text: string): Map<string, string> {
  const groups = new Map<string, string>();
  let group = "known";
  for (const line of text.split("\n").map((raw) => raw.replace(/#.*/s, "").trim())) {
    if (line.startsWith("[") && line.endsWith("]")) group = line.slice(1, -1);
    else if (line) groups.set(line, group);
  }
  return groups;
}
