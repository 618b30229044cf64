// Which route each URL of a shipped app reaches. The app's own router says, as only it knows how it ranks its routes.
import type { Contract, Route, RouteTree, Segment } from "../../model/model.ts";
import { pathOf } from "../../model/paths.ts";
import { breaking, SAFE, unchecked, type Verdict } from "./report.ts";

export interface Match {
  route: RouteTree;
  params: Record<string, string | undefined>;
}

export type MatchRoutes = (routes: RouteTree[], url: string) => Match[] | null;

/** The routes that are about to be deployed. It remembers its answers, as most URLs are in every contract. */
export class Router {
  readonly #matches = new Map<string, Match[]>();

  constructor(
    readonly matchRoutes: MatchRoutes,
    private readonly tree: RouteTree[],
    /** The path of each route that is a page, by its id. */
    readonly paths: ReadonlyMap<string, readonly Segment[]>,
  ) {}

  /** From the root to the deepest route. */
  match(url: string): Match[] {
    const matches = this.#matches.get(url) ?? this.matchRoutes(this.tree, url) ?? [];
    this.#matches.set(url, matches);
    return matches;
  }
}

/** A URL of a page, and the value that it has for each parameter. */
interface Sample {
  url: string;
  values: Map<string, string>;
}

const MAX_SAMPLES = 64;
const SPLATS = ["", "a1", "a1/b2", "a1/b2/c3", "a1/b2/c3/d4"];

/** With and without each optional segment, and with rests of several lengths. No value is the fixed text of any likely route. */
function samplesOf(segments: readonly Segment[]): Sample[] {
  let samples: Sample[] = [{ url: "", values: new Map() }];
  for (const [index, segment] of segments.entries()) {
    const longer = ({ url, values }: Sample): Sample[] => {
      if (segment.kind === "splat") return SPLATS.map((rest) => ({ url: rest ? `${url}/${rest}` : url, values }));
      if (segment.kind === "text") return [{ url: `${url}/${segment.text}`, values }];
      return [{ url: `${url}/value${index}x${segment.suffix}`, values: new Map([...values, [segment.name, `value${index}x`]]) }];
    };
    samples = [...samples.flatMap(longer), ...(segment.kind !== "splat" && segment.isOptional ? samples : [])].slice(0, MAX_SAMPLES);
  }
  return samples.map(({ url, values }) => ({ url: url || "/", values }));
}

/** A submit without `?index` reaches the deepest route that has a path of its own. */
const actionTarget = (matches: Match[], isIndex: boolean): Match | undefined =>
  isIndex && matches.at(-1)?.route.index ? matches.at(-1) : matches.findLast(({ route }, depth) => depth === 0 || route.path);

export class UrlComparison {
  readonly #pathsBefore: Map<string, string>;
  readonly #newPages: [id: string, samples: Sample[]][];

  constructor(
    private readonly shipped: Contract,
    private readonly router: Router | undefined,
  ) {
    this.#pathsBefore = new Map(shipped.routes.flatMap(({ id, segments }) => (segments ? [[id, pathOf(segments)]] : [])));
    const known = new Set([...this.#pathsBefore.values(), ...shipped.otherPaths]);
    const added = [...(router?.paths ?? [])].filter(([, segments]) => !known.has(pathOf(segments)));
    this.#newPages = added.map(([id, segments]) => [id, samplesOf(segments)]);
  }

  verdict(before: Route, now: Route): Verdict {
    const { router } = this;
    const segments = before.segments ?? [];
    if (!router) return unchecked("has URLs that were not tried, as the app's router did not load", "Install the app's packages");
    if (!now.segments) return breaking(`is no longer at ${pathOf(segments)}`, KEEP_PATH);
    for (const sample of samplesOf(segments)) {
      const verdict = this.#sampleVerdict(sample, before, now, router);
      if (verdict.kind !== "safe" && this.#belongedTo(before, sample)) return verdict;
    }
    // A page without parameters has no URL but the one that was tried.
    if (before.parameters.length === 0 || isNotFoundPage(before)) return SAFE;
    for (const [id, samples] of this.#newPages) {
      const taken = samples.find(({ url }) => !reaches(router.match(url), now) && this.#ownerOf(url) === pathOf(segments));
      if (taken)
        return unchecked(`has lost the URL ${taken.url} to ${id}`, "Check that installed apps never ask for it", this.shipped.version > 1);
    }
    return SAFE;
  }

  #sampleVerdict({ url, values }: Sample, before: Route, now: Route, router: Router): Verdict {
    const matches = router.match(url);
    const [oldPath, newPath] = [before, now].map(({ segments }) => pathOf(segments ?? []));
    const moved = breaking(`moved from ${oldPath} to ${newPath}`, KEEP_PATH);
    const deepest = matches.at(-1);
    if (!deepest || !reaches(matches, now)) {
      if (!deepest || oldPath !== newPath) return moved;
      const path = pathOf(router.paths.get(deepest.route.id) ?? []);
      // An older contract lacks the order and the letter case that decide between two of its own pages.
      const mayHaveBeenSo = this.shipped.version < 3 && this.#pathsBefore.get(deepest.route.id) === path;
      return isNotFoundPage(before) || mayHaveBeenSo
        ? SAFE
        : breaking(`has lost URLs to ${deepest.route.id} at ${path}`, "Give that route another path");
    }
    const { params } = deepest;
    const keepsRole = ([name, value]: [string, string]): boolean =>
      name in params ? params[name] === value : Object.entries(params).some(([other, text]) => !values.has(other) && text?.includes(value));
    if (oldPath !== newPath && ![...values].every(keepsRole)) return moved;

    const target = actionTarget(matches, before.isIndex)?.route.id;
    const oldTarget = (): string | undefined => actionTarget(router.matchRoutes(this.shipped.tree, url) ?? [], before.isIndex)?.route.id;
    if (!before.hasAction || !now.hasAction || target === now.id || before.id === "root" || target === oldTarget()) return SAFE;
    const cause = now.isIndex
      ? "is now an index route, so a submit without ?index reaches its parent"
      : `has lost its submits to ${target}`;
    return breaking(cause, "Keep an action on the route that gets them, or undo that");
  }

  /** Another page may always have had this URL, or it may be one that no app can make, as when it fills parameters out of order. */
  #belongedTo({ id, segments = [], isIndex }: Route, { url, values }: Sample): boolean {
    const matches = this.router?.matchRoutes(this.shipped.tree, url) ?? [];
    const deepest = matches.at(-1);
    const isOwn =
      deepest?.route.id === id ||
      (!isIndex && this.#pathsBefore.get(deepest?.route.id ?? "") === pathOf(segments) && reaches(matches, { id }));
    return isOwn && [...values].every(([name, value]) => deepest?.params[name] === value);
  }

  readonly #owners = new Map<string, string | undefined>();

  /** The path of the page that `url` reached when the app was shipped. */
  #ownerOf(url: string): string | undefined {
    if (!this.#owners.has(url))
      this.#owners.set(url, this.#pathsBefore.get(this.router?.matchRoutes(this.shipped.tree, url)?.at(-1)?.route.id ?? ""));
    return this.#owners.get(url);
  }
}

const KEEP_PATH = "Keep the old path, and give the new one a route of its own";

const reaches = (matches: Match[], { id }: Pick<Route, "id">): boolean => matches.some(({ route }) => route.id === id);

/** A catch-all route without data only says that a page does not exist, so every new route takes URLs from it. */
const isNotFoundPage = ({ segments, loader, action, submissions }: Route): boolean =>
  segments?.at(-1)?.kind === "splat" && !loader && !action && submissions.length === 0;
