import { Container, type Frame, HOLE, Literal, type Slot, sentinelOf } from "./frame.ts";

/** Returns `[tag, ...arguments]` for a value that it encodes, and anything else for one that it leaves to others. */
export type EncodePlugin = (value: unknown) => [string, ...unknown[]] | false | null | undefined;

export interface PendingPromise {
  id: number;
  promise: Promise<unknown>;
  path: string;
}

/** Without a limit, a plugin that wraps its own result would run until memory ends. */
const MAX_PLUGIN_DEPTH = 250_000;
const MAX_PATH_STEPS = 24;
const MAX_PATH_LENGTH = 300;
const PLAIN_PROTOTYPE = Object.getOwnPropertyNames(Object.prototype).sort().join();

type Parts = "array" | "object" | "set" | "map" | "plugin";

/** A container whose parts are being numbered. There is one for each depth, used again for every container there. */
class Visit {
  parts: Parts = "array";
  source: unknown[] | Record<string, unknown> = [];
  keys: string[] = [];
  start = 0;
  count = 0;
  next = 0;
  /** The last key at each position and its slot, as neighbouring objects mostly have the same keys. */
  knownKeys: string[] = [];
  knownKeySlots: number[] = [];

  step(): string {
    const index = this.next - 1;
    if (this.parts === "array") return `[${index}]`;
    if (this.parts === "map") return `.${index % 2 ? "values" : "keys"}()[${index >> 1}]`;
    if (this.parts !== "object") return `.${this.parts === "set" ? "values()" : "arguments"}[${index}]`;
    const key = this.keys[index >> 1].slice(0, 60);
    return /^[A-Za-z_$][\w$]*$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
  }
}

/** Gives each distinct value of a stream its slot, depth first as turbo-stream 2.4.1 does, but without recursion. */
export class SlotNumbering {
  readonly #plugins: EncodePlugin[];
  readonly #postPlugins: EncodePlugin[];
  readonly #known = new Map<unknown, number>();
  #newPromises: PendingPromise[] = [];
  #firstSlot = 0;

  #slots: Slot[] = [];
  #frameValues: unknown[] = [];
  #refs = new Int32Array(256);
  #refCount = 0;
  #visits: Visit[] = [];
  #depth = 0;
  #pluginDepth = 0;
  #usePlugins = true;
  #rootPath = "";

  constructor(plugins: EncodePlugin[], postPlugins: EncodePlugin[]) {
    this.#plugins = plugins;
    this.#postPlugins = postPlugins;
  }

  get hasNewPromises(): boolean {
    return this.#newPromises.length > 0;
  }

  takeNewPromises(): PendingPromise[] {
    return this.#newPromises.splice(0);
  }

  /** Numbers the values of one frame, which is valid until the next call. If it throws, the frame has taken no slot. */
  number(value: unknown, path: string, { usePlugins = true } = {}): Frame {
    this.#slots = [];
    this.#frameValues = [];
    this.#refCount = this.#depth = this.#pluginDepth = 0;
    this.#usePlugins = usePlugins;
    this.#rootPath = path;
    const promisesBefore = this.#newPromises.length;
    try {
      const ref = this.#refOf(value);
      this.#visitAll();
      if (ref >= 0 && this.#slots.length === 0) this.#slots.push(new Literal(`["Z",${ref}]`));
      this.#firstSlot += this.#slots.length;
      return { slots: this.#slots, refs: this.#refs, sentinel: ref };
    } catch (error) {
      for (const { promise } of this.#newPromises.splice(promisesBefore)) promise.catch(() => {});
      this.#forgetFrame();
      throw error;
    }
  }

  #forgetFrame(): void {
    for (const value of this.#frameValues) this.#known.delete(value);
    this.#visits = [];
  }

  #visitAll(): void {
    while (this.#depth > 0) {
      const depth = this.#depth;
      const visit = this.#visits[depth - 1];
      if (visit.parts === "object") this.#visitFields(visit, depth);
      else this.#visitItems(visit, depth);
      if (this.#depth === depth) {
        this.#depth--;
        if (visit.parts === "plugin") this.#pluginDepth--;
      }
    }
  }

  /** Both loops pause when a part turns out to be a new container. */
  #visitFields(visit: Visit, depth: number): void {
    const { keys, knownKeys, knownKeySlots } = visit;
    while (visit.next < visit.count && this.#depth === depth) {
      const at = visit.start + visit.next;
      const position = visit.next >> 1;
      const key = keys[position];
      visit.next += 2;
      if (knownKeys[position] !== key) {
        knownKeys[position] = key;
        knownKeySlots[position] = this.#refOf(key);
      }
      const ref = this.#refOf((visit.source as Record<string, unknown>)[key]);
      this.#refs[at] = knownKeySlots[position];
      this.#refs[at + 1] = ref;
    }
  }

  #visitItems(visit: Visit, depth: number): void {
    const items = visit.source as unknown[];
    while (visit.next < visit.count && this.#depth === depth) {
      const index = visit.next++;
      const item = items[index];
      const ref = item === undefined && visit.parts === "array" && !(index in items) ? HOLE : this.#refOf(item);
      this.#refs[visit.start + index] = ref;
    }
  }

