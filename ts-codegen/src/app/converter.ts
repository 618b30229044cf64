import ts from "typescript";
import { type ClassShape, type Declaration, type Field, type SealedShape, type Shape, scalar, type Type, type Warn } from "../model.ts";
import { pascalCase, printable, singular } from "../words.ts";
import type { Inspector } from "./inspector.ts";
import { discriminator, type Kind, kindOf } from "./kinds.ts";

/** How a value travels. Under Remix's `defer` without single fetch, a field may be a promise of JSON. */
export type Wire = "stream" | "json" | "deferred";

/** Where a type is used. */
export interface Place {
  routeId: string;
  /** The stem of the names that are made up. */
  stem: string;
  name: string;
  /** For warnings, such as `loader.posts[].title`. */
  path: string;
  wire: Wire;
  depth: number;
  /** The types that it is inside of, since the last class. */
  around: string[];
}

// A generic type can expand without end.
const MAX_DEPTH = 40;
const MAX_CLASSES_PER_ROUTE = 500;
const MAX_FIELDS = 2000;
const MAX_KEY_LENGTH = 10_000;

/** Turns TypeScript's types into shapes. A type that is met again gives the same declaration. */
export class Converter {
  readonly #declarations = new Map<string, Declaration>();
  readonly #classesOfRoute = new Map<string, number>();

  constructor(
    private readonly inspector: Inspector,
    private readonly warn: Warn,
  ) {}

