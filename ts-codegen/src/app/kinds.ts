import ts from "typescript";
import type { Scalar, Tag } from "../model.ts";
import type { Inspector } from "./inspector.ts";

/** What one member of a union is on the wire. */
export type Kind =
  | { kind: "scalar"; name: Scalar }
  | { kind: "List" | "Set" | "JsPromise"; items: readonly ts.Type[] }
  | { kind: "Map"; keys: readonly ts.Type[]; items: readonly ts.Type[] }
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

export function kindOf(type: ts.Type, inspector: Inspector): Kind {
  const { checker } = inspector;
  // A branded type is the primitive in it.
  const parts = type.isIntersection() ? type.types : [type];
  const name = PRIMITIVES.find(([flags]) => parts.some((part) => part.flags & flags))?.[1];
  if (name) return { kind: "scalar", name };
  const special = parts.length > 1 && parts.find((part) => inspector.builtInName(part));
  if (special) return kindOf(special, inspector);
  if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection))) return { kind: "other" };

  const builtIn = inspector.builtInName(type);
  const items = inspector.typeArguments(type);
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
  if (builtIn) return { kind: "other" };
  const value = type.getStringIndexType() ?? element;
  return value && type.getProperties().length === 0 ? { kind: "Map", keys: [checker.getStringType()], items: [value] } : { kind: "object" };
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
    // Each object has to rule some other out. A plain boolean in all of them does not.
    const tellsApart = [...variants.values()].every((members) => members.length < objects.length);
    return tellsApart ? [{ key, variants: [...variants].sort(([a], [b]) => (String(a) < String(b) ? -1 : 1)) }] : [];
  });
  return found.find(({ variants }) => variants.every(([, members]) => members.length === 1)) ?? found[0];
}