  #refOf(value: unknown): number {
    // Slot 0 is never referred back to: a value that contains the root gets a second copy of it.
    const known = sentinelOf(value) || this.#known.get(value);
    if (known) return known;
    const slot = this.#firstSlot + this.#slots.length;
    this.#known.set(value, slot);
    if (this.#firstSlot > 0) this.#frameValues.push(value);
    this.#slots.push(typeof value === "string" || typeof value === "number" ? value : this.#describe(value, slot));
    return slot;
  }

  #describe(value: unknown, slot: number): Slot {
    if (Array.isArray(value)) return this.#open("array", value, "[", "]", value.length);
    if (typeof value === "boolean") return new Literal(String(value));
    if (typeof value === "bigint") return tagged("B", String(value));
    if (typeof value === "symbol") {
      const key = Symbol.keyFor(value);
      return key === undefined ? this.#lastResort(value, "a symbol that is not from Symbol.for()") : tagged("Y", key);
    }
    const fromPlugin = this.#askPlugins(this.#plugins, value);
    if (fromPlugin) return fromPlugin;
    return typeof value === "function" ? this.#lastResort(value, "a function") : this.#describeObject(value as object, slot);
  }

  #describeObject(value: object, slot: number): Slot {
    const prototype: object | null = Object.getPrototypeOf(value);
    if (prototype === Object.prototype) return this.#openObject(value, "{", "}");
    if (prototype === null) return this.#openObject(value, '["N",{', "}]");
    if (value instanceof Date) return tagged("D", Number.isNaN(value.getTime()) ? "invalid" : value.getTime());
    if (value instanceof URL) return tagged("U", value.href);
    if (value instanceof RegExp) return tagged("R", value.source, value.flags);
    if (value instanceof Set) return this.#openTagged("set", "S", [...value]);
    if (value instanceof Map) return this.#openTagged("map", "M", [...value].flat());
    if (value instanceof Error) return tagged("E", String(value.message), ...(value.name === "Error" ? [] : [String(value.name)]));
    if (value instanceof Promise) {
      this.#newPromises.push({ id: slot, promise: value, path: this.#path() });
      return tagged("P", slot);
    }
    // A plain object of another realm has another Object.prototype.
    if (Object.getOwnPropertyNames(prototype).sort().join() === PLAIN_PROTOTYPE) return this.#openObject(value, "{", "}");
    return this.#lastResort(value, `an instance of ${prototype.constructor?.name || "a class"}`);
  }

  #lastResort(value: unknown, what: string): Slot {
    const fromPlugin = this.#askPlugins(this.#postPlugins, value);
    if (fromPlugin) return fromPlugin;
    throw new Error(`Cannot encode ${what} at ${this.#path()}. Convert it to plain data, or add a plugin for it.`);
  }

  #askPlugins(plugins: EncodePlugin[], value: unknown): Slot | undefined {
    if (!this.#usePlugins) return undefined;
    for (const plugin of plugins) {
      const result = plugin(value);
      if (!Array.isArray(result)) continue;
      if (++this.#pluginDepth > MAX_PLUGIN_DEPTH) {
        throw new Error(`Plugin values nest more than ${MAX_PLUGIN_DEPTH} deep at ${this.#path()}. Does a plugin wrap its own result?`);
      }
      return this.#openTagged("plugin", result[0], result.slice(1));
    }
    return undefined;
  }

  #openTagged(parts: Parts, tag: string, items: unknown[]): Container {
    return this.#open(parts, items, `[${JSON.stringify(tag)}${items.length > 0 ? "," : ""}`, "]", items.length);
  }

  #openObject(value: object, open: string, close: string): Container {
    const keys = Object.keys(value);
    const container = this.#open("object", value as Record<string, unknown>, open, close, 2 * keys.length);
    this.#visits[this.#depth - 1].keys = keys;
    return container;
  }

  #open(parts: Parts, source: Visit["source"], open: string, close: string, count: number): Container {
    const container = new Container(open, close, this.#refCount, count, parts === "object");
    this.#refCount += count;
    if (this.#refCount > this.#refs.length) {
      const refs = new Int32Array(2 * this.#refCount);
      refs.set(this.#refs);
      this.#refs = refs;
    }
    if (this.#depth === this.#visits.length) this.#visits.push(new Visit());
    const visit = this.#visits[this.#depth++];
    visit.parts = parts;
    visit.source = source;
    visit.start = container.start;
    visit.count = count;
    visit.next = 0;
    return container;
  }

  #path(): string {
    const from = Math.max(0, this.#depth - MAX_PATH_STEPS);
    const steps = this.#visits.slice(from, this.#depth).map((visit) => visit.step());
    const path = `${this.#rootPath}${from > 0 ? "..." : ""}${steps.join("")}`;
    return path.length > MAX_PATH_LENGTH ? `$...${path.slice(-MAX_PATH_LENGTH)}` : path;
  }
}

function tagged(tag: string, ...literals: (string | number)[]): Literal {
  return new Literal(JSON.stringify([tag, ...literals]));
}
