import { Tagged } from "../runner/tagged-form.ts";
import { type Case, encoded, written } from "./case.ts";
import { rejected } from "./graphs.ts";

const resolved = <T>(value: T): Promise<T> => Promise.resolve(value);
const nullObject = (fields: object): object => Object.assign(Object.create(null), fields);

/** Makes a value that can refer to itself. */
function looped<T>(start: T, close: (self: T) => unknown): T {
  close(start);
  return start;
}

function withHoles(length: number, items: Record<number, unknown>): unknown[] {
  return Object.assign(new Array(length), items);
}

/** Every row of the format's tables of frames, sentinels and slots. */
export async function valueCases(): Promise<Case[]> {
  return (await Promise.all([...primitives(), ...containers(), ...wrappers(), ...references(), ...promises(), ...plugins()])).flat();
}

function primitives(): Promise<Case[]>[] {
  const infinity = Number.POSITIVE_INFINITY;
  const limits = [2 ** 31 - 1, 2 ** 31, -(2 ** 31), -(2 ** 31) - 1, 2 ** 53];
  return [
    encoded("sentinels", {
      undefined: undefined,
      null: null,
      nan: Number.NaN,
      "negative-zero": -0,
      infinity,
      "negative-infinity": -infinity,
      "zero-then-negative-zero": [0, -0],
    }),
    written("sentinels", { "hole-as-root": ["-1\n", undefined], "hole-as-field": ['[{"_1":-1},"a"]\n', { a: undefined }] }),
    encoded("primitives", {
      false: false,
      true: true,
      "minus-five": -5,
      "string-like-a-tag": "P",
      numbers: [1, -1, ...limits, 1e21, 1e-7, 0.1, 5e-324, Number.MAX_VALUE, Number.NaN, infinity, -infinity, -0],
      "hard-to-round": [0.1 + 0.2, 2.2250738585072014e-308, 2.225073858507201e-308, 1e23, 1 / 3, 123456789.12345679, 2 ** 70, -1e-15],
      strings: ["", '"\\/\b\f\n\r\t', "\u0000", "\u2028", "é日本😀", "\ud800", "x\udc00", "P1:[2]\n", '["D",NaN]'],
      "strings-at-utf8-edges": ["\u007f\u0080\u07ff\u0800\ud7ff\ue000\uffff\u{10000}\u{10ffff}", "\ufeffstarts with a mark", "\ufffd\n"],
      "long-string": `${"plain text, ".repeat(30)}"quoted"\n${"日本語".repeat(20)}`,
    }),
    written("primitives", {
      "null-as-slot": ["[[1],null]\n", [null]],
      "other-number-spellings": ["[[1,2,3,4,5,6,7],1.0,1E2,-0,25e-1,1e999,1e-999,0.000]\n", [1, 100, -0, 2.5, infinity, 0, 0]],
      "many-digits": [`[[1,2],9007199254740993.${"0".repeat(900)}1,0.${"3".repeat(900)}]\n`, [2 ** 53 + 2, 1 / 3]],
      "other-escapes": ['["\\/\\u00E9\\ud83d\\ude00"]\n', "/é😀"],
    }),
  ];
}

function containers(): Promise<Case[]>[] {
  return [
    encoded("containers", {
      empty: [[], {}, new Set(), new Map(), nullObject({})],
      holes: withHoles(5, { 0: 1, 2: 2 }),
      "odd-keys": Object.fromEntries([
        ["__proto__", 1],
        ["", 2],
        ["_1", 3],
        ["10", 4],
        ["constructor", 5],
      ]),
      "null-prototype": nullObject({ a: 1, b: [2] }),
      "set-order": new Set([3, 1, 2]),
      "map-order": new Map<unknown, unknown>().set("b", 1).set({ id: 1 }, 2).set(null, undefined).set(Number.NaN, 4),
      "equal-set-members": new Set([{}, {}, new Date(0), new Date(0)]),
      "equal-map-keys": new Map().set([1], "a").set([1], "b"),
      "mixed-shapes": [{ a: 1, b: 2, c: 3 }, { a: 1, x: 2, c: 3 }, { c: 1, b: 2, a: 3 }, { a: 1 }, { a: 4, b: 5, c: 6 }],
      "many-keys": Object.fromEntries(Array.from({ length: 40 }, (_, index) => [`key${index}`, index])),
      nested: Array.from({ length: 60 }).reduce<unknown>((inner) => [inner], "bottom"),
    }),
    written("containers", {
      "keys-without-underscore": ['[{"1":2,"3":4},"b",1,"a",{"5":6,"7":8},"3","x","c",[9],2]\n', { b: 1, a: { 3: "x", c: [2] } }],
      "repeated-key": ['[{"_1":2,"_3":2,"_4":5},"a",1,"b","\\u0061",2]\n', { a: 2, b: 1 }],
      "repeated-set-member": ['[["S",1,2,1,3,-5,4],"a",5,5.0,null]\n', new Set(["a", 5, null])],
      "repeated-map-key": ['[["M",1,2,3,2,1,3],"k",1,2]\n', new Map<unknown, unknown>().set("k", 2).set(2, 1)],
    }),
  ];
}

