// Which of a contract's pages a URL is. The app's own router is not at hand here, so this ranks paths as that does.
import { type Contract, fieldsOf, type Named, type Route, type Segment } from "../../model/model.ts";
import { segmentsOf } from "../../model/paths.ts";

const SCORES = { text: 10, parameter: 3, splat: -2 };

const partsOf = (path: string): string[] => path.split("/").filter(Boolean);

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

/** How well `segments` fit the parts of a URL's path. Undefined if they do not. */
function scoreOf(segments: readonly Segment[], parts: string[]): number | undefined {
  // The best score so far, by the number of parts that have been used.
  let scores = new Map([[0, 0]]);
  for (const segment of segments) {
    const next = new Map(segment.kind !== "splat" && segment.isOptional ? scores : []);
    for (const [used, score] of scores) {
      const part = parts[used] ?? "";
      const fits =
        segment.kind === "text"
          ? part.toLowerCase() === segment.text.toLowerCase()
          : segment.kind === "splat" || (part.length > segment.suffix.length && part.endsWith(segment.suffix));
      const end = segment.kind === "splat" ? parts.length : used + 1;
      if (fits) next.set(end, Math.max(next.get(end) ?? Number.NEGATIVE_INFINITY, score + 1 + SCORES[segment.kind]));
    }
    scores = next;
  }
  return scores.get(parts.length);
}

export function pageAt(url: URL, { routes, site, otherPaths }: Contract, isAction: boolean): Route<Named> | undefined {
  const [base, all] = [partsOf(site.basename), partsOf(url.pathname).map(decoded)];
  if (base.some((part, index) => part !== all[index])) return undefined;
  const parts = all.slice(base.length);
  // At one path, a load reaches the deepest route. A submit without ?index stays with the parent, if that has an action.
  const tieBreak = (route: Route): number =>
    isAction && !route.hasAction ? -0.5 : isAction && route.isIndex && !url.searchParams.has("index") ? -0.25 : route.parents.length / 1000;
  const candidates = [
    ...routes.flatMap((route) => (route.segments ? [{ route, segments: route.segments, bonus: tieBreak(route) }] : [])),
    ...otherPaths.map((path) => ({ route: undefined, segments: segmentsOf(path, []), bonus: -0.75 })),
  ];
  const fitting = candidates.flatMap(({ route, segments, bonus }) => {
    const score = scoreOf(segments, parts);
    return score === undefined ? [] : [{ route, score: score + bonus }];
  });
  return fitting.sort((a, b) => b.score - a.score)[0]?.route;
}

/** If `source` is a site's base URL, those of its pages that need no arguments. */
export function urlsToVisit(source: string, contracts: Contract[]): string[] | undefined {
  if (!URL.canParse(source)) return undefined;
  const { origin, pathname, search } = new URL(source);
  const isBase = !search && contracts.some(({ site }) => ["", partsOf(site.basename).join()].includes(partsOf(pathname).join()));
  const urls = contracts.flatMap(({ routes, site }) =>
    routes.filter(isWorthVisit).map(({ segments = [] }) => {
      const texts = segments.flatMap((segment) => (segment.kind === "text" && !segment.isOptional ? [segment.text] : []));
      return `${origin}/${[...partsOf(site.basename), ...texts].join("/")}`;
    }),
  );
  return isBase ? [...new Set(urls)].sort() : undefined;
}

/** A loader without data only redirects or serves a file, and one such as a sign-out's should not be run. */
function isWorthVisit({ segments, loader, hasLoader, hasAction, query }: Route): boolean {
  const needsNothing = segments?.every((segment) => segment.kind === "text" || (segment.kind === "parameter" && segment.isOptional));
  const hasData = loader !== undefined || (!hasLoader && !hasAction);
  return Boolean(needsNothing) && hasData && fieldsOf(query?.shape).every(({ type }) => type.isNullable);
}
