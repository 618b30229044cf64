import type { EncodePlugin } from "../../ts-encoder/src/index.ts";
import { Tagged } from "../runner/tagged-form.ts";
import { Random } from "./random.ts";

export const tagPlugin: EncodePlugin = (value) => value instanceof Tagged && [value.tag, ...value.args];

export function rejected(reason: unknown): Promise<never> {
  const promise = Promise.reject(reason);
  promise.catch(() => {});
  return promise;
}

const TEXTS = ["", "a", "id", "name", "_1", "7", "P", "é日本😀", 'q"\\\n', "\u0000\u2028", "\ud800", "long ".repeat(30)];
// No 0: turbo-stream 2.4.1 loses the sign of a -0 that follows one.
const NUMBERS = [1, -1, -5, 42, 2 ** 31, -(2 ** 31), 1.5, 1e21, 1e-7, -0, Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];

/** A graph with sharing, cycles, plugin values and promises that settle after different numbers of microtasks. */
export function randomGraph(seed: number): unknown {
  const random = new Random(seed);
  const objects: unknown[] = [];
  const keep = <T>(value: T): T => {
    objects.push(value);
    return value;
  };
  const error = (): Error => new (random.pick([Error, TypeError, RangeError]))(random.pick(TEXTS));
  const leaves: (() => unknown)[] = [
    () => random.pick(TEXTS),
    () => random.pick(NUMBERS),
    () => random.int(1000) + 1,
    () => random.pick([true, false, null, undefined, 10n ** 25n, -3n, Symbol.for("key")]),
    () => keep(random.pick([new Date(random.int(2e9) * 1000), /a\/"b/gi, new URL("https://example.com/?q=1"), error()])),
    () => (objects.length > 0 ? random.pick(objects) : null),
    () => (objects.length > 0 ? random.pick(objects) : null),
  ];
  const fill = <T>(container: T, add: (container: T) => void): T => {
    keep(container);
    for (let left = random.int(5); left > 0; left--) add(container);
    return container;
  };
  const promise = (depth: number): Promise<unknown> => {
    let settling = random.oneIn(4) ? rejected(error()) : Promise.resolve(value(depth));
    for (let ticks = random.int(12); ticks > 3; ticks--) settling = settling.then((result) => result);
    settling.catch(() => {});
    return keep(settling);
  };
  const containers: ((depth: number) => unknown)[] = [
    (depth) => fill<unknown[]>([], (array) => (random.oneIn(8) ? array.length++ : array.push(value(depth)))),
    (depth) => fill({}, (object) => Object.assign(object, { [random.pick(TEXTS)]: value(depth) })),
    (depth) => fill(random.oneIn(3) ? Object.create(null) : {}, (object) => Object.assign(object, { [random.pick(TEXTS)]: value(depth) })),
    // A Set or Map turns -0 into 0.
    (depth) => fill(new Set(), (set) => set.add(value(depth) || "member")),
    (depth) => fill(new Map(), (map) => map.set(value(depth) || "key", value(depth))),
    (depth) => keep(new Tagged("Point", ...random.list(random.int(3), () => value(depth)))),
    promise,
    promise,
  ];
  const value = (depth: number): unknown => (depth === 0 || random.oneIn(3) ? random.pick(leaves)() : random.pick(containers)(depth - 1));
  return random.pick(containers)(4);
}
