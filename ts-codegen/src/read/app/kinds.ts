import ts from "typescript";
import type { EnumEntry, Scalar, Tag } from "../../model/model.ts";
import type { Inspector } from "./inspector.ts";

/** What one member of a union is on the wire. */
export type Kind =
  | { kind: "scalar"; name: Scalar }
  | { kind: "List" | "Set" | "JsPromise"; items: readonly ts.Type[] }
  | { kind: "Map"; keys: readonly ts.Type[]; items: readonly ts.Type[]; isRecord?: boolean }
  | { kind: "object" | "other" };

const { TypeFlags } = ts;
const PRIMITIVES: [ts.TypeFlags, Scalar][] = [
  [TypeFlags.StringLike, "String"],
  [TypeFlags.NumberLike, "Double"],
  [TypeFlags.BooleanLike, "Boolean"],
  [TypeFlags.BigIntLike, "JsBigInt"],
];
const BUILT_IN = new Map<string | undefined, Scalar>([
  ["Date", "Instant"],
  ["URL", "JsUrl"],
  ["RegExp", "JsRegExp"],
  ["Uint8Array", "ByteArray"],
  ["Buffer", "ByteArray"],
]);

const SENT_AS_BASE = /^(Map|Set|Date|URL|RegExp|\w*Error)$/;

/** The key and the value of a subclass of Map, or the item of a subclass of Set, from the callback of its `forEach`. */
function inheritedItems(type: ts.Type, base: string, inspector: Inspector): ts.Type[] {
  const parametersOf = (callable: ts.Type | undefined): ts.Type[] =>
    callable?.getCallSignatures()[0]?.parameters.map((parameter) => inspector.checker.getTypeOfSymbol(parameter)) ?? [];
  const [value, key] = parametersOf(parametersOf(inspector.propertyType(type, "forEach"))[0]);
  return base === "Map" ? [key, value] : base === "Set" ? [value] : [];
}

/** `isPrecise` adds the kinds that only a contract tells apart. */
export function kindOf(type: ts.Type, inspector: Inspector, isPrecise: boolean): Kind {
  const { checker } = inspector;
  // A branded type is the primitive in it.
  const parts = type.isIntersection() ? type.types : [type];
  const name = PRIMITIVES.find(([flags]) => parts.some((part) => part.flags & flags))?.[1];
  if (name) return { kind: "scalar", name };
  const special = parts.length > 1 && parts.find((part) => inspector.builtInName(part));
  if (special) return kindOf(special, inspector, isPrecise);
  if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection))) return { kind: "other" };

  // The encoder sends a subclass of Map, Set, Date or Error as that class, without its own fields.
  const base = inspector.builtInBase(type);
  const builtIn = inspector.builtInName(type) ?? (SENT_AS_BASE.test(base ?? "") ? base : undefined);
  const items = inspector.builtInName(type) || !builtIn ? inspector.typeArguments(type) : inheritedItems(type, builtIn, inspector);
  const wrapper = BUILT_IN.get(builtIn);
  if (wrapper) return { kind: "scalar", name: wrapper };
  if (["name", "message", "stack"].every((key) => type.getProperty(key)) && (builtIn || type.isClass()))
    return { kind: "scalar", name: "TurboStreamJsError" };
  if (checker.isTupleType(type)) return { kind: "List", items };
  if (builtIn === "Set" || builtIn === "ReadonlySet") return { kind: "Set", items };
  if (builtIn === "Map" || builtIn === "ReadonlyMap") return { kind: "Map", keys: [items[0]], items: [items[1]] };
  const element = type.getNumberIndexType();
  if (element && (checker.isArrayLikeType(type) || builtIn?.endsWith("Array"))) return { kind: "List", items: [element] };
  const awaited = type.getProperty("then") && checker.getAwaitedType(type);
  if (awaited && awaited !== type) return { kind: "JsPromise", items: [awaited] };
  if (builtIn) return { kind: isPrecise && isSettledResult(builtIn) ? "object" : "other" };
  const value = type.getStringIndexType() ?? element;
  const isRecord = value && (type.getProperties().length === 0 || (isPrecise && hasOtherKeys(type)));
  return isRecord ? { kind: "Map", keys: [checker.getStringType()], items: [value], isRecord } : { kind: "object" };
}

export const isSettledResult = (builtInName: string | undefined): boolean => /^Promise(Fulfilled|Rejected)Result$/.test(builtInName ?? "");

