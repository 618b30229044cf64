import type { AppModel, Contract, Route, Site } from "../model.ts";
import { matchRoutes } from "../naming/carry.ts";
import { pathOf } from "../paths.ts";
import { printable } from "../words.ts";
import { inputChanges } from "./inputs.ts";
import { TypeComparison } from "./types.ts";
import { acceptsEveryUrl } from "./urls.ts";

/** A change that would fail or mislead an app that was built from the old contract. */
export interface Change {
  problem: string;
  cure: string;
}

/** One line for each such change between the contract of a shipped app and the server as it is now. */
export function breakingChanges(shipped: Contract, now: AppModel): string[] {
  const lines: string[] = [];
  const report = (place: string, { problem, cure }: Change): void => {
    lines.push(`${printable(place, 400)} ${printable(problem, 400)}. ${printable(cure, 400)}.`);
  };
  for (const change of siteChanges(shipped.site, now.site)) report("Every route:", change);

  const matches = new Map(matchRoutes(shipped.routes, now.routes));
  const comparison = new TypeComparison(report);
  for (const route of shipped.routes) {
    const current = matches.get(route);
    if (!current) {
      const pin = route.segments ? "Keep a route at its URL" : "Keep it";
      report(`${route.id}: the route`, {
        problem: "is gone",
        cure: `${pin}, and if its file moved, pin { id: ${JSON.stringify(route.id)} } in the routes`,
      });
      continue;
    }
    for (const change of routeChanges(route, current, matches)) report(`${route.id}: the route`, change);
    for (const part of ["loader", "action"] as const) {
      if (route[part] && current[part]) comparison.add(route[part], current[part], `${route.id}: ${part}`);
    }
    for (const part of ["form", "query"] as const) {
      for (const [key, change] of inputChanges(route[part], current[part])) report(`${route.id}: ${part}.${key}`, change);
    }
    comparison.run();
  }
  return lines;
}

function* siteChanges(shipped: Site, now: Site): Generator<Change> {
  if (shipped.basename !== now.basename) {
    yield { problem: `the basename changed from ${shipped.basename} to ${now.basename}`, cure: "Keep serving the old one" };
  }
  if (shipped.hasDataUrls && !now.hasDataUrls)
    yield { problem: "the server no longer answers .data URLs", cure: "Turn single fetch on again" };
}

function* routeChanges(before: Route, now: Route, matches: Map<Route, Route>): Generator<Change> {
  // Only a loader's data is found by its id.
  if (before.id !== now.id && before.loader) {
    yield { problem: `now has the id ${now.id}`, cure: `Pin { id: ${JSON.stringify(before.id)} } in the routes` };
  }
  if (before.segments && !(now.segments && acceptsEveryUrl(now.segments, before.segments))) {
    const move = now.segments
      ? `moved from ${pathOf(before.segments)} to ${pathOf(now.segments)}`
      : `is no longer at ${pathOf(before.segments)}`;
    yield { problem: move, cure: "Keep the old path, and give the new one a route of its own" };
  }
  if (before.hasAction && !before.isIndex && now.isIndex) {
    yield {
      problem: "is now an index route, so a submit without ?index reaches its parent",
      cure: "Keep an action on the parent, or undo that",
    };
  }
  for (const [part, has] of [["loader", "hasLoader"] as const, ["action", "hasAction"] as const]) {
    if (before[has] && !now[has]) yield { problem: `has lost its ${part}`, cure: "Keep it while installed apps call it" };
    else if (before[part] && !now[part]) yield { problem: `has no data from its ${part} any more`, cure: "Keep returning the data" };
  }
  if (!before.segments) return;
  for (const [parent, current] of matches) {
    if (!parent.loader || !before.parents.includes(parent.id) || now.parents.includes(current.id)) continue;
    yield { problem: `is no longer inside ${parent.id}, whose data came with it`, cure: "Nest it there again" };
  }
}
