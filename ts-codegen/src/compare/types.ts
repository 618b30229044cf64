import {
  type ClassShape,
  declarationsFrom,
  type Field,
  fieldsOf,
  isDeclaration,
  isScalar,
  partsOf,
  type SealedShape,
  type Shape,
  scalar,
  type Tag,
  type Type,
} from "../model.ts";
import type { Change } from "./index.ts";
import { readsLeaf, withArticle } from "./scalars.ts";

/** A value that the server sends, and the type that the old app reads it with. */
interface Reading {
  old: Type;
  now: Type;
  path: string;
  /** The old field that the value is in. */
  field?: Field;
  /** Whether an undefined value is passed over, as in a Record, or has no place to be read from, as in an object. */
  undefinedIs?: "skipped" | "missing";
}

/** One kind of object that the server sends. `rest` is the type under the keys that it does not list. */
interface SentObject {
  fields: Map<string, Field>;
  rest?: Type;
}

const ADD_BESIDE = "Keep it as it was, and send the new value under another key";

/** Follows the rules of the decoder through both types, and reports each place where a value would fail or be misread. */
export class TypeComparison {
  readonly #waiting: Reading[] = [];
  readonly #compared = new Map<Shape, Set<Shape>>();
  /** A field that several routes or variants share is one change. */
  readonly #reported = new Map<Field, Set<string>>();

  constructor(private readonly report: (place: string, change: Change) => void) {}

  add(old: Type, now: Type, path: string): void {
    this.#waiting.push({ old, now, path });
  }

  /** A queue takes the place of recursion, so a type may be of any depth, and a path is the shortest. */
  run(): void {
    for (const reading of this.#waiting) this.#compare(reading);
    this.#waiting.length = 0;
  }

  #compare(reading: Reading): void {
    const { old, now } = reading;
    if (isScalar(old, "Unread")) return;
    if (isScalar(old, "JsonElement")) {
      if (holdsPromise(now)) this.#break(reading, "now holds a promise, which installed apps cannot wait for", "Await it on the server");
      return;
    }
    const isUntyped = isScalar(now, "JsonElement") && !now.isEmpty;
    if (!isUntyped && !readsAbsence(reading)) {
      this.#break(reading, `is now ${now.absence === "undefined" ? "optional" : "nullable"}`, "Always send a value, if need be a default");
    }
    if (!now.isEmpty) this.#compareShapes(reading);
  }

  #compareShapes(reading: Reading): void {
    const { path, field } = reading;
    const [old, now] = [reading.old.shape, reading.now.shape];
    const inner = (reader: Type, sent: Type, step: string, undefinedIs?: "skipped"): void => {
      this.#waiting.push({ old: reader, now: sent, path: path + step, field, undefinedIs });
    };

    if (old.kind === "JsPromise") {
      inner(old.item, now.kind === "JsPromise" ? now.item : { ...reading.now, isNullable: false }, "");
    } else if (now.kind === "JsPromise") {
      this.#break(reading, "is now a promise", "Await it on the server, and send the promise under another key");
    } else if (old.kind === "Set" && now.kind === "List" && !now.item.isEmpty) {
      this.#break(reading, "was a Set and is now an array, whose repeats would be lost", ADD_BESIDE);
    } else if ((old.kind === "List" || old.kind === "Set") && (now.kind === "List" || now.kind === "Set")) {
      inner(old.item, now.item, "[]");
    } else if (old.kind === "List" && isTuple(now)) {
      for (const { key, type } of now.fields) inner(old.item, type, `[${key}]`);
    } else if (old.kind === "Map" && now.kind === "Map") {
      inner(old.key, now.key, " (a key)");
      inner(old.item, now.item, "[]", now.isRecord ? "skipped" : undefined);
    } else if (old.kind === "Map" && isDeclaration(now) && objectsOf(now)) {
      inner(old.key, scalar("String"), " (a key)");
      for (const { fields } of objectsOf(now) ?? [])
        for (const { key, type } of fields.values()) inner(old.item, type, `.${key}`, "skipped");
    } else if (isTuple(old) && isTuple(now)) {
      if (this.#isFirstTime(old, now)) this.#compareFields(old.fields, [objectOf(now.fields)], path);
    } else if ((old.kind === "sealed" || (old.kind === "class" && !old.isTuple)) && objectsOf(now)) {
      if (this.#isFirstTime(old, now)) this.#compareObjects(old, objectsOf(now) ?? [], path);
    } else if (!readsLeaf(old, now, field?.isAssumedWhole ?? false)) {
      this.#break(reading, `was ${withArticle(reading.old)} and is now ${withArticle(reading.now)}`, ADD_BESIDE);
    }
  }

  #compareObjects(old: ClassShape | SealedShape, sent: SentObject[], path: string): void {
    if (old.kind === "class") {
      this.#compareFields(old.fields, sent, path);
      return;
    }
    const tagOf = ({ fields, rest }: SentObject): Type | undefined => fields.get(old.key)?.type ?? rest;
    const isTagged = (type: Type | undefined): boolean => type !== undefined && !type.isNullable && mayBeTag(type);
    // Another kind of object without the key is a new variant, which reads as Unknown.
    const lostTag = sent.some((object) => tagOf(object) && !isTagged(tagOf(object))) || !sent.some(tagOf);
    if (lostTag) {
      this.report(`${path}.${old.key}`, {
        problem: "no longer tells the variants apart",
        cure: "Always send it, with the values that it had",
      });
      return;
    }
    for (const { tag, fields } of old.variants) {
      const objects = sent.filter((object) => mayHaveTag(tagOf(object), tag));
      if (objects.length > 0) this.#compareFields(fields, objects, `${path}<${tag}>`);
    }
  }

