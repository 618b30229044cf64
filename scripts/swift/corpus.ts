import { join } from "node:path";
import { readCases } from "../../conformance/runner/cases.ts";
import type { Form } from "../../conformance/runner/tagged-form.ts";
import { ROOT } from "../system/process.ts";

/** What Swift's decoder must give for a value, as CorpusTests.swift reads it. A container or a promise has the `id` of its tagged form. */
interface Expected {
  kind: string;
  text?: string;
  id?: number;
  keys?: string[];
  parts?: Expected[];
}

type Tagged = { t: string; v: Form; id?: number; tag?: string; name?: string | null; flags?: string; state?: string };

/** Swift's strings hold no lone surrogate. */
const wellFormed = (text: string): string => text.replace(/\p{Cs}/gu, "\ufffd");

/** A field that is undefined counts as absent. */
function objectOf(fields: [string, Form][], id?: number): Expected {
  const present = fields.map(([key, form]) => ({ key, value: expectedOf(form) })).filter(({ value }) => value.kind !== "undefined");
  return { kind: "object", id, keys: present.map(({ key }) => wellFormed(key)), parts: present.map(({ value }) => value) };
}

function expectedOf(form: Form): Expected {
  if (form === null) return { kind: "null" };
  if (typeof form !== "object") return { kind: typeof form, text: wellFormed(String(form)) };
  const { t, v, id, tag, name, flags, state } = form as Tagged;
  switch (t) {
    case "date":
      return v === null ? { kind: "null" } : { kind: t, text: String(v) };
    case "bigint":
      return { kind: t, text: String(BigInt(v as string)) };
    case "url":
    case "symbol":
      return expectedOf(v);
    case "regexp":
      return objectOf(Object.entries({ pattern: v, flags: flags ?? "" }));
    case "error":
      return objectOf(Object.entries(name === null ? { message: v } : { name: name ?? "", message: v }));
    case "array":
    case "set":
      return { kind: "array", id, parts: (v as Form[]).map(expectedOf) };
    case "object":
      return objectOf(v as [string, Form][], id);
    case "map":
      return { kind: t, id, parts: (v as Form[]).map((pair) => expectedOf({ t: "array", v: pair })) };
    case "promise":
      return state === "resolved" ? { kind: t, id, parts: [expectedOf(v)] } : { kind: "rejected", id };
    case "tagged":
      return expectedOfTag(tag ?? "", v as Form[]);
    default:
      return { kind: t, id, text: v === undefined ? undefined : String(v) };
  }
}

function expectedOfTag(tag: string, args: Form[]): Expected {
  if (tag === "SingleFetchFallback") return { kind: "undefined" };
  if (tag === "SingleFetchClassInstance" && args.length === 1) return expectedOf(args[0]);
  return objectOf(Object.entries({ tag, arguments: { t: "array", v: args } }));
}

export function corpusCases(): { name: string; input: string; expected: Expected }[] {
  return readCases(join(ROOT, "conformance/corpus")).map(({ name, input, expected }) => ({
    name,
    input: input.toString("base64"),
    expected: expectedOf(expected),
  }));
}
