export type Form = null | boolean | number | string | Form[] | { [key: string]: Form };

/** A plugin's value: `[tag, ...args]` on the wire. */
export class Tagged {
  readonly args: unknown[];

  constructor(
    readonly tag: string,
    ...args: unknown[]
  ) {
    this.args = args;
  }
}

/** Describes a live JavaScript value, waiting for its promises. conformance/README.md defines the form. */
export async function taggedForm(root: unknown): Promise<Form> {
  const ids = new Map<unknown, number>();

  async function all(values: Iterable<unknown>): Promise<Form[]> {
    const forms: Form[] = [];
    for (const value of values) forms.push(await describe(value));
    return forms;
  }

  async function describe(value: unknown): Promise<Form> {
    const leaf = describeLeaf(value);
    if (leaf !== undefined) return leaf;
    if (value instanceof Tagged) return { t: "tagged", tag: value.tag, v: await all(value.args) };
    const known = ids.get(value);
    if (known !== undefined) return { t: "ref", id: known };
    const id = ids.size;
    ids.set(value, id);
    if (Array.isArray(value) || value instanceof Set) return { t: Array.isArray(value) ? "array" : "set", id, v: await all(value) };
    if (value instanceof Promise) {
      const [outcome] = await Promise.allSettled([value]);
      const isResolved = outcome.status === "fulfilled";
      return {
        t: "promise",
        id,
        state: isResolved ? "resolved" : "rejected",
        v: await describe(isResolved ? outcome.value : outcome.reason),
      };
    }
    const pairs: Form[] = [];
    for (const pair of value instanceof Map ? value : Object.entries(value as object)) pairs.push(await all(pair));
    return { t: value instanceof Map ? "map" : "object", id, v: pairs };
  }

  return describe(root);
}

function describeLeaf(value: unknown): Form | undefined {
  if (value === null || typeof value === "boolean" || typeof value === "string") return value;
  if (value === undefined) return { t: "undefined" };
  if (Object.is(value, -0)) return { t: "number", v: "-0" };
  if (typeof value === "number") return Number.isFinite(value) ? value : { t: "number", v: String(value) };
  if (typeof value === "bigint") return { t: "bigint", v: String(value) };
  if (typeof value === "symbol") return { t: "symbol", v: Symbol.keyFor(value) ?? null };
  if (value instanceof Date) return { t: "date", v: Number.isNaN(value.getTime()) ? null : value.getTime() };
  if (value instanceof URL) return { t: "url", v: value.href };
  if (value instanceof RegExp) return { t: "regexp", v: value.source, flags: value.flags };
  if (value instanceof Error) return { t: "error", v: value.message, name: value.name === "Error" ? null : value.name };
  return undefined;
}