  #compareFields(fields: readonly Field[], sent: SentObject[], ownerPath: string): void {
    for (const field of fields) {
      if (isScalar(field.type, "Unread")) continue;
      const place = { path: `${ownerPath.slice(-300)}.${field.key}`, field };
      const matches = sent.flatMap(({ fields: byKey, rest }): Field[] => {
        const match = byKey.get(field.key);
        return match ? [match] : rest ? [{ key: field.key, type: { ...rest, isNullable: true } }] : [];
      });
      if (matches.length === 0) {
        const effect = field.type.isNullable ? ", so installed apps would read null for ever" : "";
        this.#break(place, `is gone${effect}`, "Keep sending it under this key, beside any new one");
      } else if (matches.length < sent.length && !field.type.isNullable) {
        this.#break(place, "is missing from another variant, which installed apps cannot tell apart", "Send it in every variant");
      }
      for (const { type, mayBeFalse } of matches) {
        const readsFalse = field.mayBeFalse || isScalar(field.type, "JsonElement");
        if (mayBeFalse && !readsFalse) this.#break(place, "may now be false, as from &&", "Send null in place of false");
        this.#waiting.push({ ...place, old: field.type, now: type, undefinedIs: "missing" });
      }
    }
  }

  #isFirstTime(old: Shape, now: Shape): boolean {
    const partners = this.#compared.get(old) ?? new Set<Shape>();
    const isFirst = !partners.has(now);
    this.#compared.set(old, partners.add(now));
    return isFirst;
  }

  #break({ path, field }: Pick<Reading, "path" | "field">, problem: string, cure: string): void {
    if (field && this.#reported.get(field)?.has(problem)) return;
    if (field) this.#reported.set(field, (this.#reported.get(field) ?? new Set<string>()).add(problem));
    this.report(path, { problem, cure });
  }
}

function readsAbsence({ old, now, undefinedIs }: Reading): boolean {
  if (!now.isNullable || old.isNullable || now.absence === "never") return true;
  if (undefinedIs === "skipped" && now.absence === "undefined") return true;
  // A value that is no promise fills one as resolved, and so does a null.
  const takesNull = old.shape.kind === "JsPromise" && old.shape.item.isNullable;
  return takesNull && (now.absence === "null" || undefinedIs !== "missing");
}

const isTuple = (shape: Shape): shape is ClassShape => shape.kind === "class" && shape.isTuple === true;

const objectOf = (fields: readonly Field[]): SentObject => ({ fields: new Map(fields.map((field) => [field.key, field])) });

/** Undefined if `shape` is not sent as objects. */
function objectsOf(shape: Shape): SentObject[] | undefined {
  if (shape.kind === "class") return shape.isTuple ? undefined : [objectOf(shape.fields)];
  if (shape.kind === "Map") return shape.isRecord ? [{ fields: new Map(), rest: shape.item }] : undefined;
  if (shape.kind !== "sealed") return undefined;
  return shape.variants.map(({ tag, fields }) => objectOf([{ key: shape.key, type: typeOfTag(tag) }, ...fields]));
}

function typeOfTag(tag: Tag): Type {
  const name = typeof tag === "string" ? "String" : typeof tag === "boolean" ? "Boolean" : Number.isInteger(tag) ? "Long" : "Double";
  return { ...scalar(name), literal: tag };
}

const mayBeTag = (type: Type): boolean => type.shape.kind === "enum" || isScalar(type, "String", "Boolean", "Int", "Long", "Double");

/** The decoder compares tags as text. */
function mayHaveTag(type: Type | undefined, tag: Tag): boolean {
  if (!type) return false;
  if (type.literal !== undefined) return String(type.literal) === String(tag);
  if (type.shape.kind === "enum") return type.shape.entries.some(({ value }) => String(value) === String(tag));
  return isScalar(type, "String") || isScalar(type, "Boolean") === (typeof tag === "boolean");
}

function holdsPromise(type: Type): boolean {
  const types = [type, ...declarationsFrom([type]).flatMap((shape) => fieldsOf(shape).map((field) => field.type))];
  return types.flatMap(partsOf).some(({ shape }) => shape.kind === "JsPromise");
}