function wrappers(): Promise<Case[]>[] {
  const relativeUrl = Object.defineProperty(new URL("https://example.com"), "href", { value: "./" });
  return [
    encoded("wrappers", {
      all: [new Date(1678886400000), new Date(-1), -(10n ** 30n), /a\/"b/gi, /x/, Symbol.for("s"), new URL("https://example.com/a?b=c#d")],
      "extreme-dates": [new Date(8.64e15), new Date(-8.64e15)],
      "invalid-date": new Date(Number.NaN),
      errors: [new Error("plain"), new TypeError("typed")],
      "custom-error-name": Object.assign(new Error(""), { name: "Custom" }),
      "relative-url": relativeUrl,
    }),
    written("wrappers", {
      "invalid-date-as-nan": ['[[1],["D",NaN]]\n', [new Date(Number.NaN)]],
      "date-out-of-range": ['[[1,2],["D",1e20],["D",1.9]]\n', [new Date(1e20), new Date(1.9)]],
    }),
  ];
}

function references(): Promise<Case[]>[] {
  type Node = Record<string, unknown>;
  const shared = { id: 1 };
  const me = looped<Node>({}, (self) => Object.assign(self, { me: self }));
  return [
    encoded("references", {
      "shared-object": [shared, shared],
      cycle: [looped<Node>({ name: "a" }, (self) => Object.assign(self, { next: { name: "b", next: self } }))],
      "set-holding-itself": [looped(new Set(), (self) => self.add(self))],
      "map-keyed-by-itself": [looped(new Map(), (self) => self.set(self, self))],
      "doubling-80-levels": Array.from({ length: 80 }).reduce<unknown>((inner) => [inner, inner], []),
    }),
    written("references", {
      "slot-zero": ['[{"_1":0},"me"]\n', me],
      "second-copy-of-root": ['[{"_1":2},"me",{"_1":2}]\n', { me }],
      "children-before-parents": ['[[3],"leaf",[1],[2]]\n', [[["leaf"]]]],
    }),
  ];
}

function promises(): Promise<Case[]>[] {
  const shared = { id: 1 };
  const twice = resolved(1);
  const reason = new RangeError("twice");
  const holder: unknown[] = [];
  holder.push(resolved(holder));
  return [
    encoded("promises", {
      root: resolved("x"),
      "of-sentinels": [resolved(undefined), resolved(null), resolved("after")],
      "of-earlier-value": [shared, resolved(shared), resolved(["after"])],
      "one-twice": [twice, twice],
      nested: { a: resolved({ b: resolved({ c: resolved(3) }) }) },
      "rejected-beside-resolved": [rejected(new TypeError("no")), resolved("yes")],
      "one-reason-twice": [rejected(reason), rejected(reason)],
      "as-set-members": new Set([resolved(1), resolved(1)]),
      "out-of-order": [resolved("first").then((text) => resolved(text)), resolved("second")],
      "cycle-through-promise": [holder],
    }),
    written("promises", {
      "rejected-with-plain-value": ['[["P",0]]\nE0:["why"]\n', rejected("why")],
      "rejected-with-sentinel": ['[["P",0]]\nE0:-5\n', rejected(null)],
      "id-is-not-its-slot": ['[[1,2],["P",70],["P",70]]\nP70:[1]\n', [twice, twice]],
    }),
  ];
}

function plugins(): Promise<Case[]>[] {
  const fields: Record<string, unknown> = {};
  const instance = new Tagged("Instance", fields);
  fields.self = instance;
  fields.wrapped = new Tagged("Box", instance);
  return [
    encoded("plugins", {
      values: [new Tagged("Money", 250, "EUR"), new Tagged("Unit")],
      nested: new Tagged("Outer", [new Tagged("Inner", undefined, resolved(new Tagged("Late", 1)))]),
      "odd-tags": [new Tagged(""), new Tagged("X", 1), new Tagged("日本\n")],
      "cycle-through-object": [instance],
    }),
  ];
}
