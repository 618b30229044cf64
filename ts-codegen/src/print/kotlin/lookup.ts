// The function pageAt, which gives the page for a URL.
import type { Named, Route, RouteTree } from "../../model/model.ts";
import { pathOf } from "../../model/paths.ts";
import { type Branch, rankedBranches } from "../../model/ranking.ts";
import { indented } from "../lines.ts";
import type { Scope } from "./scope.ts";
import { kdoc, literal, withBody } from "./text.ts";

/** A JVM method holds at most 64 KB of code. */
const ENTRIES_PER_FUNCTION = 200;

function chunksOf<T>(items: T[]): T[][] {
  const length = Math.max(1, Math.ceil(items.length / ENTRIES_PER_FUNCTION));
  return Array.from({ length }, (_, index) => items.slice(index * ENTRIES_PER_FUNCTION, (index + 1) * ENTRIES_PER_FUNCTION));
}

/** The table is in an object of its own, so an app that never calls the function does not load it. */
export function printLookup(tree: RouteTree[], scope: Scope): string[][] {
  const pages = new Map(scope.model.routes.filter(({ segments }) => segments).map((route) => [route.id, route]));
  const holder = scope.nesting.usesName("PageLookup") ? "PageLookupTable" : "PageLookup";
  const [page, pattern, match] = [`${scope.use("RoutePage")}<*, *>?`, scope.use("PagePattern"), scope.use("PageMatch")];
  const patterns = chunksOf(rankedBranches(tree).map((branch) => `${pattern}(${patternArguments(branch, pages)}),`));
  const cases = chunksOf([...pages.values()].map((route) => `${literal(route.id)} -> ${constructorCall(route, scope)}`));
  const allPatterns = patterns.map((_, index) => `patterns${index}()`).join(" + ");
  const anyPage = cases.map((_, index) => `page${index}(it)`).join(" ?: ");
  const members = [
    [`val table = ${scope.use("PageTable")}(${allPatterns}) { ${anyPage} }`],
    ...patterns.map((lines, index) => {
      const head = `private fun patterns${index}(): ${scope.use("List")}<${pattern}> = listOf(`;
      return lines.length > 0 ? [head, ...indented(lines), ")"] : [`${head})`];
    }),
    ...cases.map((lines, index) => [
      `private fun page${index}(match: ${match}): ${page} = when (match.routeId) {`,
      ...indented([...lines, "else -> null"]),
      "}",
    ]),
  ];
  return [
    [
      ...kdoc("The page for a link or a redirect, as the router would choose it. Null if [url] is no generated page of this site."),
      `public fun ${scope.use("RouterClient")}.pageAt(url: ${scope.use("String")}): ${page} = ${holder}.table.pageAt(this, url)`,
    ],
    withBody([`private object ${holder}`], members),
  ];
}

/** A route without a page still takes its URLs. If it shares them with a layout that has a page, they give that. */
function patternArguments({ route, parents, parts }: Branch, pages: Map<string, Route<Named>>): string {
  const candidates = [route, ...parents.toReversed()];
  const sharing = candidates.slice(0, candidates.findIndex(({ path }) => path) + 1 || undefined);
  const { id } = sharing.find((candidate) => pages.has(candidate.id)) ?? route;
  const path = parts.map((part) => (part ? pathOf([part.segment]).slice(1) : "")).join("/");
  const caseSensitive = parts.flatMap((part, position) => (part?.isCaseSensitive ? [position] : []));
  // A path of one segment that is left out would be taken for one of none.
  return [literal(parts.length === 1 && path === "" ? "/" : path), literal(id), ...caseSensitive].join(", ");
}

function constructorCall({ name, parameters, segments = [], query, sources }: Route<Named>, scope: Scope): string {
  const values = parameters.map(({ segment: position }) => {
    const segment = segments[position];
    if (segment.kind === "text") return `match.optional(${position}) != null`;
    return segment.kind === "parameter" && segment.isOptional ? `match.optional(${position})` : `match[${position}]`;
  });
  const call = (...rest: string[]): string => `${name}Page(${[...values, ...rest, "match.keepQuery"].join(", ")})`;
  if (!query) return call();
  const typedQuery = `match.query<${scope.type({ ...query, isNullable: false })}>()`;
  return sources.query ? `${typedQuery}?.let { ${call("it")} }` : call(typedQuery);
}
