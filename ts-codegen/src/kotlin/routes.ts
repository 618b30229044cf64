import type { RouteModel, Segment } from "../model.ts";
import { memberNames } from "./names.ts";
import type { Scope } from "./scope.ts";
import { indented, kdoc, literal } from "./text.ts";

/** The route's object, and its page if it has one. */
export function printRoute(route: RouteModel, scope: Scope): string[][] {
  const stem = scope.stemOf(route);
  const types = [route.loader, route.action].map((type) => (type ? scope.type(type) : scope.use("Unit"))).join(", ");
  const serializers = (["loader", "action"] as const).flatMap((part) => (route[part] ? [`${part} = ${scope.use("serializer")}(),`] : []));
  const object = [
    ...kdoc(route.segments ? undefined : route.doc),
    `public object ${stem}Route : ${scope.use("Route")}<${types}>(`,
    ...indented([`id = ${literal(route.id)},`, ...serializers, ...(route.isIndex ? ["isIndex = true,"] : [])]),
    ")",
  ];
  return route.segments ? [object, [...kdoc(route.doc), ...printPage(stem, types, route.segments, scope)]] : [object];
}

function printPage(stem: string, types: string, segments: Segment[], scope: Scope): string[] {
  const variable = segments.filter((segment) => segment.kind !== "text" || segment.isOptional);
  const keys = variable.map((segment) =>
    segment.kind === "splat" ? "splat" : segment.kind === "text" ? `with ${segment.text}` : segment.name,
  );
  const names = memberNames(keys, ["configure"]);
  const nameOf = (segment: Segment): string => names[variable.indexOf(segment)];
  const parameters = variable.map((segment) => {
    if (segment.kind === "text") return `${nameOf(segment)}: ${scope.use("Boolean")} = false,`;
    return `${nameOf(segment)}: ${scope.use("String")}${segment.kind === "splat" ? ' = ""' : segment.isOptional ? "? = null" : ""},`;
  });
  const parts = segments.flatMap((segment) => {
    if (segment.kind === "splat") return [];
    if (segment.kind === "text")
      return [segment.isOptional ? `if (${nameOf(segment)}) ${literal(segment.text)} else null` : literal(segment.text)];
    return [segment.suffix ? `${nameOf(segment)} + ${literal(segment.suffix)}` : nameOf(segment)];
  });
  const splat = segments.filter(({ kind }) => kind === "splat").map((segment) => nameOf(segment));
  const path = parts.length > 0 ? `listOf(${parts.join(", ")})` : "emptyList()";
  return [
    `public class ${stem}Page(`,
    ...indented([...parameters, `configure: ${scope.use("PageBuilder")}.() -> ${scope.use("Unit")} = {},`]),
    `) : ${scope.use("RoutePage")}<${types}>(${[`${stem}Route`, path, ...splat, "configure = configure"].join(", ")})`,
  ];
}
