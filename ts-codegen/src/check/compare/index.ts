// Gives a verdict on everything that an app built from a contract relies on.
import type { AppModel, Contract, Named, Route } from "../../model/model.ts";
import { matchRoutes } from "../../naming/carry.ts";
import { InputComparison } from "./inputs.ts";
import { breaking, Report, SAFE, unchecked, type Verdict } from "./report.ts";
import { siteVerdicts } from "./site.ts";
import { TypeComparison } from "./types.ts";
import { type Router, UrlComparison } from "./urls.ts";

/** The app as it is about to be deployed. */
export interface Deploy {
  model: AppModel;
  /** Undefined if the app's own could not be loaded. */
  router?: Router;
  /** The route with the form and the query that the settings name for a `shipped` one, if they name any. */
  withNamedInputs(route: Route, shipped: Route): Route | undefined;
}

export function compare(shipped: Contract, deploy: Deploy): Report {
  const { model } = deploy;
  const report = new Report();
  for (const verdict of siteVerdicts(shipped, model.site)) report.add("Every route:", model.site.location, verdict);

  const matches = new Map(matchRoutes(shipped.routes, model.routes));
  const types = new TypeComparison(report, shipped.version > 2);
  const urls = new UrlComparison(shipped, deploy.router);
  for (const route of shipped.routes) {
    report.routeId = route.id;
    const place = `${route.id}: the route`;
    const now = matches.get(route);
    if (!now) {
      const keep = route.segments ? "Keep a route at its URL" : "Keep it";
      report.add(place, model.routesLocation, breaking("is gone", `${keep}, and if its file moved, ${pinning(route, "pin")}`));
      continue;
    }
    report.add(place, now.locations?.file, idVerdict(route, now));
    if (route.segments) {
      report.add(place, model.routesLocation, urls.verdict(route, now));
      for (const verdict of parentVerdicts(route, now, matches)) report.add(place, model.routesLocation, verdict);
    }
    for (const part of ["loader", "action"] as const) {
      const location = now.locations?.[part] ?? now.locations?.file;
      const verdict = handlerVerdict(route, now, part, shipped.version);
      if (verdict) report.add(place, location, verdict);
      if (route[part] && now[part]) types.compare(route[part], now[part], `${route.id}: ${part}`, location);
    }
    if (route.segments) new InputComparison(report, route, shipped.version).compare(now, deploy.withNamedInputs(now, route));
  }
  return report;
}

const pinning = ({ id }: Route, verb: string): string => `${verb} { id: ${JSON.stringify(id)} } in the routes`;

/** Only a loader's data is found by its id. */
function idVerdict(before: Route, now: Route): Verdict {
  return before.id === now.id || !before.loader ? SAFE : breaking(`now has the id ${now.id}`, pinning(before, "Pin"));
}

function parentVerdicts(before: Route, now: Route, matches: Map<Route<Named>, Route>): Verdict[] {
  const parents = [...matches].filter(([parent]) => parent.loader && before.parents.includes(parent.id));
  return parents.map(([parent, current]) =>
    now.parents.includes(current.id) ? SAFE : breaking(`is no longer inside ${parent.id}, whose data came with it`, "Nest it there again"),
  );
}

/** Undefined if the shipped route had no such handler. */
function handlerVerdict(before: Route, now: Route, part: "loader" | "action", version: number): Verdict | undefined {
  const has = part === "loader" ? "hasLoader" : "hasAction";
  if (!before[has]) return undefined;
  if (!now[has]) return breaking(`has lost its ${part}`, "Keep it while installed apps call it");
  if (before[part] && !now[part]) return breaking(`has no data from its ${part} any more`, "Keep returning the data");
  if (!now.untypedResponses.includes(part)) return SAFE;
  const isChange = version > 1 && !before.untypedResponses.includes(part);
  return unchecked(`returns a Response from its ${part}, whose content has no type`, "Return data() instead, or run verify", isChange);
}
