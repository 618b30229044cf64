import { getEventListeners } from "node:events";
import { runInNewContext } from "node:vm";
import { encode as upstream } from "turbo-stream";
import { describe, expect, test } from "vitest";
import { randomGraph, rejected, tagPlugin } from "../../conformance/generator/graphs.ts";
import { Tagged } from "../../conformance/runner/tagged-form.ts";
import { encode } from "../src/index.ts";

const text = (stream) => new Response(stream).text();
const ours = (value, options?) => text(encode(value, options));
const theirs = (value, options?) => text(upstream(value, options));
const never = () => new Promise(() => {});
const nest = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, 1);

describe("the same bytes as turbo-stream 2.4.1", () => {
  test("on 5,000 seeded graphs with sharing, cycles and promises", async () => {
    const seen = { P: 0, E: 0, Z: 0 };
    for (let seed = 0; seed < 5000; seed++) {
      const expected = await theirs(randomGraph(seed), { plugins: [tagPlugin] });
      expect(await ours(randomGraph(seed), { plugins: [tagPlugin] }), `seed ${seed}`).toBe(expected);
      for (const [kind, mark] of Object.entries({ P: "\nP", E: "\nE", Z: '[["Z"' })) if (expected.includes(mark)) seen[kind]++;
    }
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(500);
  });

  class Point {}
  const postPlugins = [(value) => ["Other", typeof value]];
  const cases = {
    "a thenable": [() => ({ ["then".toString()]() {} }), { postPlugins }],
    "post plugins": [() => [new Point(), () => {}, Symbol("local")], { postPlugins }],
    "plugins before built-in types": [() => [new Date(0), [1]], { plugins: [(value) => ["Any", Array.isArray(value)]] }],
    "another realm": [() => runInNewContext("({ a: [1] })")],
    "a reason that is no Error": [() => [rejected("why"), rejected(undefined)]],
    "a signal that is already aborted": [() => [Promise.resolve(1), never()], { signal: AbortSignal.abort(new TypeError("late")) }],
    timers: [() => [30, 1].map((delay) => new Promise((resolve) => setTimeout(resolve, delay, delay)))],
  };
  test.each(Object.entries(cases))("on %s", async (_, [make, options]) => {
    expect(await ours(make(), options)).toBe(await theirs(make(), options));
  });

  test("when aborted midway", async () => {
    const run = (encoder) => {
      const controller = new AbortController();
      setTimeout(() => controller.abort(new Error("Timeout")), 5);
      return encoder([never(), Promise.resolve([never()])], { signal: controller.signal });
    };
    expect(await run(ours)).toBe(await run(theirs));
  });
});

describe("intended differences", () => {
  test("a depth of 100,000 encodes", async () => {
    const deep = nest(100_000, (inner) => [inner]);
    expect(await ours(deep)).toBe(`[${Array.from({ length: 100_000 }, (_, slot) => `[${slot + 1}]`)},1]\n`);
    await expect(theirs(deep)).rejects.toThrow(RangeError);
    const wrapped = nest(100_000, (inner) => new Tagged("T", inner));
    expect(await ours(wrapped, { plugins: [tagPlugin] })).toContain('["T",100000],1]');
  });

  test("-0 stays -0 after a 0", async () => {
    expect(await ours([0, -0])).toBe("[[1,-4],0]\n");
    expect(await theirs([0, -0])).toBe("[[1,1],0]\n");
  });

  test("an invalid Date is valid JSON", async () => {
    expect(await ours(new Date(Number.NaN))).toBe('[["D","invalid"]]\n');
  });

  test("a symbol with an empty key encodes", async () => {
    expect(await ours(Symbol.for(""))).toBe('[["Y",""]]\n');
  });

  test("an error names the path", async () => {
    await expect(ours({ posts: [1, { "on click": () => {} }] })).rejects.toThrow('a function at $.posts[1]["on click"]');
    await expect(ours(new Map([["k", new Set([new WeakMap()])]]))).rejects.toThrow("WeakMap at $.values()[0].values()[0]");
  });

  test("a bad value inside a promise rejects only that promise, and takes no slot", async () => {
    const shared = { id: 7 };
    const lines = (await ours({ bad: Promise.resolve([shared, rejected(1), () => {}]), good: Promise.resolve(shared) })).split("\n");
    expect(lines[1]).toMatch(/^E2:\[\["E","Cannot encode a function at \$\.bad\[2\]\. [^"]*"\]\]$/);
    expect(lines.slice(2)).toEqual(['P4:[{"_7":8},"id",7]', ""]);
  });

  test("a plugin that throws on a reason still ends the promise", async () => {
    const plugin = (value) => value instanceof Error && JSON.parse("secret");
    expect(await ours(rejected(new Error("x")), { plugins: [plugin] })).toBe('[["P",0]]\nE0:[["E","An unknown error occurred"]]\n');
  });

  test("a plugin that wraps without end is stopped", async () => {
    await expect(ours({}, { plugins: [() => ["Again", {}]] })).rejects.toThrow("Does a plugin wrap its own result?");
  });

  test("cancelling stops the encoding and removes the abort listener", async () => {
    const { signal } = new AbortController();
    let release = (_: unknown) => {};
    const asked = [];
    const stream = encode([new Promise((resolve) => (release = resolve))], { signal, plugins: [(value) => void asked.push(value)] });
    expect(getEventListeners(signal, "abort")).toHaveLength(1);
    await stream.cancel();
    release({ late: true });
    await new Promise((resolve) => setTimeout(resolve));
    expect(asked).toHaveLength(1);
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });

  test("no abort listener is left at the end", async () => {
    const { signal } = new AbortController();
    await ours([Promise.resolve(1)], { signal });
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });
});

test("200,000 rows", async () => {
  const rows = Array.from({ length: 200_000 }, (_, id) => ({ id, name: `row ${id}`, tags: ["a", `t${id % 50}`] }));
  expect((await ours(rows)) === (await theirs(rows))).toBe(true);
});

test("100,000 promises", async () => {
  const lines = (await ours(Array.from({ length: 100_000 }, (_, index) => Promise.resolve(index)))).split("\n");
  expect([lines.length, lines[100_000]]).toEqual([100_002, "P100000:[99999]"]);
});
