// Seeded TypeScript types, changes to them, and their values. None of this knows the generator's model or its rules.
import { Random } from "../../conformance/generator/random.ts";

type Fields = { key: string; shape: Shape; isOptional: boolean }[];

export type Shape =
  | { kind: "string" | "number" | "boolean" | "Date" | "URL" | "bigint" | "tuple" | "tree" }
  | { kind: "literals"; values: string[] }
  | { kind: "Array" | "Set" | "Promise" | "Record" | "nullable"; item: Shape }
  | { kind: "Map"; key: "string" | "number"; item: Shape }
  | { kind: "object"; fields: Fields }
  | { kind: "union"; variants: { tag: string; fields: Fields }[] };

const KEYS = ["a", "b", "c", "d"];
const TAGS = ["x", "y", "z"];
const WRAPPERS = ["Array", "Set", "Promise", "Record", "nullable"] as const;

function randomFields(random: Random, depth: number): Fields {
  return KEYS.slice(0, 1 + random.int(3)).map((key) => ({ key, shape: randomShape(random, depth - 1), isOptional: random.oneIn(4) }));
}

function randomShape(random: Random, depth: number): Shape {
  const choice = depth <= 0 ? random.int(3) : random.int(12);
  if (choice < 2)
    return { kind: random.pick(["string", "string", "number", "boolean", "Date", "URL", "bigint", "tuple", "tree"] as const) };
  if (choice < 3) return { kind: "literals", values: TAGS.slice(0, 2) };
  if (choice < 7) return { kind: random.pick([...WRAPPERS]), item: randomShape(random, depth - 1) };
  if (choice < 8) return { kind: "Map", key: random.pick(["string", "number"] as const), item: randomShape(random, depth - 1) };
  if (choice < 10) return { kind: "object", fields: randomFields(random, depth) };
  return { kind: "union", variants: TAGS.slice(0, 1 + random.int(2)).map((tag) => ({ tag, fields: randomFields(random, depth) })) };
}

const fieldListsOf = (shape: Shape): Fields[] =>
  shape.kind === "object" ? [shape.fields] : shape.kind === "union" ? shape.variants.map(({ fields }) => fields) : [];

function partsOf(shape: Shape): Shape[] {
  const inner = "item" in shape ? [shape.item] : fieldListsOf(shape).flatMap((fields) => fields.map((field) => field.shape));
  return [shape, ...inner.flatMap(partsOf)];
}

function changeFields(fields: Fields, random: Random): void {
  const field = random.pick(fields);
  const changes = [
    () => fields.push({ key: "e", shape: randomShape(random, 1), isOptional: false }),
    () => fields.reverse(),
    () => Object.assign(field, { isOptional: !field.isOptional }),
    () => Object.assign(field, { key: "d" }),
    () => fields.length > 1 && fields.splice(fields.indexOf(field), 1),
  ];
  random.pick(changes)();
}

function changed(shape: Shape, random: Random): Shape {
  if (random.oneIn(5)) return randomShape(random, random.int(2));
  if (random.oneIn(5)) return { kind: random.pick([...WRAPPERS]), item: shape };
  if (shape.kind === "literals") return random.pick<Shape>([{ kind: "literals", values: TAGS }, { kind: "string" }]);
  if ("item" in shape) return random.oneIn(2) ? shape.item : { kind: random.pick([...WRAPPERS]), item: shape.item };
  if (shape.kind === "union" && random.oneIn(2)) {
    const [first] = shape.variants;
    const added = { tag: "z", fields: random.oneIn(2) ? first.fields : randomFields(random, 1) };
    return { kind: "union", variants: random.oneIn(3) ? [first] : [...shape.variants, added] };
  }
  if (fieldListsOf(shape).length === 0) return randomShape(random, 0);
  changeFields(random.pick(fieldListsOf(shape)), random);
  return shape;
}

