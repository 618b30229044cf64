import type { Parameter, Segment } from "./model.ts";

/** The segments of a route whose `path` is absolute, or relative to its parent's. */
export function segmentsOf(path: string | undefined, parent: readonly Segment[]): Segment[] {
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

function textOf(segment: Segment, nameOf: (name: string) => string): string {
  if (segment.kind === "splat") return "*";
  return (segment.kind === "text" ? segment.text : `:${nameOf(segment.name)}${segment.suffix}`) + (segment.isOptional ? "?" : "");
}

/** As the router's configuration writes it. */
export const pathOf = (segments: readonly Segment[]): string => `/${segments.map((segment) => textOf(segment, (name) => name)).join("/")}`;

/** The path without the names of its parameters, which no URL shows. */
export const patternOf = (segments: readonly Segment[]): string => `/${segments.map((segment) => textOf(segment, () => "")).join("/")}`;

/** The segments that a page takes a parameter for. */
export function parametersOf(segments: readonly Segment[] = []): Parameter[] {
  return segments.flatMap((part, segment) => {
    if (part.kind === "text") return part.isOptional ? [{ segment, key: `with ${part.text}` }] : [];
    return [{ segment, key: part.kind === "splat" ? "splat" : part.name }];
  });
}
