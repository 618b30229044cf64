// Finds what in an app is the same as in its contract, so that it keeps its name and its place.
import {
  type Contract,
  type Declaration,
  declarationsOf,
  type EnumEntry,
  type Field,
  fieldsOf,
  innermostShape,
  isDeclaration,
  isScalar,
  type Model,
  type Named,
  partsOf,
  ROUTE_PARTS,
  type Route,
  type Submission,
  scalar,
  type Type,
} from "../model/model.ts";
import { withNumbers } from "../model/numbers.ts";
import { patternOf } from "../model/paths.ts";
import { Revisions } from "../model/rewrite.ts";
import { spelledName } from "../support/words.ts";
import { Naming } from "./naming.ts";

type Pair = [old: Declaration<Named>, now: Declaration];
type RoutePair = [old: Route<Named>, now: Route];
type FieldLists = [old: readonly Field<Named>[], now: readonly Field[]];

export interface Carried {
  naming: Naming;
  revisions: Revisions;
  retired: Map<string, string>;
}

/** The names and the orders that `old` has for the same things in `app`. */
export function carryNames(old: Contract | undefined, app: Model): Carried {
  const carried = { naming: new Naming(), revisions: new Revisions(), retired: new Map(old?.retired) };
  if (!old) return carried;
  const routes = matchRoutes(old.routes, app.routes);
  for (const pair of routes) carryRoute(pair, carried);

  const atSamePlace = pairsAtSamePlace(routes);
  // Where one type has become two, the name goes to the one that TypeScript still calls so.
  const pairs = [
    ...atSamePlace.filter(([before, now]) => before.source === now.source),
    ...pairsBySource(old, app).filter(isAlike),
    ...atSamePlace.filter(isAlike),
  ];
  const used = new Set<Declaration>();
  for (const [before, now] of pairs) {
    if (used.has(before) || carried.naming.get(now)) continue;
    used.add(before);
    carryDeclaration([before, now], carried);
  }
  for (const shape of declarationsOf(old)) if (!used.has(shape)) carried.retired.set(shape.name, shape.source ?? "");
  return carried;
}

const urlOf = ({ segments }: Route): string | undefined => segments && patternOf(segments);

/** By id, or else by URL, as moving a route's file changes its id. */
export function matchRoutes(before: readonly Route<Named>[], now: readonly Route[]): RoutePair[] {
  const oldIds = new Set(before.map(({ id }) => id));
  const byId = new Map(now.map((route) => [route.id, route]));
  const unmatched = new Set(now.filter(({ id, segments }) => segments && !oldIds.has(id)));
  return before.flatMap((route): RoutePair[] => {
    const atUrl = byId.has(route.id) ? [] : [...unmatched].filter((other) => urlOf(other) === urlOf(route));
    // A page can become the index route of a new layout at its URL.
    const fitness = (other: Route): number => 2 * Number(other.hasLoader === route.hasLoader) + Number(other.isIndex === route.isIndex);
    const match = byId.get(route.id) ?? atUrl.sort((a, b) => fitness(b) - fitness(a))[0];
    unmatched.delete(match);
    return match ? [[route, match]] : [];
  });
}

/** An intent names a submission, and so does its method where an intent has several. */
function matchSubmissions([before, now]: RoutePair): [Submission<Named>, Submission][] {
  const unmatched = new Set(now.submissions);
  return before.submissions.flatMap((old): [Submission<Named>, Submission][] => {
    const withIntent = [...unmatched].filter(({ intent }) => intent?.value === old.intent?.value);
    const match = withIntent.find(({ method = "POST" }) => method === (old.method ?? "POST")) ?? withIntent.at(0);
    const belongsToAnother = match?.method !== old.method && before.submissions.some((other) => other !== old && isSame(other, match));
    if (!match || belongsToAnother) return [];
    unmatched.delete(match);
    return [[old, match]];
  });
}

const isSame = (a: Submission, b: Submission | undefined): boolean => a.intent?.value === b?.intent?.value && a.method === b?.method;

function carryRoute(pair: RoutePair, carried: Carried): void {
  const [before, now] = pair;
  const { naming } = carried;
  naming.set(now, before.name);
  const keepsKeys = before.parameters.every(({ key }) => now.parameters.some((other) => other.key === key));
  const isOnlyRenamed = urlOf(before) === urlOf(now) && !keepsKeys;
  carryMembers(before.parameters, now.parameters, ({ key, segment }) => (isOnlyRenamed ? segment : key), naming);
  for (const [position, [old, submission]] of matchSubmissions(pair).entries()) {
    naming.set(submission, old.name, position);
    carryFields([old.fields, submission.fields], carried);
  }
}

