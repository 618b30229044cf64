import type { Contract } from "../model/model.ts";
import { contractFileOf } from "./write.ts";

/** What version 2 has added. A file of version 1 is not stale for lacking these. */
const NEWER_KEYS = /^(version|submissions|escapes|spelling|rules|isPartlyUntyped|staticStyle|otherPaths|omitted|label|deprecation)$/;

/** The keys by which the items of a list are known. */
const ITEM_KEYS = ["id", "key", "name", "reason"];

/** Where the file of `old` differs from that of `now`, as in "types.Article.fields.title is new". */
export function differences(old: Contract, now: Contract): string[] {
  const isOlder = old.version < now.version;
  const comparable = isOlder ? withoutFoundInputs(now) : now;
  const found: string[] = [];

  function compare(before: unknown, after: unknown, path: string): void {
    if (before === undefined || after === undefined || typeof before !== "object" || typeof after !== "object") {
      if (before !== after) found.push(`${path} ${before === undefined ? "is new" : after === undefined ? "is gone" : "has changed"}`);
      return;
    }
    const [first, second] = [before, after].map((value) => entriesOf(value as object));
    for (const key of new Set([...first.keys(), ...second.keys()])) {
      if (!isOlder || Array.isArray(before) || !NEWER_KEYS.test(key))
        compare(first.get(key), second.get(key), path ? `${path}.${key}` : key);
    }
  }
  compare(contractFileOf(old), contractFileOf(comparable), "");
  return found;
}

function withoutFoundInputs(contract: Contract): Contract {
  const routes = contract.routes.map((route) => ({ ...route, submissions: [], query: route.sources.query ? route.query : undefined }));
  return { ...contract, routes };
}

function entriesOf(value: object): Map<string, unknown> {
  if (!Array.isArray(value)) return new Map(Object.entries(value));
  const keyOf = (item: Record<string, unknown>): unknown => ITEM_KEYS.map((key) => item[key]).find((found) => found !== undefined);
  return new Map(value.map((item) => [typeof item === "object" ? `${item.input ?? ""}${keyOf(item)}` : String(item), item]));
}
