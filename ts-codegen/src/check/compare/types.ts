import {
  type ClassShape,
  declarationsFrom,
  type Field,
  fieldsOf,
  isDeclaration,
  isScalar,
  type Location,
  type Named,
  partsOf,
  type SealedShape,
  type Shape,
  scalar,
  type Tag,
  type Type,
} from "../../model/model.ts";
import { breaking, type Report, SAFE, unchecked, type Verdict } from "./report.ts";
import { readsLeaf, typeOfTag, withArticle } from "./scalars.ts";
import { enumVerdict, listedValues, valuesVerdict } from "./values.ts";

/** Where a value is. */
interface ValuePlace {
  path: string;
  location?: Location;
  /** The old field that it is in. */
  field?: Field;
}

/** A value that the server sends, and the type that the old app reads it with. */
interface Reading extends ValuePlace {
  old: Type<Named>;
  now: Type;
  /** Whether an undefined value is passed over, as in a Record, or has no place to be read from, as in an object. */
  undefinedIs?: "skipped" | "missing";
}

/** One kind of object that the server sends. `rest` is the type under the keys that it does not list. */
interface SentObject {
  fields: Map<string, Field>;
  rest?: Type;
}

const ADD_BESIDE = "Keep it as it was, and send the new value under another key";
const GIVE_TYPE = "Give it a type, or run verify";

/** Follows the rules of the decoder through both types, and gives a verdict for each value. */
export class TypeComparison {
  readonly #waiting: Reading[] = [];
  readonly #compared = new Map<Shape, Set<Shape>>();
  /** A field that several routes or variants share is one finding. */
  readonly #reported = new Map<Field, Set<string>>();

  constructor(
    private readonly report: Report,
    /** Before version 3, a long chain of named types was cut off. */
    private readonly recordsEveryType: boolean,
  ) {}

  /** A queue takes the place of recursion, so a type may be of any depth, and a path is the shortest. */
  compare(old: Type<Named>, now: Type, path: string, location: Location | undefined): void {
    this.#waiting.push({ old, now, path, location });
    for (const reading of this.#waiting) this.#add(reading, this.#verdict(reading));
    this.#waiting.length = 0;
  }

  #verdict(reading: Reading): Verdict {
    const { old, now } = reading;
    if (isScalar(old, "Unread")) return SAFE;
    if (isScalar(old, "JsonElement")) {
      if (holdsPromise(now)) return breaking("now holds a promise, which installed apps cannot wait for", "Await it on the server");
      if (now.isEmpty) return SAFE;
      // An app may have relied on what the value happened to be.
      const isTypedNow = !isScalar(now, "JsonElement") && !now.isDateOrText && this.recordsEveryType;
      if (isTypedNow)
        return unchecked(`had no type, and is now ${withArticle(now)}`, "Check that it is what installed apps have been getting");
      return unchecked("has no type in the contract", GIVE_TYPE, false);
    }
    if (now.isUnknown) return unchecked(`was ${withArticle(old)}, and now has no type`, GIVE_TYPE);
    const isMixed = isScalar(now, "JsonElement") && !now.isEmpty;
    if (!isMixed && !readsAbsence(reading)) {
      const problem = `is now ${now.absence === "undefined" ? "optional" : "nullable"}`;
      this.#add(reading, breaking(problem, "Always send a value, if need be a default"));
    }
    if (now.isEmpty) return SAFE;
    const verdict = this.#shapeVerdict(reading);
    // A type that gives a warning is not fully understood, so it is never safe.
    return verdict.kind === "safe" && now.warning ? unchecked("may not be sent as its type says", "Run verify", false) : verdict;
  }

  /** The verdict on the container alone. What it holds joins the queue. */
  #shapeVerdict(reading: Reading): Verdict {
    const { path, field } = reading;
    const [old, now] = [reading.old.shape, reading.now.shape];
    const location = (isDeclaration(now) ? now.location : undefined) ?? reading.location;
    const inner = (reader: Type<Named>, sent: Type, step: string, undefinedIs?: "skipped"): Verdict => {
      this.#waiting.push({ old: reader, now: sent, path: path + step, location, field, undefinedIs });
      return SAFE;
    };

