// What the properties and methods of a request, a URL, a form and a field give.
import type ts from "typescript";
import { combine } from "./operators.ts";
import type { Source, Trace } from "./trace.ts";
import { computedFrom, constant, readsIn, textOf, UNKNOWN, type Value } from "./values.ts";

const FILE_MEMBERS = ["size", "arrayBuffer", "stream", "bytes", "lastModified"];
const TEXT_METHODS = new Map<string, (text: string) => string>([
  ["toString", (text) => text],
  ["trim", (text) => text.trim()],
  ["toLowerCase", (text) => text.toLowerCase()],
  ["toUpperCase", (text) => text.toUpperCase()],
]);

function body(value: Value & { source: "form" | "json" }, trace: Trace): Value {
  trace.bodySource = value.source;
  return value;
}

/** The property `key` of a part of the request, or of a constant. Undefined for any other value. */
export function propertyOfInput(owner: Value, key: string, node: ts.Node, trace: Trace): Value | undefined {
  switch (owner.kind) {
    case "request":
      if (key === "method") return trace.read("method", "", node, undefined);
      if (key === "body") return body({ kind: "text", source: "form" }, trace);
      return key === "url" ? { kind: "text", source: "query" } : UNKNOWN;
    case "url":
      if (key === "searchParams") return { kind: "entries", source: "query" };
      return key === "search" || key === "href" ? { kind: "text", source: "query" } : UNKNOWN;
    case "record":
      return trace.read(owner.source, key, node, undefined);
    case "parsed":
      return owner.keys.has(key) ? trace.read(owner.source, key, node, undefined, true) : UNKNOWN;
    case "field":
      if (FILE_MEMBERS.includes(key) && owner.read.source === "form") trace.use(owner, "file");
      else if (!owner.read.isList) trace.use(owner, "text");
      owner.read.isUsed = true;
      return computedFrom([owner]);
    case "constant":
      return key === "length" && typeof owner.value === "string" ? constant(owner.value.length, owner.from) : computedFrom([owner]);
    default:
      return undefined;
  }
}

/** What calling the method `name` of `owner` gives. Undefined if the walker does not know that method. */
export function callOnInput(owner: Value, name: string, args: Value[], node: ts.Node, trace: Trace): Value | undefined {
  if (owner.kind === "request") return callOnRequest(name, trace);
  if (owner.kind === "entries") return callOnEntries(owner.source, name, args, node, trace);
  if (owner.kind === "url" && name === "toString") return { kind: "text", source: "query" };
  if (owner.kind === "field" && FILE_MEMBERS.includes(name)) return propertyOfInput(owner, name, node, trace);
  const change = TEXT_METHODS.get(name);
  if (change && owner.kind === "constant") return constant(change(String(owner.value)), owner.from);
  return change && owner.kind === "field" ? owner : undefined;
}

function callOnRequest(name: string, trace: Trace): Value {
  if (name === "clone") return { kind: "request" };
  if (name === "formData") return body({ kind: "entries", source: "form" }, trace);
  if (name === "json") return body({ kind: "record", source: "json", dialect: "plain" }, trace);
  if (name === "text") return body({ kind: "text", source: "form" }, trace);
  trace.escape("form", `is read with ${name}()`);
  return UNKNOWN;
}

function callOnEntries(source: Source, name: string, args: Value[], node: ts.Node, trace: Trace): Value | undefined {
  if (name === "entries") return { kind: "entries", source };
  if (name === "toString") return { kind: "text", source };
  const key = textOf(args[0]);
  if (name === "set" && source === "form" && key !== undefined) trace.added.add(key);
  if (["set", "append", "delete", "sort"].includes(name)) return UNKNOWN;
  if (!["get", "getAll", "has"].includes(name)) return undefined;
  if (key === undefined) {
    trace.escape(source, "is read with a computed name");
    return UNKNOWN;
  }
  const value = trace.read(source, key, node, null);
  if (name === "get" || value.kind === "unknown") return value;
  const [read] = readsIn(value);
  if (name === "getAll") {
    read.isList = true;
    read.isTested = true;
    return { kind: "field", read };
  }
  trace.test(value);
  trace.use(value, "presence");
  return value.kind === "constant" ? constant(value.value !== null, value.from) : computedFrom([value]);
}

/** What a global function gives for a part of the request. Undefined if the walker does not know that function. */
export function callWithInput(name: string, [first]: Value[], trace: Trace): Value | undefined {
  const source = first && "source" in first ? first.source : undefined;
  if (name === "URL" && (source === "query" || first?.kind === "url")) return { kind: "url" };
  if (name === "Date" && first?.kind === "field") {
    trace.use(first, "date");
    return computedFrom([first]);
  }
  if (name === "URLSearchParams" && first?.kind === "object") return combine([...first.properties.values(), ...first.spreads], trace);
  if (!source) return undefined;
  if (name === "URLSearchParams" && (first.kind === "text" || first.kind === "entries")) return { kind: "entries", source };
  if (name === "JSON.parse" && first.kind === "text" && source === "form")
    return body({ kind: "record", source: "json", dialect: "plain" }, trace);
  if (name === "Object.fromEntries" && first.kind === "entries") return { kind: "record", source, dialect: "plain" };
  return undefined;
}