  /** The type of a value that is any of `types`. */
  convert(types: readonly ts.Type[], place: Place): Type {
    const { inspector } = this;
    const all = inspector.members(place.wire === "stream" ? types : inspector.members(types).map((type) => this.#afterToJson(type)));
    const members = all.filter((type) => !inspector.isAbsent(type) && !inspector.isFunction(type));
    if (members.length === 0) return scalar("JsonElement", true);
    const key = `${place.wire} ${members.map((type) => inspector.idOf(type)).sort()}`;
    const inside = { ...place, depth: place.depth + 1, around: [...place.around, key] };
    const isEndless = place.around.includes(key) || place.depth > MAX_DEPTH;
    const shape = this.#declarations.get(key) ?? (isEndless ? "it nests without end" : this.#shapeOf(members, types, key, inside));
    if (typeof shape !== "string") return { shape, isNullable: members.length < all.length };
    this.warn(`${printable(place.routeId)}: ${printable(place.path)} is a JsonElement, as ${shape}.`);
    return scalar("JsonElement", true);
  }

  #afterToJson(type: ts.Type): ts.Type {
    return this.inspector.resultOf(this.inspector.propertyType(type, "toJSON")) ?? type;
  }

  /** A string is the reason why there is no shape. */
  #shapeOf(members: ts.Type[], written: readonly ts.Type[], key: string, place: Place): Shape | string {
    const { inspector } = this;
    const kinds = members.map((type) => kindOf(type, inspector));
    const are = (...names: Kind["kind"][]): boolean => kinds.every(({ kind }) => names.includes(kind));
    const items = kinds.flatMap((kind) => ("items" in kind ? kind.items : []));
    const itemPlace = { ...place, name: singular(place.name), path: `${place.path}[]` };
    const isLostInJson = (kind: Kind, type: ts.Type): boolean =>
      kind.kind === "JsPromise"
        ? place.wire === "json"
        : place.wire !== "stream" && kind.kind !== "List" && inspector.builtInName(type) !== undefined;
    if (kinds.some((kind, index) => isLostInJson(kind, members[index])))
      return "JSON does not keep such a value. Return it without json(), or convert it";

    if (kinds.some(({ kind }) => kind === "JsPromise")) {
      const settled = kinds.flatMap((kind, index) => (kind.kind === "JsPromise" ? kind.items : [members[index]]));
      return { kind: "JsPromise", item: this.convert(settled, { ...place, wire: place.wire === "stream" ? "stream" : "json" }) };
    }
    const inner = place.wire === "deferred" ? { ...itemPlace, wire: "json" as const } : itemPlace;
    if (are("List", "Set")) return { kind: are("Set") ? "Set" : "List", item: this.convert(items, inner) };
    // `{}` beside a Record is an empty one.
    if (
      are("Map", "object") &&
      !are("object") &&
      members.every((type, index) => kinds[index].kind === "Map" || type.getProperties().length === 0)
    ) {
      const keys = this.convert(
        kinds.flatMap((kind) => (kind.kind === "Map" ? kind.keys : [])),
        { ...inner, name: `${inner.name}Key` },
      );
      // Two keys that an enum does not know would be one.
      return { kind: "Map", key: keys.shape.kind === "enum" ? scalar("String", keys.isNullable) : keys, item: this.convert(items, inner) };
    }
    if (members.length > 1 && members.every((type) => type.isStringLiteral())) {
      return this.#keep(key, {
        kind: "enum",
        values: [...new Set(members.map((type) => type.value))].sort(),
        ...this.#naming(members, written, place),
      });
    }
    const [first] = kinds;
    if (first.kind === "scalar" && kinds.every((kind) => kind.kind === "scalar" && kind.name === first.name)) return first;
    if (are("object") && members.some((type) => inspector.properties(type).length > 0)) return this.#objects(members, written, key, place);

    if (members.some(({ flags }) => flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown))) {
      return "its type is any or unknown. Give it a type, or install or generate what its module imports";
    }
    const text = members
      .map((type) => inspector.checker.typeToString(type))
      .sort()
      .join(" | ");
    return `Kotlin has no type for ${printable(text, 80)}. Narrow it to one kind of value to get one`;
  }

  #objects(members: ts.Type[], written: readonly ts.Type[], key: string, place: Place): Shape | string {
    const count = (this.#classesOfRoute.get(place.routeId) ?? 0) + 1;
    this.#classesOfRoute.set(place.routeId, count);
    if (count > MAX_CLASSES_PER_ROUTE) return `the route needs more than ${MAX_CLASSES_PER_ROUTE} classes. Return less, or a simpler type`;
    if (members.some((type) => type.getProperties().length > MAX_FIELDS)) return `it has more than ${MAX_FIELDS} fields. Make it a Record`;

    const naming = this.#naming(members, written, place);
    const inside = { ...place, around: [], stem: naming.isDeclared ? naming.names[0] : place.stem };
    const tagged = discriminator(members, this.inspector);
    if (tagged) {
      const sealed: SealedShape = this.#keep(key, { kind: "sealed", key: tagged.key, variants: [], ...naming });
      for (const [tag, objects] of tagged.variants) {
        const doc = objects.length === 1 ? this.inspector.docOf(this.inspector.declaredName(objects[0])?.symbol) : undefined;
        sealed.variants.push({ tag, doc, fields: this.#fields(objects, inside, tagged.key) });
      }
      return sealed;
    }
    const shape: ClassShape = this.#keep(key, { kind: "class", fields: [], identity: key.split(" ")[1], ...naming });
    shape.fields = this.#fields(members, inside);
    return shape;
  }

  #keep<T extends Declaration>(key: string, shape: T): T {
    this.#declarations.set(key, shape);
    return shape;
  }

  #naming(members: ts.Type[], written: readonly ts.Type[], place: Place): Pick<Declaration, "names" | "isDeclared" | "doc"> {
    const { checker } = this.inspector;
    // `Status | undefined` has lost the name of the union in it, which this gets back.
    const wholes = written
      .flatMap((type) => [type, checker.getNonNullableType(type)])
      .filter((type) => this.inspector.members([type]).length === members.length);
    const declared = (members.length === 1 ? members : wholes)
      .map((type) => this.inspector.declaredName(type))
      .find((found) => found?.name);
    return declared ? { names: [declared.name], isDeclared: true, doc: this.inspector.docOf(declared.symbol) } : { names: [place.name] };
  }

  #fields(objects: ts.Type[], place: Place, skippedKey?: string): Field[] {
    const { inspector } = this;
    const byKey = new Map<string, ts.Symbol[]>();
    // The order of a union's members depends on what else the compiler has seen, so it is not used.
    const lists = objects
      .map((type) => inspector.properties(type))
      .sort((a, b) => (String(a.map(({ name }) => name).sort()) < String(b.map(({ name }) => name).sort()) ? -1 : 1));
    for (const property of lists.flat()) byKey.set(property.name, [...(byKey.get(property.name) ?? []), property]);

    return [...byKey].flatMap(([key, properties]) => {
      const types = properties.map((property) => inspector.checker.getTypeOfSymbol(property));
      const isNeverSent = inspector
        .members(types)
        .every((type) => inspector.isFunction(type) || type.flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Void));
      if (key === skippedKey || isNeverSent || key.length > MAX_KEY_LENGTH) return [];
      // Only the fields of defer's own object can be promises.
      const wire = place.wire === "deferred" && place.depth > 1 ? "json" : place.wire;
      const type = this.convert(types, { ...place, wire, name: place.stem + pascalCase(key), path: `${place.path}.${key}` });
      const mayBeAbsent = properties.length < objects.length || properties.some(({ flags }) => flags & ts.SymbolFlags.Optional);
      return [
        {
          key,
          type: { ...type, isNullable: type.isNullable || mayBeAbsent },
          doc: properties.map((property) => inspector.docOf(property)).find(Boolean),
        },
      ];
    });
  }
}