    if (old.kind === "JsPromise") return inner(old.item, now.kind === "JsPromise" ? now.item : { ...reading.now, isNullable: false }, "");
    if (now.kind === "JsPromise") return breaking("is now a promise", "Await it on the server, and send the promise under another key");
    if (old.kind === "Set" && now.kind === "List" && !now.item.isEmpty) {
      return breaking("was a Set and is now an array, whose repeats would be lost", ADD_BESIDE);
    }
    if ((old.kind === "List" || old.kind === "Set") && (now.kind === "List" || now.kind === "Set")) return inner(old.item, now.item, "[]");
    if (old.kind === "List" && isTuple(now)) {
      for (const { key, type } of now.fields) inner(old.item, type, `[${key}]`);
      return SAFE;
    }
    if (old.kind === "Map" && now.kind === "Map") {
      inner(old.key, now.key, " (a key)");
      return inner(old.item, now.item, "[]", now.isRecord ? "skipped" : undefined);
    }
    const objects = old.kind === "class" && old.isTuple ? (isTuple(now) ? [objectOf(now.fields)] : undefined) : objectsOf(now);
    if (old.kind === "Map" && objects) {
      for (const { fields } of objects) for (const { key, type } of fields.values()) inner(old.item, type, `.${key}`, "skipped");
      return inner(old.key, scalar("String"), " (a key)");
    }
    if ((old.kind === "class" || old.kind === "sealed") && objects) {
      if (this.#isFirstTime(old, now)) this.#compareObjects(old, objects, { path, location });
      return SAFE;
    }
    if (readsLeaf(old, now, field?.isAssumedWhole ?? false)) return old.kind === "enum" ? enumVerdict(old, reading.now) : SAFE;
    if (isScalar(reading.old, "Long") && isScalar(reading.now, "Double")) {
      return breaking("was a whole number, and its code no longer proves that", "Round it, as with Math.round");
    }
    return breaking(`was ${withArticle(reading.old)} and is now ${withArticle(reading.now)}`, ADD_BESIDE);
  }

  #compareObjects(old: ClassShape<Named> | SealedShape<Named>, sent: SentObject[], owner: ValuePlace): void {
    if (old.kind === "class") {
      this.#compareFields(old.fields, sent, owner);
      return;
    }
    const spot = { ...owner, path: `${owner.path}.${old.key}` };
    const tagOf = ({ fields, rest }: SentObject): Type | undefined => fields.get(old.key)?.type ?? rest;
    // Another kind of object without the key is a new variant, which reads as Unknown.
    const tags = sent.flatMap((object) => tagOf(object) ?? []);
    if (tags.length === 0 || tags.some((type) => type.isNullable || !mayBeTag(type))) {
      this.#add(spot, breaking("no longer tells the variants apart", "Always send it, with the values that it had"));
      return;
    }
    const values = tags.map(listedValues);
    const oldTags = old.variants.map(({ tag }) => tag);
    this.#add(spot, valuesVerdict(oldTags, values.includes(undefined) ? undefined : values.flatMap((listed) => listed ?? [])));
    for (const { tag, fields } of old.variants) {
      // The decoder compares tags as text, but 1 and "1" are each their own variant where the contract has both.
      const belongsToAnother = (type: Type | undefined): boolean =>
        type?.literal !== undefined && type.literal !== tag && oldTags.includes(type.literal);
      const objects = sent.filter((object) => mayHaveTag(tagOf(object), tag) && !belongsToAnother(tagOf(object)));
      if (objects.length > 0) this.#compareFields(fields, objects, { ...owner, path: `${owner.path}<${tag}>` });
    }
  }

  #compareFields(fields: readonly Field<Named>[], sent: SentObject[], owner: ValuePlace): void {
    for (const field of fields) {
      if (isScalar(field.type, "Unread")) continue;
      const spot = { path: `${owner.path.slice(-300)}.${field.key}`, location: owner.location, field };
      const matches = sent.flatMap(({ fields: byKey, rest }): Field[] => {
        const match = byKey.get(field.key);
        return match ? [match] : rest ? [{ key: field.key, type: { ...rest, isNullable: true } }] : [];
      });
      if (matches.length === 0) {
        const effect = field.type.isNullable ? ", so installed apps would read null for ever" : "";
        this.#add(spot, breaking(`is gone${effect}`, "Keep sending it under this key, beside any new one"));
      } else if (matches.length < sent.length && !field.type.isNullable) {
        this.#add(spot, breaking("is missing from another variant, which installed apps cannot tell apart", "Send it in every variant"));
      }
      for (const { type, mayBeFalse, location = spot.location } of matches) {
        const readsFalse = field.mayBeFalse || isScalar(field.type, "JsonElement");
        if (mayBeFalse && !readsFalse)
          this.#add({ ...spot, location }, breaking("may now be false, as from &&", "Send null in place of false"));
        this.#waiting.push({
          ...spot,
          location,
          old: field.type,
          now: matches.length > 1 ? withAllValues(type, matches) : type,
          undefinedIs: "missing",
        });
      }
    }
  }

  #isFirstTime(old: Shape, now: Shape): boolean {
    const partners = this.#compared.get(old) ?? new Set<Shape>();
    const isFirst = !partners.has(now);
    this.#compared.set(old, partners.add(now));
    return isFirst;
  }

  #add({ path, location, field }: ValuePlace, verdict: Verdict): void {
    if (field && verdict.kind !== "safe") {
      const problems = this.#reported.get(field) ?? new Set<string>();
      if (problems.has(verdict.problem)) return;
      this.#reported.set(field, problems.add(verdict.problem));
    }
    this.report.add(path, location, verdict);
  }
}

