// Finds what in an app is the same as in its contract, so that it keeps its name and its place.
import {
  type Contract,
  type Declaration,
  declarationsOf,
  type Field,
  fieldsOf,
  isDeclaration,
  isScalar,
  partsOf,
  ROUTE_PARTS,
  type RouteModel,
  type Shape,
  type Type,
} from "../model.ts";
import { withNumbers } from "../numbers.ts";
import { patternOf } from "../paths.ts";
import { variableSegments } from "./names.ts";

type Pair = [old: Declaration, now: Declaration];

/** What a type stands for: its TypeScript name, or else nothing but its place. */
export const sourceOf = (shape: Declaration): string => (shape.isDeclared ? shape.names[0] : "");

/** Gives `app` the names and the orders that `old` has for the same things. Returns the routes that got their names. */
export function carryNames(old: Contract, app: Contract): Set<RouteModel> {
  const routes = matchRoutes(old.routes, app.routes);
  for (const [before, now] of routes) carryRoute(before, now);

  const atSamePlace = pairsAtSamePlace(routes);
  const bySource = pairsBySource(old, app);
  // Where one type has become two, the name goes to the one that TypeScript still calls so.
  const pairs = [
    ...atSamePlace.filter(([before, now]) => sourceOf(before) === sourceOf(now)),
    ...bySource.filter(isAlike),
    ...atSamePlace.filter(isAlike),
  ];
  const used = new Set<Declaration>();
  for (const [before, now] of pairs) {
    if (used.has(before) || now.name) continue;
    used.add(before);
    carryDeclaration(before, now);
  }
  app.retired = new Map(old.retired);
  for (const shape of declarationsOf(old)) if (!used.has(shape) && shape.name) app.retired.set(shape.name, sourceOf(shape));
  return new Set(routes.map(([, now]) => now));
}

const urlOf = ({ segments, isIndex }: RouteModel): string | undefined => segments && patternOf(segments) + (isIndex ? "?index" : "");

/** By id, or else by URL, as moving a route's file changes its id. */
export function matchRoutes(before: RouteModel[], now: RouteModel[]): [RouteModel, RouteModel][] {
  const oldIds = new Set(before.map(({ id }) => id));
  const byId = new Map(now.map((route) => [route.id, route]));
  const byUrl = new Map(now.filter(({ id, segments }) => segments && !oldIds.has(id)).map((route) => [urlOf(route), route]));
  return before.flatMap((route): [RouteModel, RouteModel][] => {
    const match = byId.get(route.id) ?? byUrl.get(urlOf(route));
    if (!byId.has(route.id)) byUrl.delete(urlOf(route));
    return match ? [[route, match]] : [];
  });
}

function carryRoute(before: RouteModel, now: RouteModel): void {
  now.name = before.name;
  const [oldKeys, newKeys] = [before, now].map(({ segments }) => variableSegments(segments ?? []));
  const isOnlyRenamed = urlOf(before) === urlOf(now) && !oldKeys.every(({ key }) => newKeys.some((other) => other.key === key));
  now.parameters = (before.parameters ?? []).flatMap(({ segment, name }) => {
    const key = oldKeys.find((entry) => entry.segment === segment)?.key;
    const match = newKeys.find((entry) => (isOnlyRenamed ? entry.segment === segment : entry.key === key));
    return match ? [{ segment: match.segment, name }] : [];
  });
}

/** The declarations that are reached from the same route through the same fields. */
function pairsAtSamePlace(routes: [RouteModel, RouteModel][]): Pair[] {
  const pairs: Pair[] = [];
  const seen = new Map<Declaration, Set<Declaration>>();
  const add = (before?: Type, now?: Type): void => {
    const [first, second] = [before, now].map((type) => type && innermost(type));
    if (!first || !second || !isDeclaration(first) || !isDeclaration(second) || seen.get(first)?.has(second)) return;
    seen.set(first, (seen.get(first) ?? new Set<Declaration>()).add(second));
    pairs.push([first, second]);
  };
  for (const [before, now] of routes) for (const part of ROUTE_PARTS) add(before[part], now[part]);
  for (const [before, now] of pairs) {
    for (const [oldFields, newFields] of fieldLists(before, now)) {
      const byKey = new Map(oldFields.map((field) => [field.key, field]));
      for (const field of newFields) add(byKey.get(field.key)?.type, field.type);
    }
  }
  return pairs;
}

const innermost = (type: Type): Shape => (partsOf(type).at(-1) as Type).shape;

function fieldLists(before: Declaration, now: Declaration): [Field[], Field[]][] {
  if (before.kind !== "sealed" || now.kind !== "sealed") return [[fieldsOf(before), fieldsOf(now)]];
  const byTag = new Map(before.variants.map(({ tag, fields }) => [tag, fields]));
  return now.variants.map(({ tag, fields }) => [byTag.get(tag) ?? [], fields]);
}

/** A type that has moved to another place is still known by its TypeScript name. */
function pairsBySource(old: Contract, app: Contract): Pair[] {
  const bySource = new Map<string, Declaration[]>();
  for (const shape of declarationsOf(old).filter(sourceOf))
    bySource.set(sourceOf(shape), [...(bySource.get(sourceOf(shape)) ?? []), shape]);
  // Of several types with one name, only their places tell which is which.
  return declarationsOf(app).flatMap((now): Pair[] => {
    const namesakes = bySource.get(sourceOf(now)) ?? [];
    return namesakes.length === 1 ? [[namesakes[0], now]] : [];
  });
}

/** Whether at least half of the old type's members are still there. */
function isAlike(pair: Pair): boolean {
  const [before, now] = pair.map(
    (shape) => new Set<unknown>(shape.kind === "enum" ? shape.entries.map(({ value }) => value) : fieldsOf(shape).map(({ key }) => key)),
  );
  return 2 * [...before].filter((member) => now.has(member)).length >= before.size;
}

function carryDeclaration(before: Declaration, now: Declaration): void {
  now.name = before.name;
  now.renamedFrom = before.renamedFrom;
  if (before.kind === "class" && now.kind === "class") now.fields = carryFields(before.fields, now.fields);
  if (before.kind === "enum" && now.kind === "enum") now.entries = carryMembers(before.entries, now.entries, ({ value }) => value);
  if (before.kind === "sealed" && now.kind === "sealed") {
    for (const [index, [oldFields, newFields]] of fieldLists(before, now).entries()) {
      now.variants[index].fields = carryFields(oldFields, newFields);
    }
    now.variants = carryMembers(before.variants, now.variants, ({ tag }) => tag);
  }
}

function carryFields(before: Field[], now: Field[]): Field[] {
  const byKey = new Map(before.map((field) => [field.key, field]));
  for (const field of now) {
    // An app's code is written for a Double, so the proof that it is whole changes nothing.
    const wasDouble = partsOf(byKey.get(field.key)?.type ?? field.type).some((type) => isScalar(type, "Double"));
    if (wasDouble && !field.isAssumedWhole) field.type = withNumbers(field.type, "Double");
  }
  return carryMembers(before, now, ({ key }) => key);
}

/** Those that were there keep their names and their order, and new ones follow them. */
function carryMembers<T extends { name?: string }>(before: T[], now: T[], keyOf: (member: T) => unknown): T[] {
  const byKey = new Map(now.map((member) => [keyOf(member), member]));
  const kept = before.flatMap((member) => {
    const match = byKey.get(keyOf(member));
    if (!match) return [];
    match.name = member.name;
    return [match];
  });
  return [...kept, ...now.filter(({ name }) => !name)];
}
