import { fieldsOf, type Named, type Parameter, type Route, type Segment } from "../../model/model.ts";
import { dependentParameters, numericOverloads, queryArgument } from "../../model/pages.ts";
import { Names } from "../../naming/names.ts";
import { indented } from "../lines.ts";
import { printNested } from "./declarations.ts";
import { printSubmission } from "./forms.ts";
import { printSample } from "./sample-data.ts";
import type { Scope } from "./scope.ts";
import { kdoc, literal, withBody } from "./text.ts";

/** The route's object, and its page if it has one. */
export function printRoute(route: Route<Named>, scope: Scope): string[][] {
  const name = `${route.name}Route`;
  const parts = ["loader", "action"] as const;
  const typesIn = (from: string): string =>
    parts.map((part) => (route[part] ? scope.typeInHead(route[part], from) : scope.use("Unit"))).join(", ");
  const serializers = parts.flatMap((part) => (route[part] ? [`${part} = ${scope.use("serializer")}(),`] : []));
  const head = [
    ...kdoc(route.segments ? undefined : route.doc),
    `public object ${name} : ${scope.use("Route")}<${typesIn(name)}>(`,
    ...indented([`id = ${literal(route.id)},`, ...serializers, ...(route.isIndex ? ["isIndex = true,"] : [])]),
    ")",
  ];
  const layoutPath = scope.layoutPaths.get(route.id);
  const path = layoutPath ? [[`override val layoutPath: ${scope.use("String")} get() = ${literal(layoutPath)}`]] : [];
  const sample = route.loader && scope.options.sampleData ? printSample(route.loader, name, scope) : [];
  const object = withBody(head, [...path, ...printNested(name, scope), ...(sample.length > 0 ? [sample] : [])]);
  return route.segments ? [object, [...kdoc(route.doc), ...printPage(route, route.segments, typesIn(""), scope)]] : [object];
}

function printPage(route: Route<Named>, segments: readonly Segment[], types: string, scope: Scope): string[] {
  const { name, parameters, query } = route;
  const nameAt = (index: number): string | undefined => parameters.find(({ segment }) => segment === index)?.name;
  const parts = segments.flatMap((segment, index) => {
    if (segment.kind === "splat") return [];
    if (segment.kind === "text")
      return [segment.isOptional ? `if (${nameAt(index)}) ${literal(segment.text)} else null` : literal(segment.text)];
    return [segment.suffix ? `${nameAt(index)} + ${literal(segment.suffix)}` : nameAt(index)];
  });
  const splat = segments.flatMap(({ kind }, index) => (kind === "splat" ? [nameAt(index)] : []));
  const address = [`${name}Route`, parts.length > 0 ? `listOf(${parts.join(", ")})` : "emptyList()", ...splat];
  const supertype = `) : ${scope.use("RoutePage")}<${types}>(`;
  const call = query
    ? [
        supertype,
        ...indented([
          ...address.map((text) => `${text},`),
          "configure = {",
          ...indented([`query(${queryArgument(route)})`, "configure()"]),
          "},",
        ]),
        ")",
      ]
    : [`${supertype}${[...address, "configure = configure"].join(", ")})`];

  const result = route.action ? scope.typeInHead(route.action, "") : scope.use("Unit");
  const classNames = new Names([], scope.topLevel);
  const members = [
    printRenamedProperties(route, scope),
    printChecks(route),
    ...printConstructors(route, scope),
    ...route.submissions.flatMap((one) => printSubmission(one, result, classNames, scope)),
  ];
  const head = [`public class ${name}Page(`, ...indented(parameterLines(route, [], scope).map(asProperty)), ...call];
  return withBody(
    head,
    members.filter((member) => member.length > 0),
  );
}

/** Every page has a `url` and a `route` of its own, and `configure` is no part of its address. */
const asProperty = (parameter: string): string => (/^(url|route|configure):/.test(parameter) ? parameter : `public val ${parameter}`);

function printRenamedProperties(route: Route<Named>, scope: Scope): string[] {
  const names = new Names(route.parameters.map(({ name }) => name));
  return parameterLines(route, [], scope).flatMap((line) => {
    const [, name, type] = /^(url|route): ([^ ,]+)/.exec(line) ?? [];
    return name ? [`public val ${names.claim(`${name}Parameter`)}: ${type} = ${name}`] : [];
  });
}

function printChecks(route: Route<Named>): string[] {
  const checks = dependentParameters(route).map(([first, later]) => {
    const isLeftOut = route.segments?.[later.segment].kind === "splat" ? `${later.name}.isEmpty()` : `${later.name} == null`;
    return `require(${first.name} != null || ${isLeftOut}) { ${literal(`The server would read ${later.name} as ${first.name}, so give that too.`)} }`;
  });
  return checks.length > 0 ? ["init {", ...indented(checks), "}"] : [];
}

function printConstructors(route: Route<Named>, scope: Scope): string[][] {
  const print = (numeric: Parameter[], takesQuery: boolean): string[] => {
    const values = route.parameters.map((parameter) => parameter.name + (numeric.includes(parameter) ? ".toString()" : ""));
    const rest = [...(route.query ? [takesQuery ? queryArgument(route) : "null"] : []), "configure"];
    const lines = parameterLines(route, numeric, scope, takesQuery);
    return ["public constructor(", ...indented(lines), `) : this(${[...values, ...rest].join(", ")})`];
  };
  const overloads = scope.options.numericConstructors ? numericOverloads(route) : [];
  // A query can be found in a route after apps were written against its page, so the constructors without it stay.
  const withoutQuery = route.query && !route.sources.query ? [[], ...overloads] : [];
  return [...overloads.map((numeric) => print(numeric, true)), ...withoutQuery.map((numeric) => print(numeric, false))];
}

function parameterLines(route: Route<Named>, numeric: Parameter[], scope: Scope, takesQuery = true): string[] {
  const { parameters, segments = [], query } = route;
  const typeOf = (parameter: Parameter): string => {
    const segment = segments[parameter.segment];
    if (numeric.includes(parameter)) return scope.use("Long");
    if (segment.kind === "text") return `${scope.use("Boolean")} = false`;
    return scope.use("String") + (segment.kind === "splat" ? ' = ""' : segment.isOptional ? "? = null" : "");
  };
  return [
    ...parameters.map((parameter) => `${parameter.name}: ${typeOf(parameter)},`),
    ...(query && takesQuery ? [`${queryArgument(route)}: ${queryDeclaration(route, scope.type(query))},`] : []),
    `configure: ${scope.use("PageBuilder")}.() -> ${scope.use("Unit")} = {},`,
  ];
}

/** The type of the query's argument, with its default if it can have one. */
function queryDeclaration({ query, sources }: Route, type: string): string {
  const fields = fieldsOf(query?.shape);
  if (!sources.query) return `${type}?`;
  if (fields.length === 0) return `${type} = ${type}`;
  return fields.every((field) => field.type.isNullable) ? `${type} = ${type}()` : type;
}
