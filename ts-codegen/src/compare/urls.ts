import type { Segment } from "../model.ts";

/** Whether every URL that a page of the `old` path can make reaches the `now` path, with each parameter in its own role. */
export function acceptsEveryUrl(now: readonly Segment[], old: readonly Segment[]): boolean {
  const oldNames = new Set(old.flatMap((segment) => (segment.kind === "parameter" ? [segment.name] : [])));
  const newNames = new Set(now.flatMap((segment) => (segment.kind === "parameter" ? [segment.name] : [])));

  function accepts(pattern: Segment, given: Segment): boolean {
    if (pattern.kind === "splat" || given.kind === "splat") return false;
    if (pattern.kind === "text") return given.kind === "text" && pattern.text.toLowerCase() === given.text.toLowerCase();
    if (given.kind === "text") return given.text.endsWith(pattern.suffix) && !oldNames.has(pattern.name);
    const isRenamed = !oldNames.has(pattern.name) && !newNames.has(given.name);
    return pattern.suffix === given.suffix && (pattern.name === given.name || isRenamed);
  }

  /** The positions in `now` that can follow `positions` by leaving out optional segments. */
  function skipping(positions: number[]): number[] {
    const reached = new Set(positions);
    for (const position of reached) {
      const segment = now[position];
      if (segment && segment.kind !== "splat" && segment.isOptional) reached.add(position + 1);
    }
    return [...reached].sort();
  }

  const step = (positions: number[], given: Segment): number[] =>
    skipping(positions.flatMap((at) => (now[at]?.kind === "splat" ? [at] : now[at] && accepts(now[at], given) ? [at + 1] : [])));

  // Each state is where some of the old URLs have come to in the new path.
  let states = [skipping([0])];
  for (const given of old) {
    const mayBeLeftOut = given.kind === "splat" || given.isOptional;
    const next = [...states.map((positions) => step(positions, given)), ...(mayBeLeftOut ? states : [])];
    states = [...new Map(next.map((positions) => [String(positions), positions])).values()];
  }
  return states.every((positions) => positions.some((at) => at === now.length || now[at].kind === "splat"));
}
