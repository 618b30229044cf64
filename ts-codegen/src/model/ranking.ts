// Ranks routes as React Router does, for verify and for generated code, which have no router at hand.
import type { RouteTree, Segment } from "./model.ts";
import { segmentsOf } from "./paths.ts";

/** One way to reach a route, with each of its optional segments either present or left out. */
export interface Branch {
  route: RouteTree;
  /** From the root to the route's parent. */
  parents: RouteTree[];
  /** One for each segment of the route's whole path. Undefined for one that is left out. */
  parts: (Part | undefined)[];
}

export interface Part {
  segment: Segment;
  isCaseSensitive: boolean;
}

interface Candidate extends Branch {
  /** As the router joins it, which decides the score. */
  path: string;
  positions: number[];
}

const MAX_OPTIONAL_SEGMENTS = 10;

/** Each choice of optional segments, those with the earlier ones first. */
function choicesOf(texts: string[]): (string | undefined)[][] {
  let optional = 0;
  return texts.reduceRight<(string | undefined)[][]>(
    (rests, text) => {
      const heads = text.endsWith("?") && ++optional <= MAX_OPTIONAL_SEGMENTS ? [text.slice(0, -1), undefined] : [text.replace(/\?$/, "")];
      return heads.flatMap((head) => rests.map((rest) => [head, ...rest]));
    },
    [[]],
  );
}

function candidatesOf(routes: RouteTree[], parent?: Candidate): Candidate[] {
  return routes.flatMap((route, position) => {
    const own = route.path ?? "";
    return choicesOf(own.split("/").filter(Boolean)).flatMap((choice) => {
      const relative = choice.filter(Boolean).join("/") + (own.endsWith("/") ? "/" : "");
      const isAbsolute = own.startsWith("/");
      const path = `${isAbsolute ? "" : (parent?.path ?? "")}/${relative}`.replace(/\/+/g, "/");
      if (isAbsolute && !`${path}/`.startsWith(`${parent?.path ?? ""}/`.replace(/\/+$/, "/"))) return [];
      const isCaseSensitive = route.caseSensitive === true;
      const ownParts = choice.map((text) => (text === undefined ? undefined : { segment: segmentsOf(text, [])[0], isCaseSensitive }));
      // A parent's splat takes nothing from its children.
      const outer = (parent?.parts ?? []).flatMap((part) => (part?.segment.kind !== "splat" ? [part] : []));
      const parts = isAbsolute ? ownParts.map((part, index) => part && (outer[index] ?? part)) : [...outer, ...ownParts];
      const parents = parent ? [...parent.parents, parent.route] : [];
      const candidate = { route, parents, parts, path, positions: [...(parent?.positions ?? []), position] };
      return [...candidatesOf(route.children ?? [], candidate), ...(route.path !== undefined || route.index ? [candidate] : [])];
    });
  });
}

function scoreOf({ path, route }: Candidate): number {
  const texts = path.split("/");
  const worth = (text: string): number =>
    text === "*" ? 0 : text === "" ? 1 : /^:[\w-]+$/.test(text) ? 3 : /^:[\w-]/.test(text) ? 3.5 : 10;
  return texts.reduce((sum, text) => sum + 1 + worth(text), (texts.includes("*") ? -2 : 0) + (route.index ? 2 : 0));
}

/** The first that fits a URL is the one that the router takes. */
export function rankedBranches(tree: RouteTree[]): Branch[] {
  const scored = candidatesOf(tree).map((branch) => ({ branch, score: scoreOf(branch), parent: String(branch.positions.slice(0, -1)) }));
  const order = ({ branch: { positions } }: (typeof scored)[number]): number => positions[positions.length - 1];
  return scored.sort((a, b) => b.score - a.score || (a.parent === b.parent ? order(a) - order(b) : 0)).map(({ branch }) => branch);
}

/** `texts` are the decoded segments of a URL's path. */
export function fits({ parts }: Branch, texts: string[]): boolean {
  const present = parts.filter((part) => part !== undefined);
  if (present.at(-1)?.segment.kind !== "splat" && present.length !== texts.length) return false;
  return present.every(({ segment, isCaseSensitive }, index) => {
    const fold = (text = ""): string => (isCaseSensitive ? text : text.toLowerCase());
    if (segment.kind === "splat") return true;
    if (segment.kind === "text") return fold(texts[index]) === fold(segment.text);
    return fold(texts[index]).length > segment.suffix.length && fold(texts[index]).endsWith(fold(segment.suffix));
  });
}