/** The declarations that are reached from the same route through the same fields. */
function pairsAtSamePlace(routes: RoutePair[]): Pair[] {
  const pairs: Pair[] = [];
  const seen = new Map<Declaration, Set<Declaration>>();
  const add = (before?: Type<Named>, now?: Type): void => {
    if (!before || !now) return;
    const [first, second] = [innermostShape(before), innermostShape(now)];
    if (!isDeclaration(first) || !isDeclaration(second) || seen.get(first)?.has(second)) return;
    seen.set(first, (seen.get(first) ?? new Set<Declaration>()).add(second));
    pairs.push([first, second]);
  };
  const addFields = ([oldFields, newFields]: FieldLists): void => {
    const byKey = new Map(oldFields.map((field) => [field.key, field]));
    for (const field of newFields) add(byKey.get(field.key)?.type, field.type);
  };
  for (const [before, now] of routes) for (const part of ROUTE_PARTS) add(before[part], now[part]);
  for (const [before, now] of routes.flatMap(matchSubmissions)) addFields([before.fields, now.fields]);
  for (const pair of pairs) fieldLists(pair).forEach(addFields);
  return pairs;
}

function fieldLists([before, now]: Pair): FieldLists[] {
  if (before.kind !== "sealed" || now.kind !== "sealed") return [[fieldsOf<Named>(before), fieldsOf(now)]];
  const byTag = new Map(before.variants.map(({ tag, fields }) => [tag, fields]));
  return now.variants.map(({ tag, fields }) => [byTag.get(tag) ?? [], fields]);
}

/** A type that has moved to another place is still known by its TypeScript name. */
function pairsBySource(old: Contract, app: Model): Pair[] {
  const bySource = new Map<string | undefined, Declaration<Named>[]>();
  for (const shape of declarationsOf(old)) if (shape.source) bySource.set(shape.source, [...(bySource.get(shape.source) ?? []), shape]);
  // Of several types with one name, only their places tell which is which.
  return declarationsOf(app).flatMap((now): Pair[] => {
    const namesakes = bySource.get(now.source) ?? [];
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

function carryDeclaration(pair: Pair, carried: Carried): void {
  const [before, now] = pair;
  const { naming, revisions } = carried;
  naming.set(now, before.name);
  revisions.add(now, { renamedFrom: before.renamedFrom });
  if (before.kind === now.kind) for (const lists of fieldLists(pair)) carryFields(lists, carried);
  if (before.kind === "enum" && now.kind === "enum") carryEntries(before.entries, now.entries, naming);
  if (before.kind === "sealed" && now.kind === "sealed") carryMembers(before.variants, now.variants, ({ tag }) => tag, naming);
}

/** A member of a TypeScript enum is the same by its name, whatever its value has become. */
function carryEntries(before: readonly EnumEntry<Named>[], now: readonly EnumEntry[], naming: Naming): void {
  const keepsLabels = before.every((old) => now.some((entry) => isSameMember(old, entry)));
  const withNewValues = before.map((old) => (keepsLabels ? { ...old, ...now.find((entry) => isSameMember(old, entry)) } : old));
  carryMembers(withNewValues, now, ({ value }) => value, naming);
}

/** Version 1 has only the name that was made of the label. */
export const isSameMember = (old: EnumEntry<Named>, { label }: EnumEntry): boolean =>
  label !== undefined && (old.label === undefined ? spelledName(label) === old.name : label === old.label);

/** A union of Date and string was dynamic before version 3, and stays so where an app's code may rely on that. */
function withoutDateTexts(type: Type): Type {
  if (type.isDateOrText) return scalar("JsonElement", true);
  return "item" in type.shape ? { ...type, shape: { ...type.shape, item: withoutDateTexts(type.shape.item) } } : type;
}

function carryFields([before, now]: FieldLists, { naming, revisions }: Carried): void {
  const byKey = new Map(before.map((field) => [field.key, field]));
  for (const field of now) {
    // A field that was a Double stays one, even if it is now provably whole, so that an app's code still compiles.
    const wasDouble = partsOf<unknown>(byKey.get(field.key)?.type ?? field.type).some((type) => isScalar(type, "Double"));
    // A guess is not sure enough to demand what an app has so far left out.
    if (field.isGuessed && byKey.get(field.key)?.type.isNullable) revisions.add(field, { type: { ...field.type, isNullable: true } });
    const wasDynamic = partsOf<unknown>(byKey.get(field.key)?.type ?? field.type).some((type) => isScalar(type, "JsonElement"));
    if (wasDynamic) revisions.add(field, { type: withoutDateTexts(revisions.of(field).type) });
    if (wasDouble && !field.isAssumedWhole) revisions.add(field, { type: withNumbers(revisions.of(field).type, "Double") });
  }
  carryMembers(before, now, ({ key }) => key, naming);
}

/** Those that were there keep their names and their order, and new ones follow them. */
function carryMembers<T extends object>(
  before: readonly (NoInfer<T> & Named)[],
  now: readonly T[],
  keyOf: (member: T) => unknown,
  naming: Naming,
): void {
  const byKey = new Map(now.map((member) => [keyOf(member), member]));
  for (const [position, member] of before.entries()) {
    const match = byKey.get(keyOf(member));
    if (match) naming.set(match, member.name, position);
  }
}