/** The root is an object, which a `tree` holds a list of. */
export function randomPair(seed: number): [old: Shape, now: Shape] {
  const random = new Random(seed);
  const old: Shape = { kind: "object", fields: randomFields(random, 4) };
  const now = structuredClone(old);
  const part = random.pick(partsOf(now).slice(1));
  const replacement = { ...changed({ ...part }, random) };
  for (const key of Object.keys(part)) delete (part as Record<string, unknown>)[key];
  Object.assign(part, replacement);
  return [old, now];
}

export function sourceOf(shape: Shape): string {
  const fieldsText = (fields: Fields) =>
    fields.map((field) => `${field.key}${field.isOptional ? "?" : ""}: ${sourceOf(field.shape)}`).join("; ");
  if (shape.kind === "tuple") return "[string, number]";
  if (shape.kind === "tree") return "Root[]";
  if (shape.kind === "literals") return shape.values.map((value) => `"${value}"`).join(" | ");
  if (shape.kind === "object") return `{ ${fieldsText(shape.fields)} }`;
  if (shape.kind === "union") return shape.variants.map(({ tag, fields }) => `{ type: "${tag}"; ${fieldsText(fields)} }`).join(" | ");
  if (!("item" in shape)) return shape.kind;
  const item = sourceOf(shape.item);
  if (shape.kind === "nullable") return `${item} | null`;
  return `${shape.kind}<${shape.kind === "Map" ? `${shape.key}, ` : shape.kind === "Record" ? "string, " : ""}${item}>`;
}

/** A promise's value, in a form that can be looked into. */
export class Later {
  constructor(readonly value: unknown) {}
}

const LEAVES = {
  string: ["text"],
  number: [1.5],
  boolean: [true],
  Date: [new Date(1000)],
  URL: [new URL("https://example.com/")],
  bigint: [10n ** 30n + 1n],
  tuple: [["text", 1.5]],
};

/** Values that between them take every choice that `shape` allows, one at a time. */
export function valuesOf(shape: Shape, root: Shape = shape, isRootOpen = true): unknown[] {
  const inner = (part: Shape) => valuesOf(part, root, isRootOpen);
  const objects = (fields: Fields, base: object): unknown[] => {
    const choices = fields.map((field) => inner(field.shape));
    const usual = { ...base, ...Object.fromEntries(fields.map(({ key }, index) => [key, choices[index][0]])) };
    const others = fields.flatMap(({ key, isOptional }, index) => [
      ...choices[index].slice(1).map((value) => ({ ...usual, [key]: value })),
      ...(isOptional ? [Object.fromEntries(Object.entries(usual).filter(([name]) => name !== key))] : []),
    ]);
    return [usual, ...others];
  };
  switch (shape.kind) {
    case "tree":
      return [...(isRootOpen ? valuesOf(root, root, false).map((value) => [value, value]) : []), []];
    case "literals":
      return shape.values;
    case "nullable":
      return [...inner(shape.item), null];
    case "Promise":
      return inner(shape.item).map((value) => new Later(value));
    case "Array":
      return [...inner(shape.item).map((value) => [value, value]), []];
    case "Set":
      return [...inner(shape.item).map((value) => new Set([value])), new Set()];
    case "Map":
      return inner(shape.item).map((value) => new Map([[shape.key === "string" ? "a" : 1.5, value]]));
    case "Record":
      return [...inner(shape.item).map((value) => Object.fromEntries(["type", ...KEYS].map((key) => [key, value]))), {}];
    case "object":
      return objects(shape.fields, {});
    case "union":
      return shape.variants.flatMap(({ tag, fields }) => objects(fields, { type: tag }));
    default:
      return LEAVES[shape.kind];
  }
}

/** `value` as a loader would return it. */
export function withPromises(value: unknown): unknown {
  if (value instanceof Later) return Promise.resolve(withPromises(value.value));
  if (Array.isArray(value)) return value.map(withPromises);
  if (value instanceof Set) return new Set([...value].map(withPromises));
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, withPromises(item)]));
  return value?.constructor === Object ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withPromises(item)])) : value;
}