/** Whether an object with fields also has a type for all other keys. `unknown` there says only that some may exist. */
export function hasOtherKeys(type: ts.Type): boolean {
  const value = type.getStringIndexType();
  return value !== undefined && !(value.flags & (TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Never));
}

/** The members that `a && b` gives for an `a` that is falsy. */
export function falsyMembers(members: ts.Type[], inspector: Inspector): ts.Type[] {
  const present = members.filter((type) => !inspector.isAbsent(type));
  const isFalsy = (type: ts.Type): boolean => ([false, "", 0] as unknown[]).includes(inspector.literalOf(type));
  const rest = present.filter((type) => !isFalsy(type));
  if (rest.length === 0 || rest.some((type) => inspector.literalOf(type) === true)) return [];
  // Beside text or numbers, "" and 0 are values like any other.
  const holdsValues = rest.every((type) => ["object", "List", "Set", "Map"].includes(kindOf(type, inspector, true).kind));
  return present.filter((type) => (holdsValues ? isFalsy(type) : inspector.literalOf(type) === false));
}

const ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth".split(" ");

/** The items of a tuple that holds several kinds of value, which no list could give a type. */
export function mixedTupleItems(type: ts.Type, inspector: Inspector): { type: ts.Type; label: string; isOptional: boolean }[] | undefined {
  if (!inspector.checker.isTupleType(type)) return undefined;
  const { elementFlags, combinedFlags, labeledElementDeclarations: labels } = (type as ts.TupleTypeReference).target;
  const items = inspector.typeArguments(type);
  const kinds = inspector.members(items).flatMap((member) => (inspector.isAbsent(member) ? [] : [kindOf(member, inspector, true)]));
  const isMixed = new Set(kinds.map((kind) => ("name" in kind ? kind.name : kind.kind))).size > 1;
  if (!isMixed || combinedFlags & ts.ElementFlags.Variable || items.length > ORDINALS.length) return undefined;
  return items.map((item, index) => ({
    type: item,
    label: labels?.[index]?.name.getText() ?? ORDINALS[index],
    isOptional: Boolean(elementFlags[index] & ts.ElementFlags.Optional),
  }));
}

/** The entries of a union of strings, or with `isPrecise` also of a numeric enum. */
export function enumEntries(members: ts.Type[], isPrecise: boolean): EnumEntry[] | undefined {
  const isNumbered = (type: ts.Type): boolean =>
    type.isNumberLiteral() && Boolean(type.flags & TypeFlags.EnumLiteral) && (type.value | 0) === type.value;
  if (members.length < 2 || !(members.every((type) => type.isStringLiteral()) || (isPrecise && members.every(isNumbered))))
    return undefined;
  const literals = members as (ts.StringLiteralType | ts.NumberLiteralType)[];
  const entries = literals.map((type) => ({
    value: type.value,
    label: isPrecise && type.flags & TypeFlags.EnumLiteral ? type.symbol.name : undefined,
  }));
  return [...new Map(entries.map((entry) => [entry.value, entry])).values()].sort((a, b) => (a.value < b.value ? -1 : 1));
}

const LIKELY_KEYS = ["type", "kind", "__typename", "status"];

/** The field whose literal values tell `objects` apart, with the objects that have each value. */
export function discriminator(objects: ts.Type[], inspector: Inspector): { key: string; variants: [Tag, ts.Type[]][] } | undefined {
  const keys =
    objects.length > 1
      ? inspector
          .properties(objects[0])
          .map(({ name }) => name)
          .sort()
      : [];
  const found = [...LIKELY_KEYS, ...keys].flatMap((key) => {
    const variants = new Map<Tag, ts.Type[]>();
    for (const object of objects) {
      const type = inspector.propertyType(object, key);
      const tags = type ? inspector.members([type]).map((member) => inspector.literalOf(member)) : [];
      if (tags.length === 0) return [];
      for (const tag of tags) {
        if (tag === undefined) return [];
        variants.set(tag, [...(variants.get(tag) ?? []), object]);
      }
    }
    // The field must narrow the union. A plain boolean that every object has does not.
    const tellsApart = [...variants.values()].every((members) => members.length < objects.length);
    return tellsApart ? [{ key, variants: [...variants].sort(([a], [b]) => (String(a) < String(b) ? -1 : 1)) }] : [];
  });
  return found.find(({ variants }) => variants.every(([, members]) => members.length === 1)) ?? found[0];
}
