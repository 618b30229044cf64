// A route's function sample, which makes up data for a preview or a test.
import type { Field, Named, Scalar, Shape, Type } from "../../model/model.ts";
import { FIELDS_PER_CLASS } from "../../naming/names.ts";
import { indented } from "../lines.ts";
import type { Scope } from "./scope.ts";
import { kdoc, literal } from "./text.ts";

/** Below this many classes, a collection is empty and what may be null is null. */
const FULL_DEPTH = 2;

/** A longer default gets only its required parts, as a JVM method holds at most 64 KB of code. */
const MAX_LENGTH = 1000;

export function printSample(loader: Type<Named>, owner: string, scope: Scope): string[] {
  const { shape } = loader;
  const type = scope.type({ shape, isNullable: false }, owner);
  const sampleOf = (field: Pick<Field<Named>, "key" | "type" | "replacement">): string | undefined =>
    [FULL_DEPTH, 0]
      .map((depth) => new Sampler(owner, scope).ofField(field, depth, [shape]))
      .find((text) => text !== undefined && text.length <= MAX_LENGTH);
  const doc = kdoc("Made-up data for a preview or a test.");
  if (shape.kind !== "class" || shape.fields.length === 0) {
    const value = new Sampler(owner, scope).ofShape(shape, "text", FULL_DEPTH, []);
    return value && value.length <= MAX_LENGTH ? [...doc, `public fun sample(): ${type} = ${value}`] : [];
  }
  if (shape.replacement?.kotlin || shape.fields.length > FIELDS_PER_CLASS) return [];
  const parameters = shape.fields.map((field) => {
    const value = sampleOf(field);
    return `${field.name}: ${scope.typeOfField(field, owner)}${value ? ` = ${value}` : ""},`;
  });
  return [
    ...doc,
    "public fun sample(",
    ...indented(parameters),
    `): ${type} = ${type}(${shape.fields.map(({ name }) => name).join(", ")})`,
  ];
}

/** Each function gives undefined if no value can be made, as for a type of the app's own. `outer` has the shapes that are being made. */
class Sampler {
  #budget = MAX_LENGTH;

  constructor(
    private readonly owner: string,
    private readonly scope: Scope,
  ) {}

  ofField(
    { key, type, replacement }: Pick<Field<Named>, "key" | "type" | "replacement">,
    depth: number,
    outer: Shape[],
  ): string | undefined {
    const isLeftOut = Boolean(replacement?.kotlin) || (type.isNullable && depth <= 0);
    return (isLeftOut ? undefined : this.ofShape(type.shape, key, depth, outer)) ?? (type.isNullable ? "null" : undefined);
  }

  ofShape(shape: Shape<Named>, key: string, depth: number, outer: Shape[]): string | undefined {
    if (outer.includes(shape) || this.#budget-- <= 0) return undefined;
    if (shape.kind === "scalar") return this.#scalar(shape.name, key);
    if (shape.kind === "Map") return "emptyMap()";
    if ("item" in shape) {
      const isPromise = shape.kind === "JsPromise";
      const item = isPromise || depth > 0 ? this.ofField({ key, type: shape.item }, depth, outer) : undefined;
      if (isPromise) return item && `${this.scope.use("JsPromise")}.resolved(${item})`;
      return item ? `${shape.kind.toLowerCase()}Of(${item})` : `empty${shape.kind}()`;
    }
    if (shape.replacement?.kotlin) return undefined;
    const name = this.scope.type({ shape, isNullable: false }, this.owner);
    if (shape.kind === "enum") return `${name}.${shape.entries[0].name}`;
    const classes = shape.kind === "class" ? [{ ...shape, name }] : shape.variants.map((one) => ({ ...one, name: `${name}.${one.name}` }));
    for (const { name: className, fields } of classes.filter((one) => one.fields.length <= FIELDS_PER_CLASS)) {
      const values = fields.map((field) => this.ofField(field, depth - 1, [...outer, shape]));
      if (!values.includes(undefined)) return values.length > 0 ? `${className}(${values.join(", ")})` : className;
    }
    return undefined;
  }

  #scalar(name: Scalar, key: string): string | undefined {
    if (name === "form-file") return undefined;
    if (name === "String") return literal(key.slice(0, 40));
    if (name === "JsonElement") return this.scope.use("JsonNull");
    return LITERALS[name] ?? this.scope.use(name) + CONSTRUCTIONS[name];
  }
}

const LITERALS: Partial<Record<Scalar, string>> = { Boolean: "false", Int: "1", Long: "1L", Double: "1.0" };

/** What follows the type's name. */
const CONSTRUCTIONS: Partial<Record<Scalar, string>> = {
  Instant: '.parse("2026-01-01T12:00:00Z")',
  ByteArray: "(0)",
  JsBigInt: '("1")',
  JsUrl: '("https://example.com/")',
  JsRegExp: '("a", emptyList())',
  JsSymbol: '("a")',
  JsTagged: '("Tag", emptyList())',
  TurboStreamJsError: '("Error", null)',
  Unread: "",
};
