// What the pages and forms of both languages share.

import { isIdName, Names } from "../naming/names.ts";
import {
  declarationsFrom,
  inputTypesOf,
  type Model,
  type Named,
  type Parameter,
  type Route,
  type Segment,
  type Shape,
  type Submission,
} from "./model.ts";
import { pathOf } from "./paths.ts";

/** Each doubles the number of constructors. */
const MAX_NUMERIC_PARAMETERS = 3;

/** For each further constructor of a page, the ids that it takes as numbers, so that a field's value can be passed as it is. */
export function numericOverloads({ parameters, segments = [] }: Route<Named>): Parameter<Named>[][] {
  const ids = parameters.filter(({ segment, key }) => segments[segment].kind === "parameter" && isIdName(key));
  if (ids.length > MAX_NUMERIC_PARAMETERS) return [ids];
  return Array.from({ length: 2 ** ids.length - 1 }, (_, index) => ids.filter((__, bit) => (index + 1) & (1 << bit)));
}

/** The name of the constructor's argument for the query. A parameter of the path may have had `query` first. */
export function queryArgument({ parameters }: Route<Named>): string {
  return new Names(parameters.map(({ name }) => name)).claim("query", "searchParams");
}

/**
 * The router fills optional parameters from the left. So each pair is an optional parameter, and a later one that cannot be given
 * without it, as no fixed text lies between them.
 */
export function dependentParameters({ parameters, segments = [] }: Route<Named>): [Parameter<Named>, Parameter<Named>][] {
  const inPath = parameters.toSorted((a, b) => a.segment - b.segment);
  const isOptionalValue = ({ segment }: Parameter): boolean => {
    const part = segments[segment];
    return part.kind === "splat" || (part.kind === "parameter" && part.isOptional);
  };
  const optional = inPath.filter(isOptionalValue);
  return optional.slice(1).flatMap((later, index): [Parameter<Named>, Parameter<Named>][] => {
    const between = segments.slice(optional[index].segment, later.segment);
    return between.some((part) => part.kind === "text" && !part.isOptional) ? [] : [[optional[index], later]];
  });
}

/** The classes that an app sends. */
export function inputClasses({ routes }: Model<Named>): Set<Shape<Named>> {
  return new Set(declarationsFrom(routes.flatMap(inputTypesOf<Named>)).filter(({ kind }) => kind === "class"));
}

export const constantsOf = ({ intent, constants }: Submission): Submission["constants"] => [...(intent ? [intent] : []), ...constants];

/**
 * By id, the paths of the routes that have data and pages inside them, apart from the root. A layout that is no page has no path in
 * the model, so it gets what its pages have in common, which holds all its parameters.
 */
export function layoutPaths({ routes }: Model): Map<string, string> {
  const inside = new Map<string, (readonly Segment[])[]>();
  for (const { parents, segments } of routes)
    for (const id of segments ? parents : []) inside.set(id, [...(inside.get(id) ?? []), segments ?? []]);
  const shared = (all: (readonly Segment[])[]): readonly Segment[] =>
    all.reduce((a, b) => a.filter((_, index) => pathOf(a.slice(0, index + 1)) === pathOf(b.slice(0, index + 1))));
  return new Map(
    routes.flatMap(({ id, loader, segments }) => {
      const pages = inside.get(id);
      return pages && loader && id !== "root" ? [[id, pathOf(segments ?? shared(pages))]] : [];
    }),
  );
}

/** What a form's function says of how far it can be trusted. */
export function doubtsOf({ source, incomplete }: Submission): string[] {
  return [
    ...(source === "guessed" ? ["Its fields are guessed from the code that reads them, as the action has no schema for them all."] : []),
    ...(incomplete ? [`It may lack fields, as ${incomplete}.`] : []),
  ];
}

export const INCOMPLETE_FORM = "This form may lack fields. Declare it under forms in turbo-stream.settings.json, or accept it there.";