/** Widens one variant's literal to the values of all variants. Otherwise the other values would be reported as removed. */
function withAllValues(type: Type, fields: Field[]): Type {
  const values = fields.flatMap((field) => listedValues(field.type) ?? []).filter((value) => typeof value === "string");
  if (typeof listedValues(type)?.[0] !== "string") return type;
  return { ...type, shape: { kind: "enum", entries: values.map((value) => ({ value })) } };
}

function readsAbsence({ old, now, undefinedIs }: Reading): boolean {
  if (!now.isNullable || old.isNullable || now.absence === "never") return true;
  if (undefinedIs === "skipped" && now.absence === "undefined") return true;
  // A promise field also accepts a plain value, and so a null if its content is nullable.
  const takesNull = old.shape.kind === "JsPromise" && old.shape.item.isNullable;
  return takesNull && (now.absence === "null" || undefinedIs !== "missing");
}

const isTuple = (shape: Shape): shape is ClassShape & { isTuple: true } => shape.kind === "class" && shape.isTuple === true;

const objectOf = (fields: readonly Field[]): SentObject => ({ fields: new Map(fields.map((field) => [field.key, field])) });

/** Undefined if `shape` is not sent as objects. */
function objectsOf(shape: Shape): SentObject[] | undefined {
  if (shape.kind === "class") return shape.isTuple ? undefined : [objectOf(shape.fields)];
  if (shape.kind === "Map") return shape.isRecord ? [{ fields: new Map(), rest: shape.item }] : undefined;
  if (shape.kind !== "sealed") return undefined;
  return shape.variants.map(({ tag, fields }) => objectOf([{ key: shape.key, type: typeOfTag(tag) }, ...fields]));
}

const mayBeTag = (type: Type): boolean => type.shape.kind === "enum" || isScalar(type, "String", "Boolean", "Int", "Long", "Double");

function mayHaveTag(type: Type | undefined, tag: Tag): boolean {
  if (!type) return false;
  return listedValues(type)?.map(String).includes(String(tag)) ?? (isScalar(type, "String") || typeof tag !== "boolean");
}

function holdsPromise(type: Type): boolean {
  const types = [type, ...declarationsFrom([type]).flatMap((shape) => fieldsOf(shape).map((field) => field.type))];
  return types.flatMap(partsOf).some(({ shape }) => shape.kind === "JsPromise");
}
