import ts from "typescript";
import { type Declaration, type Field, type Shape, scalar, type Type, type Variant } from "../../model/model.ts";
import { holdsNumbers, withNumbers } from "../../model/numbers.ts";
import { isIdName } from "../../naming/names.ts";
import { pascalCase, printable, singular } from "../../support/words.ts";
import type { Inspector } from "./inspector.ts";
import { discriminator, enumEntries, falsyMembers, isSettledResult, type Kind, kindOf, mixedTupleItems } from "./kinds.ts";
import type { TypeName } from "./type-names.ts";
import { absenceOf, warningAbout, warningAboutThenable, whyUntyped } from "./type-warnings.ts";
import { isProvablyWhole } from "./whole-numbers.ts";

/** How a value travels. Under Remix's `defer` without single fetch, a field may be a promise of JSON. */
export type Wire = "stream" | "json" | "deferred";

/** Where a type is used. */
export interface Place {
  routeId: string;
  /** The route, or the nearest type with a name. In a contract, a type without one belongs to this alone. */
  owner: string;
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

type Naming = Pick<Declaration, "source" | "nameHints" | "doc" | "file" | "location">;

/** What differs between the types of a contract and those that are generated without one. */
export interface TypeRules {
  nameOf(type: ts.Type, inspector: Inspector): TypeName | undefined;
  /** Whether to tell apart whole numbers, tuples, numeric enums, settled results, `a && b`, and Records that also have fields. */
  hasPreciseTypes: boolean;
  /** Whether a type without a name gets a declaration for each owner, rather than one that all share. */
  nestsUnnamedTypes: boolean;
}

/** The members of one union, without null and undefined. `key` is the same wherever the same declaration is to be used. */
interface Union {
  members: ts.Type[];
  key: string;
  naming: Naming;
}

/** Turns TypeScript's types into shapes. A type that is met again gives the same declaration. */
export class Converter {
  readonly #declarations = new Map<string, Declaration>();
  readonly #classesOfRoute = new Map<string, number>();

  constructor(
    private readonly inspector: Inspector,
    private readonly rules: TypeRules,
  ) {}

  /** The type of a value that is any of `types`. */
  convert(types: readonly ts.Type[], place: Place): Type {
    const { inspector } = this;
    const all = inspector.members(place.wire === "stream" ? types : inspector.members(types).map((type) => this.#afterToJson(type)));
    const members = all.filter((type) => !inspector.isAbsent(type) && !inspector.isFunction(type));
    const absence = absenceOf(all, inspector);
    if (members.length === 0) return { ...scalar("JsonElement", true), absence, isEmpty: true };

    const identity = `${place.wire} ${members.map((type) => inspector.idOf(type)).sort()}`;
    const union = this.#unionOf(members, types, identity, place);
    const inside = { ...place, depth: place.depth + 1, around: [...place.around, identity] };
    const isEndless = place.around.includes(identity) || place.depth > MAX_DEPTH;
    const shape = this.#declarations.get(union.key) ?? (isEndless ? "it nests without end" : this.#shapeOf(union, inside));
    const at = `${printable(place.routeId)}: ${printable(place.path)}`;
    if (typeof shape === "string") {
      const isUnknown = isEndless || members.every((type) => this.#isUntyped(type));
      return { ...scalar("JsonElement", true), isUnknown, warning: `${at} is a JsonElement, as ${shape}.` };
    }

    const findDoubt = shape.kind === "class" ? warningAbout : shape.kind === "JsPromise" ? warningAboutThenable : undefined;
    const doubt = findDoubt?.(members, inspector);
    const literal = members.length === 1 ? inspector.literalOf(members[0]) : undefined;
    return {
      shape,
      isNullable: members.length < all.length,
      absence,
      literal,
      isDateOrText: isDateOrText(members, inspector),
      warning: doubt && `${at} ${doubt}.`,
    };
  }

  /** `any`, `unknown`, `object`, or an object that was too large to follow. */
  #isUntyped(type: ts.Type): boolean {
    const kind = kindOf(type, this.inspector, true).kind;
    return kind === "object" || (kind === "other" && !this.inspector.builtInName(type));
  }

  fieldsOf(objects: ts.Type[], place: Place, skippedKey?: string): Field[] {
    const { inspector } = this;
    const byKey = new Map<string, ts.Symbol[]>();
    // Sort them, as the compiler's order of a union's members depends on what else it has compiled.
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
      const mayBeAbsent =
        properties.length < objects.length ||
        properties.some((property) => property.flags & ts.SymbolFlags.Optional || inspector.isCopyOfGetter(property));
      const field = this.#field(key, types, mayBeAbsent, place);
      const doc = properties.map((property) => inspector.docOf(property)).find(Boolean);
      // The reason of a rejection can be anything, and nobody can give it a type.
      const isReason = key === "reason" && objects.every((type) => isSettledResult(inspector.builtInName(type)));
      const type = isReason ? { ...field.type, warning: undefined } : field.type;
      const deprecation = this.rules.hasPreciseTypes ? inspector.deprecationOf(properties[0]) : undefined;
      const location = inspector.locationOf(properties[0].declarations?.[0]);
      return [this.#withWholeNumbers({ ...field, type, doc, deprecation, location }, properties)];
    });
  }

  #field(key: string, types: ts.Type[], mayBeAbsent: boolean, place: Place): Field {
    const members = this.inspector.members(types);
    const falsy = this.rules.hasPreciseTypes ? falsyMembers(members, this.inspector) : [];
    const values = falsy.length > 0 ? members.filter((type) => !falsy.includes(type)) : types;
    // Only the fields of defer's own object can be promises.
    const wire = place.wire === "deferred" && place.depth > 1 ? "json" : place.wire;
    const type = this.convert(values, { ...place, wire, name: place.stem + pascalCase(key), path: `${place.path}.${key}` });
    const isNeverNull = type.absence === "never" || type.absence === "undefined";
    const absenceIfMissing = isNeverNull ? "undefined" : undefined;
    const isNullable = type.isNullable || mayBeAbsent || falsy.length > 0;
    return {
      key,
      type: { ...type, isNullable, absence: mayBeAbsent ? absenceIfMissing : type.absence },
      mayBeFalse: falsy.length > 0 && !type.warning,
    };
  }

