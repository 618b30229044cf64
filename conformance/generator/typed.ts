import { Tagged } from "../runner/tagged-form.ts";
import { type Case, encoded } from "./case.ts";
import { rejected } from "./graphs.ts";

/** One stream for each row of the table in docs/typed.md. The Kotlin tests read each into several classes. */
export function typedCases(): Promise<Case[]> {
  const cyclic: Record<string, unknown> = { name: "a" };
  cyclic.next = cyclic;
  return encoded("typed", {
    "unknown-keys": { extra: new Tagged("Unknown", 1), v: 1, cyclic, later: rejected(new Error("ignored")) },
    undefined: { v: undefined },
    null: { v: null },
    date: { v: new Date("2023-03-15T13:20:00Z") },
    "invalid-date": { v: new Date(Number.NaN) },
    "far-dates": { v: [new Date(8.64e15), new Date(-8.64e15), new Date("0001-01-01T00:00:00.5Z"), new Date("-000001-01-01T00:00:00Z")] },
    numbers: { int: 300, long: 2 ** 53, huge: 1e21, half: 1.5, zero: -0, nan: Number.NaN, negative: -1 },
    bigints: { small: 5n, long: 2n ** 63n - 1n, unsigned: 2n ** 64n - 1n, power: 2n ** 80n },
    wrappers: { url: new URL("https://example.com/"), regexp: /a+/gi, symbol: Symbol.for("s"), error: new TypeError("no") },
    collections: {
      byNumber: new Map([[1, "one"]]),
      byObject: new Map([[{ v: 1 }, new Date(5)]]),
      set: new Set([3, 1, 2]),
      object: { a: 1, gone: undefined },
      sparse: [1, undefined, null],
    },
    promises: {
      title: "Hello",
      good: Promise.resolve([{ v: 1 }]),
      wrong: Promise.resolve([{ v: "one" }]),
      failed: rejected(new RangeError("late")),
      nested: Promise.resolve({ v: Promise.resolve(2) }),
      nothing: Promise.resolve(null),
      missing: Promise.resolve(undefined),
      ready: 3,
    },
    "class-instance": { v: new Tagged("SingleFetchClassInstance", { v: 1, method: new Tagged("SingleFetchFallback") }) },
    plugin: { v: new Tagged("Money", 250, "EUR") },
    cycle: { v: cyclic },
  });
}
