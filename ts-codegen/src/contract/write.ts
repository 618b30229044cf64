import {
  type Contract,
  type Declaration,
  declarationsOf,
  type Field,
  type Named,
  type Route,
  type RouteTree,
  type Step,
  type Submission,
} from "../model/model.ts";
import { pathOf } from "../model/paths.ts";
import { type ContractFile, type FieldEntry, FORMAT, type RouteEntry, type TypeEntry, VERSION } from "./schema.ts";
import { typeText } from "./type-text.ts";

const byName = (a: { name: string }, b: { name: string }): number => (a.name < b.name ? -1 : 1);

const unlessEmpty = <T>(items: readonly T[]): T[] | undefined => (items.length > 0 ? [...items] : undefined);

/** The text of the contract's file. Its order does not depend on where a type is used, so a change shows in few lines. */
export const contractText = (contract: Contract): string => `${layOut(contractFileOf(contract), "")}\n`;

export function contractFileOf(contract: Contract): ContractFile {
  return {
    format: FORMAT,
    version: VERSION,
    basename: contract.site.basename,
    hasDataUrls: contract.site.hasDataUrls,
    staticStyle: contract.site.staticStyle,
    routes: contract.routes.map(routeEntry),
    tree: treeEntries(contract.tree),
    otherPaths: unlessEmpty(contract.otherPaths),
    omitted: unlessEmpty(contract.omitted),
    types: declarationsOf(contract).map(typeEntry).sort(byName),
    retired: [...contract.retired].map(([name, source]) => ({ name, source: source || undefined })).sort(byName),
  };
}

function treeEntries(routes: RouteTree[], parent?: string): NonNullable<ContractFile["tree"]> {
  return routes.flatMap(({ id, path, index, caseSensitive, children = [] }) => [
    { id, parent, path, index: index || undefined, caseSensitive: caseSensitive || undefined },
    ...treeEntries(children, id),
  ]);
}

const stepsText = (steps: readonly Step[] | undefined): string | undefined =>
  steps &&
  unlessEmpty([...new Set(steps.map(({ hash }) => hash))])
    ?.sort()
    .join(" ");

function submissionEntry(submission: Submission<Named>): NonNullable<RouteEntry["submissions"]>[number] {
  const { name, intent, method, encoding, source, incomplete, isMarked, constants, fields, rules, unsendable = [], steps } = submission;
  return {
    ...{ name, intent, method, encoding, source, incomplete, isMarked: isMarked || undefined },
    ...{ constants: unlessEmpty(constants), fields: fields.map(fieldEntry), unsendable: unlessEmpty(unsendable) },
    ...{ rules: unlessEmpty(rules), steps: stepsText(steps) },
  };
}

function routeEntry(route: Route<Named>): RouteEntry {
  const handler = (part: "loader" | "action"): RouteEntry["loader"] => ({
    type: route[part] && typeText(route[part]),
    isPartlyUntyped: route.untypedResponses.includes(part) || undefined,
  });
  const input = (part: "form" | "query"): RouteEntry["form"] => route[part] && { type: typeText(route[part]), source: route.sources[part] };
  return {
    id: route.id,
    name: route.name,
    path: route.segments && pathOf(route.segments),
    isIndex: route.isIndex || undefined,
    parents: unlessEmpty(route.parents),
    parameters: unlessEmpty(route.parameters.map(({ segment, name }) => ({ segment, name }))),
    loader: route.hasLoader ? handler("loader") : undefined,
    action: route.hasAction ? handler("action") : undefined,
    form: input("form"),
    query: input("query"),
    submissions: unlessEmpty(route.submissions.map(submissionEntry)),
    escapes: unlessEmpty([...new Map(route.escapes.map(({ input, reason }) => [`${input} ${reason}`, { input, reason }])).values()]),
    bodySteps: stepsText(route.steps?.body),
    querySteps: stepsText(route.steps?.query),
    doc: route.doc,
  };
}

function typeEntry(shape: Declaration<Named>): TypeEntry {
  const { name, source, renamedFrom, replacement, doc } = shape;
  const about = { source, renamedFrom, replacement, doc };
  if (shape.kind === "class") return { name, kind: shape.isTuple ? "tuple" : "class", ...about, fields: shape.fields.map(fieldEntry) };
  if (shape.kind === "enum") {
    const entries = shape.entries.map((entry) => ({ value: entry.value, name: entry.name, label: entry.label }));
    return { name, kind: "enum", ...about, entries } as TypeEntry;
  }
  const variants = shape.variants.map((variant) => ({
    tag: variant.tag,
    name: variant.name,
    doc: variant.doc,
    fields: variant.fields.map(fieldEntry),
  }));
  return { name, kind: "sealed", ...about, key: shape.key, variants };
}

function fieldEntry(field: Field<Named>): FieldEntry {
  const { key, name, type, mayBeFalse, isAssumedWhole, replacement, spelling, sendsNull, rules, deprecation, doc } = field;
  return {
    key,
    name: name === key ? undefined : name,
    type: typeText(type),
    mayBeFalse: mayBeFalse || undefined,
    isAssumedWhole: isAssumedWhole || undefined,
    replacement,
    spelling,
    sendsNull: sendsNull || undefined,
    wire: field.wire,
    cannotBeEmpty: field.cannotBeEmpty || undefined,
    isGuessed: field.isGuessed || undefined,
    rules: unlessEmpty(rules ?? []),
    deprecation,
    doc,
  };
}

/** JSON in which a value without objects inside it, such as a field, takes one line. */
function layOut(value: unknown, indent: string): string {
  // JSON leaves characters as they are that a terminal would obey in a diff.
  const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  if (typeof value !== "object" || value === null)
    return JSON.stringify(value).replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, escapeUnit);
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  const inner = `${indent}  `;
  const items = entries.map(([key, item]) => (Array.isArray(value) ? "" : `"${key}": `) + layOut(item, inner));
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  if (entries.some(([key, item]) => typeof item === "object" && key !== "rules"))
    return `${open}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${close}`;
  return Array.isArray(value) || items.length === 0 ? open + items.join(", ") + close : `{ ${items.join(", ")} }`;
}