  #withWholeNumbers(field: Field, properties: ts.Symbol[]): Field {
    if (!this.rules.hasPreciseTypes || !holdsNumbers(field.type)) return field;
    const isProved = properties.every((property) => isProvablyWhole(property, this.inspector.checker));
    const isAssumedWhole = isIdName(field.key);
    return isProved || isAssumedWhole ? { ...field, isAssumedWhole, type: withNumbers(field.type, "Long") } : field;
  }

  #afterToJson(type: ts.Type): ts.Type {
    return this.inspector.resultOf(this.inspector.propertyType(type, "toJSON")) ?? type;
  }

  #unionOf(members: ts.Type[], written: readonly ts.Type[], identity: string, place: Place): Union {
    const naming = this.#naming(members, written, place);
    if (!this.rules.nestsUnnamedTypes) return { members, naming, key: identity };
    // The compiler merges equal unions of literals into one type. Keep them apart by field, as each may change on its own.
    const owner = members.every((type) => type.isLiteral()) ? `${place.owner} ${place.name}` : place.owner;
    return { members, naming, key: `${identity} ${naming.source ?? owner}` };
  }

  /** Returns the shape, or a string that says why there is none. */
  #shapeOf(union: Union, place: Place): Shape | string {
    const { inspector } = this;
    const { members } = union;
    const isPrecise = this.rules.hasPreciseTypes;
    const kinds = members.map((type) => kindOf(type, inspector, isPrecise));
    const are = (...names: Kind["kind"][]): boolean => kinds.every(({ kind }) => names.includes(kind));
    const isLostInJson = ({ kind }: Kind, type: ts.Type): boolean =>
      kind === "JsPromise"
        ? place.wire === "json"
        : place.wire !== "stream" && kind !== "List" && inspector.builtInName(type) !== undefined;
    if (kinds.some((kind, index) => isLostInJson(kind, members[index]))) {
      return "JSON does not keep such a value. Return it without json(), or convert it";
    }

    if (kinds.some(({ kind }) => kind === "JsPromise")) {
      const settled = kinds.flatMap((kind, index) => (kind.kind === "JsPromise" ? kind.items : [members[index]]));
      return { kind: "JsPromise", item: this.convert(settled, { ...place, wire: place.wire === "stream" ? "stream" : "json" }) };
    }
    if (are("List", "Set")) return this.#tuple(union, place) ?? { kind: are("Set") ? "Set" : "List", item: this.#items(kinds, place) };
    // `{}` beside a Record is an empty one.
    const isMapOrEmpty = (type: ts.Type, index: number): boolean => kinds[index].kind === "Map" || type.getProperties().length === 0;
    if (are("Map", "object") && !are("object") && members.every(isMapOrEmpty)) return this.#map(kinds, place);

    const entries = enumEntries(members, isPrecise);
    if (entries) return this.#keep(union, { kind: "enum", entries, ...union.naming });
    if (isPrecise && members.every((type) => type.isNumberLiteral() && Number.isSafeInteger(type.value))) return scalar("Long").shape;
    if (isPrecise && isDateOrText(members, inspector)) return scalar("String").shape;
    const [first] = kinds;
    if (first.kind === "scalar" && kinds.every((kind) => kind.kind === "scalar" && kind.name === first.name)) return first;
    if (are("object") && members.some((type) => inspector.properties(type).length > 0)) return this.#objects(union, place);
    return whyUntyped(members, inspector);
  }

  #items(kinds: Kind[], place: Place): Type {
    const items = kinds.flatMap((kind) => ("items" in kind ? kind.items : []));
    return this.convert(items, itemPlace(place));
  }

  #map(kinds: Kind[], place: Place): Shape {
    const keyTypes = kinds.flatMap((kind) => (kind.kind === "Map" ? kind.keys : []));
    const keys = this.convert(keyTypes, { ...itemPlace(place), name: `${singular(place.name)}Key` });
    // Use String for the keys, as all unknown keys would otherwise collapse into the enum's one Unknown entry.
    const isText = keys.shape.kind === "enum" && typeof keys.shape.entries[0].value === "string";
    const key = keys.shape.kind === "enum" ? scalar(isText ? "String" : "Long", keys.isNullable) : keys;
    return { kind: "Map", key, item: this.#items(kinds, place), isRecord: kinds.every((kind) => kind.kind !== "Map" || kind.isRecord) };
  }

  #tuple(union: Union, place: Place): Shape | undefined {
    const items = this.rules.hasPreciseTypes && union.members.length === 1 ? mixedTupleItems(union.members[0], this.inspector) : undefined;
    if (!items) return undefined;
    const fields: Field[] = [];
    const shape = this.#keep(union, { kind: "class", isTuple: true, fields, ...union.naming });
    for (const [index, { type, label, isOptional }] of items.entries()) {
      const item = this.convert([type], {
        ...insideOf(union, place),
        wire: itemPlace(place).wire,
        name: label,
        path: `${place.path}[${index}]`,
      });
      fields.push({ key: String(index), label, type: { ...item, isNullable: item.isNullable || isOptional } });
    }
    return shape;
  }

  #objects(union: Union, place: Place): Shape | string {
    const { members, naming } = union;
    const count = (this.#classesOfRoute.get(place.routeId) ?? 0) + 1;
    this.#classesOfRoute.set(place.routeId, count);
    if (count > MAX_CLASSES_PER_ROUTE) return `the route needs more than ${MAX_CLASSES_PER_ROUTE} classes. Return less, or a simpler type`;
    if (members.some((type) => type.getProperties().length > MAX_FIELDS)) return `it has more than ${MAX_FIELDS} fields. Make it a Record`;

    const inside = insideOf(union, place);
    const tagged = discriminator(members, this.inspector);
    if (tagged) {
      const variants: Variant[] = [];
      const sealed = this.#keep(union, { kind: "sealed", key: tagged.key, variants, ...naming });
      for (const [tag, objects] of tagged.variants) {
        const doc = objects.length === 1 ? this.inspector.docOf(this.inspector.declaredName(objects[0])?.symbol) : undefined;
        variants.push({ tag, doc, fields: this.fieldsOf(objects, inside, tagged.key) });
      }
      return sealed;
    }
    const fields: Field[] = [];
    const shape = this.#keep(union, { kind: "class", fields, identity: union.key.split(" ")[1], ...naming });
    fields.push(...this.fieldsOf(members, inside));
    return shape;
  }

  /** A declaration is kept before its members are read, as they may refer to it. */
  #keep({ key }: Union, shape: Declaration): Declaration {
    this.#declarations.set(key, shape);
    return shape;
  }

  #naming(members: ts.Type[], written: readonly ts.Type[], place: Place): Naming {
    const { inspector, rules } = this;
    // `Status | undefined` has lost the name of the union in it, which this gets back.
    const wholes = (): ts.Type[] =>
      written
        .flatMap((type) => [type, inspector.checker.getNonNullableType(type)])
        .filter((type) => inspector.members([type]).length === members.length);
    const declared = (members.length === 1 ? members : wholes()).map((type) => rules.nameOf(type, inspector)).find((found) => found?.name);
    if (!declared) return { nameHints: [place.name], location: inspector.locationOf(members[0].getSymbol()?.declarations?.[0]) };
    const node = declared.symbol.declarations?.[0];
    const file = node && inspector.fileOf(node);
    return {
      source: declared.name,
      nameHints: [declared.name],
      doc: inspector.docOf(declared.symbol),
      file,
      location: inspector.locationOf(node),
    };
  }
}

/** The decoder gives a Date to a String as its ISO text. */
function isDateOrText(members: ts.Type[], inspector: Inspector): boolean {
  const dates = members.filter((type) => inspector.builtInName(type) === "Date");
  return dates.length === 1 && members.length === 2 && members.some(({ flags }) => flags & ts.TypeFlags.String);
}

function itemPlace(place: Place): Place {
  return { ...place, name: singular(place.name), path: `${place.path}[]`, wire: place.wire === "deferred" ? "json" : place.wire };
}

/** Only a generic type can expand without end, so the depth is counted anew inside a named one that is not. */
function insideOf({ key, naming, members }: Union, place: Place): Place {
  if (!naming.source) return { ...place, around: [] };
  const isGeneric = members.some((type) => type.aliasTypeArguments?.length || (type as ts.TypeReference).typeArguments?.length);
  return { ...place, around: [], stem: naming.source, owner: key, depth: isGeneric ? place.depth : Math.min(place.depth, 2) };
}
