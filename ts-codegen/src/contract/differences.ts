import type { Contract } from "../model/model.ts";
import { wasReadAlike } from "./older.ts";
import { contractFileOf } from "./write.ts";

/** By version, the keys that a file is not stale for. Later versions have added them, or find them in another way. */
const IGNORED_KEYS = new Map([
  [
    1,
    /^(version|tree|submissions|escapes|\w+Steps|spelling|wire|isGuessed|rules|isPartlyUntyped|staticStyle|otherPaths|omitted|label|deprecation)$/,
  ],
  [2, /^(version|tree|escapes|\w+Steps|steps|source|incomplete|isMarked|unsendable|wire|cannotBeEmpty|isGuessed|rules)$/],
]);

/** The keys by which the items of a list are known. */
const ITEM_KEYS = ["id", "key", "name", "reason"];

/** Where the file of `old` differs from that of `now`, as in "types.Article.fields.title is new". */
export function differences(old: Contract, now: Contract): string[] {
  const ignored = IGNORED_KEYS.get(old.version);
  const found: string[] = [];

  function compare(before: unknown, after: unknown, path: string): void {
    if (before === undefined || after === undefined || typeof before !== "object" || typeof after !== "object") {
      if (before !== after) found.push(`${path} ${before === undefined ? "is new" : after === undefined ? "is gone" : "has changed"}`);
      return;
    }
    const [first, second] = [before, after].map((value) => entriesOf(value as object));
    for (const key of new Set([...first.keys(), ...second.keys()])) {
      if (Array.isArray(before) || !ignored?.test(key)) compare(first.get(key), second.get(key), path ? `${path}.${key}` : key);
    }
  }
  const [before, after] = [old, now].map((contract) => contractFileOf(ignored ? withInputsOf(old, now, contract) : contract));
  compare(before, after, "");
  return found;
}

/** `contract` with only those forms and queries that the version of `old` read in the same way as `now`. */
function withInputsOf(old: Contract, now: Contract, contract: Contract): Contract {
  const routes = contract.routes.map((route) => {
    const [before, after] = [old, now].map(({ routes }) => routes.find(({ id }) => id === route.id));
    const isSame = old.version > 1 && before && after?.submissions.every((one) => one.source !== "guessed" && wasReadAlike(before, one));
    return { ...route, submissions: isSame ? route.submissions : [], query: route.sources.query ? route.query : undefined };
  });
  return { ...contract, routes };
}

function entriesOf(value: object): Map<string, unknown> {
  if (!Array.isArray(value)) return new Map(Object.entries(value));
  const keyOf = (item: Record<string, unknown>): unknown => ITEM_KEYS.map((key) => item[key]).find((found) => found !== undefined);
  return new Map(value.map((item) => [typeof item === "object" ? `${item.input ?? ""}${keyOf(item)}` : String(item), item]));
}
