import { indented } from "../lines.ts";
import type { Parameter, RouteModel, Segment } from "../model.ts";
import { inputFields, numericOverloads } from "../pages.ts";
import { printNested } from "./declarations.ts";
import type { Scope } from "./scope.ts";
import { kdoc, literal, withBody } from "./text.ts";

/** The route's object, and its page if it has one. */
export function printRoute(route: RouteModel, scope: Scope): string[][] {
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
  const object = withBody(head, printNested(name, scope));
  return route.segments ? [object, [...kdoc(route.doc), ...printPage(route, route.segments, typesIn(""), scope)]] : [object];
}

function printPage(route: RouteModel, segments: Segment[], types: string, scope: Scope): string[] {
  const { name, parameters = [], query } = route;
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
    ? [supertype, ...indented([...address.map((text) => `${text},`), ...queryLambda(route)]), ")"]
    : [`${supertype}${[...address, "configure = configure"].join(", ")})`];

  const overloads = (scope.isExact ? numericOverloads(route) : []).map((numeric) => {
    const values = parameters.map((parameter) => parameter.name + (numeric.includes(parameter) ? ".toString()" : ""));
    const rest = [...(query ? ["query"] : []), "configure"];
    return ["public constructor(", ...indented(parameterLines(route, numeric, scope)), `) : this(${[...values, ...rest].join(", ")})`];
  });
  return withBody([`public class ${name}Page(`, ...indented(parameterLines(route, [], scope)), ...call], overloads);
}

function parameterLines({ parameters = [], segments = [], query }: RouteModel, numeric: Parameter[], scope: Scope): string[] {
  const typeOf = (parameter: Parameter): string => {
    const segment = segments[parameter.segment];
    if (numeric.includes(parameter)) return scope.use("Long");
    if (segment.kind === "text") return `${scope.use("Boolean")} = false`;
    return scope.use("String") + (segment.kind === "splat" ? ' = ""' : segment.isOptional ? "? = null" : "");
  };
  const fields = inputFields(query);
  const queryType = query && scope.type(query);
  const usualQuery = fields.length === 0 ? ` = ${queryType}` : fields.every(({ type }) => type.isNullable) ? ` = ${queryType}()` : "";
  return [
    ...parameters.map((parameter) => `${parameter.name}: ${typeOf(parameter)},`),
    ...(query ? [`query: ${queryType}${usualQuery},`] : []),
    `configure: ${scope.use("PageBuilder")}.() -> ${scope.use("Unit")} = {},`,
  ];
}

function queryLambda({ query }: RouteModel): string[] {
  const calls = inputFields(query).map(({ key, name }) => `query(${literal(key)}, query.${name})`);
  return ["configure = {", ...indented([...calls, "configure()"]), "},"];
}