/** Whether an app of the `old` shape would be misled by `values` that all decode: by a lost repeat, a false type, or a key that never comes. */
export function misleads(old: Shape, values: unknown[]): boolean {
  const keysSent = new Map<Fields | Shape, { wanted: string[]; seen: Set<string> }>();
  const noteKeys = (owner: Fields | Shape, wanted: string[], value: object) =>
    keysSent.set(owner, { wanted, seen: new Set([...(keysSent.get(owner)?.seen ?? []), ...Object.keys(value)]) });
  const inFields = (fields: Fields, value: Record<string, unknown>) => {
    noteKeys(
      fields,
      fields.map(({ key }) => key),
      value,
    );
    return fields.some(({ key, shape }) => isMisread(shape, value[key]));
  };

  function isMisread(shape: Shape, value: unknown): boolean {
    if (value === null || value === undefined) return false;
    if (value instanceof Later) return isMisread(shape, value.value);
    if (shape.kind === "literals") return typeof value !== "string";
    if (shape.kind === "URL") return !(value instanceof URL);
    if (shape.kind === "bigint") return typeof value !== "bigint";
    if (shape.kind === "nullable" || shape.kind === "Promise") return isMisread(shape.item, value);
    const record = value as Record<string, unknown>;
    if (shape.kind === "object") return inFields(shape.fields, record);
    if (shape.kind === "union") {
      noteKeys(shape, ["type"], record);
      const variant = shape.variants.length === 1 ? shape.variants[0] : shape.variants.find(({ tag }) => tag === record.type);
      return variant ? inFields(variant.fields, record) : false;
    }
    if (shape.kind !== "tree" && !("item" in shape)) return false;
    const items = value instanceof Map || value instanceof Set ? [...value.values()] : Object.values(record);
    if (shape.kind === "Set" && Array.isArray(value) && new Set(value).size < value.length) return true;
    return items.some((item) => isMisread("item" in shape ? shape.item : old, item));
  }

  const isAnyMisread = values.filter((value) => isMisread(old, value)).length > 0;
  return isAnyMisread || [...keysSent.values()].some(({ wanted, seen }) => wanted.some((key) => !seen.has(key)));
}

const ODD_VALUES: unknown[] = [
  ...[
    null,
    undefined,
    true,
    false,
    0,
    7,
    1.5,
    2 ** 53,
    1e30,
    5n,
    2n ** 63n,
    new Date(0),
    new Date(Number.NaN),
    new URL("https://example.com/"),
  ],
  ...["", "x", "7", "1.5", "1e3", "TRUE", "2026-03-14", "2026-03-14T09:30:00Z", "2026-02-30T09:30:00Z"],
  ...[
    [],
    ["text"],
    [1, 2],
    {},
    { a: "text" },
    { type: "other" },
    new Set(["text"]),
    new Map([["a", 1]]),
    new Later("text"),
    new Later(null),
  ],
];

/** Values of `shape`, each with one part that its type may not allow, as from a server whose types lie. */
export function oddValuesOf(shape: Shape, seed: number): unknown[] {
  const random = new Random(seed);
  const spoil = (value: unknown, isRoot = false): unknown => {
    const entries = value?.constructor === Object || Array.isArray(value) ? Object.entries(value as object) : [];
    if (value instanceof Later && random.oneIn(2)) return new Later(spoil(value.value));
    if (entries.length === 0 || (!isRoot && random.oneIn(4))) return random.pick(ODD_VALUES);
    const [key, item] = random.pick(entries);
    return Object.assign(Array.isArray(value) ? [...value] : { ...(value as object) }, { [key]: spoil(item) });
  };
  return random.list(8, () => spoil(random.pick(valuesOf(shape)), true));
}
