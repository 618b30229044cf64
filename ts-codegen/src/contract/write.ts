import { type Contract, type Declaration, declarationsOf, type Field, nameOf, type RouteModel } from "../model.ts";
import { sourceOf } from "../naming/carry.ts";
import { pathOf } from "../paths.ts";
import { type ContractFile, type FieldEntry, FORMAT, type RouteEntry, type TypeEntry, VERSION } from "./schema.ts";
import { typeText } from "./type-text.ts";

const byName = (a: { name: string }, b: { name: string }): number => (a.name < b.name ? -1 : 1);

/** The text of the contract's file. Its order does not depend on where a type is used, so a change shows in few lines. */
export function contractText(contract: Contract): string {
  const file: ContractFile = {
    format: FORMAT,
    version: VERSION,
    basename: contract.basename,
    hasDataUrls: contract.hasDataUrls,
    routes: contract.routes.map(routeEntry),
    types: declarationsOf(contract).map(typeEntry).sort(byName),
    retired: [...contract.retired].map(([name, source]) => ({ name, source: source || undefined })).sort(byName),
  };
  return `${layOut(file, "")}\n`;
}

function routeEntry(route: RouteModel): RouteEntry {
  const handler = (part: "loader" | "action"): RouteEntry["loader"] => ({ type: route[part] && typeText(route[part]) });
  const input = (part: "form" | "query"): RouteEntry["form"] =>
    route[part] && { type: typeText(route[part]), source: route.sources?.[part] ?? "" };
  return {
    id: route.id,
    name: route.name,
    path: route.segments && pathOf(route.segments),
    isIndex: route.isIndex || undefined,
    parents: route.parents.length > 0 ? route.parents : undefined,
    parameters: route.parameters?.length ? route.parameters : undefined,
    loader: route.hasLoader ? handler("loader") : undefined,
    action: route.hasAction ? handler("action") : undefined,
    form: input("form"),
    query: input("query"),
    doc: route.doc,
  };
}

function typeEntry(shape: Declaration): TypeEntry {
  const { renamedFrom, replacement, doc } = shape;
  const name = nameOf(shape);
  const about = { source: sourceOf(shape) || undefined, renamedFrom, replacement, doc };
  if (shape.kind === "class") return { name, kind: shape.isTuple ? "tuple" : "class", ...about, fields: shape.fields.map(fieldEntry) };
  if (shape.kind === "enum") {
    const entries = shape.entries.map((entry) => ({ value: entry.value, name: nameOf(entry) }));
    return { name, kind: "enum", ...about, entries } as TypeEntry;
  }
  const variants = shape.variants.map((variant) => ({
    tag: variant.tag,
    name: nameOf(variant),
    doc: variant.doc,
    fields: variant.fields.map(fieldEntry),
  }));
  return { name, kind: "sealed", ...about, key: shape.key, variants };
}

function fieldEntry({ key, name, type, mayBeFalse, isAssumedWhole, replacement, doc }: Field): FieldEntry {
  return {
    key,
    name: name === key ? undefined : name,
    type: typeText(type),
    mayBeFalse: mayBeFalse || undefined,
    isAssumedWhole: isAssumedWhole || undefined,
    replacement,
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
  if (entries.some(([, item]) => typeof item === "object")) return `${open}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${close}`;
  return Array.isArray(value) || items.length === 0 ? open + items.join(", ") + close : `{ ${items.join(", ")} }`;
}
