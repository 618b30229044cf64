// The type and the spelling of each field that an app sends, from the schema or the code that reads it.
import ts from "typescript";
import { type Constant, type Field, innermostShape, isScalar, type Scalar, type Spelling, scalar, type Type } from "../../model/model.ts";
import { withNumbers } from "../../model/numbers.ts";
import { FIELDS_PER_CLASS, isIdName } from "../../naming/names.ts";
import { pascalCase, printable, singular } from "../../support/words.ts";
import type { Converter, Place } from "../app/converter.ts";
import type { Inspector } from "../app/inspector.ts";
import { textsOf } from "./intents.ts";
import { Rules, type SchemaCode } from "./rules.ts";
import { codeOfProperty } from "./schemas.ts";
import type { Read, Schema, Use } from "./trace.ts";
import type { Dialect } from "./values.ts";

/** How the fields are sent. A query holds no files, and only Conform and JSON can nest. */
export interface Carrier {
  source: "form" | "json" | "query";
  dialect: Dialect;
  place: Place;
  /** Told of a field that this carrier cannot hold, by its path. */
  leaveOut(path: string): void;
}

/** A field is `assumed` to be required if the code uses it without a test. */
export type Presence = "required" | "assumed" | "optional";

const MAX_DEPTH = 6;
const FILE_CLASSES = /^(File|Blob|FileUpload|NodeOnDiskFile)$/;
const TEXT_SCALARS: Scalar[] = ["String", "Boolean", "Int", "Long", "Double", "Instant", "JsBigInt"];
const SCALAR_OF_CALL: [call: string, Scalar][] = [
  ["stringbool", "Boolean"],
  ["coerce.boolean", "Boolean"],
  ["coerce.number", "Double"],
  ["toNumber", "Double"],
  ["coerce.date", "Instant"],
  ["toDate", "Instant"],
  ["coerce.bigint", "JsBigInt"],
  ["coerce.string", "String"],
];
const SCALAR_OF_USE: Record<Use, Scalar> = {
  text: "String",
  number: "Double",
  integer: "Long",
  date: "Instant",
  file: "form-file",
  on: "Boolean",
  true: "Boolean",
  presence: "Boolean",
};
const SCALAR_OF_TYPEOF = new Map<string | undefined, Scalar>([
  ["string", "String"],
  ["number", "Double"],
  ["boolean", "Boolean"],
]);

const isUntyped = ({ flags }: ts.Type): boolean => (flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0;

const listOf = (item: Type): Type => ({ shape: { kind: "List", item }, isNullable: false });

export class FieldReader {
  readonly rules: Rules;

  constructor(
    private readonly inspector: Inspector,
    private readonly converter: Converter,
  ) {
    this.rules = new Rules(inspector);
  }

  /** The fields of those of the schema's objects that `intent` chooses. */
  ofSchema({ given, parsed }: Schema, intent: Constant<string> | undefined, carrier: Carrier): Field[] {
    const objects = this.inspector.members([given]);
    const chosen = objects.filter((object) => !intent || (textsOf(object, intent.key, this.inspector)?.includes(intent.value) ?? true));
    return this.#ofObjects(chosen, [parsed], carrier).filter(({ key }) => key !== intent?.key);
  }

  /** The fields of `objects`, which a schema takes, and turns into `parsed`. One that only some of them have is optional. */
  #ofObjects(objects: ts.Type[], parsed: ts.Type[], carrier: Carrier): Field[] {
    const { inspector } = this;
    const typesOf = (properties: ts.Symbol[]): ts.Type[] => properties.map((property) => inspector.checker.getTypeOfSymbol(property));
    const keys = new Set(inSourceOrder(objects.flatMap((type) => inspector.properties(type))).map(({ name }) => name));
    return [...keys].flatMap((key) => {
      const [properties, results] = [objects, inspector.members(parsed)].map((types) =>
        types.flatMap((type) => type.getProperty(key) ?? []),
      );
      const code = this.rules.ofSchema(properties.flatMap((property) => codeOfProperty(property, inspector)));
      const given = inspector.members(typesOf(properties));
      const field = this.#field(key, typesOf(properties), inspector.members(typesOf(results)), code, carrier);
      const isList = field?.type.shape.kind === "List";
      // `Object.fromEntries` keeps only the last value of a name.
      if (!field || (isList && carrier.source !== "json" && carrier.dialect === "plain")) {
        if (given.some((type) => !inspector.isAbsent(type))) carrier.leaveOut(printable(`${carrier.place.path}.${key}`));
        return [];
      }
      const isMarked = properties.length < objects.length || properties.some(({ flags }) => flags & ts.SymbolFlags.Optional);
      const isOptional = given.some(isUntyped) ? this.#isUntypedOptional(isMarked, code) : isMarked;
      const acceptsNull = given.some(({ flags }) => flags & ts.TypeFlags.Null);
      const sendsNull = carrier.source === "json" && !isOptional && acceptsNull;
      const location = inspector.locationOf(properties[0].declarations?.[0]);
      const doc = properties.map((property) => inspector.docOf(property)).find(Boolean);
      return [{ ...field, type: { ...field.type, isNullable: isOptional || sendsNull }, sendsNull, acceptsNull, doc, location }];
    });
  }

  /** Some versions of zod mark every property optional whose input is `unknown`, so its code has to say. */
  #isUntypedOptional(isMarked: boolean, { calls }: SchemaCode): boolean {
    return (
      calls.size === 0 ||
      ["optional", "nullish", "default", "prefault", "catch"].some((call) => calls.has(call)) ||
      (isMarked && !this.#coercion(calls))
    );
  }

  #coercion(calls: SchemaCode["calls"]): Scalar | undefined {
    return SCALAR_OF_CALL.find(([call]) => calls.has(call))?.[1];
  }

  /** A field that the code reads by its name. */
  ofRead(read: Read, presence: Presence, carrier: Carrier): Field {
    const typed = read.schema && this.#ofOwnSchema(read.key, read.schema, carrier);
    const field = typed ?? this.#ofUses(read, carrier);
    const later = read.laterSchemas.map(({ nodes }) => this.rules.ofSchema(nodes));
    const type = later.some(({ calls }) => calls.has("int")) ? withNumbers(field.type, "Long") : field.type;
    const comparisons = isScalar(type, "String") ? [...read.comparedWith].map((text) => this.rules.ofComparison(text)) : [];
    const rules = [...(field.rules ?? []), ...later.flatMap((code) => code.rules), ...this.guardsOf(read), ...comparisons];
    const location = this.inspector.locationOf(read.node);
    return { ...field, type: { ...type, isNullable: presence === "optional" }, isAssumedRequired: presence === "assumed", rules, location };
  }

  guardsOf(read: Read | undefined): string[] {
    return [...new Set([...(read?.guards ?? [])].map((guard) => this.rules.ofGuard(guard)))];
  }

  #ofOwnSchema(key: string, { given, parsed, nodes }: Schema, carrier: Carrier): Field | undefined {
    const field = this.#field(key, [given], this.inspector.members([parsed]), this.rules.ofSchema(nodes), carrier);
    // `get` gives null for a field that is not sent, and that converts to false.
    return field?.spelling === "on-or-empty" ? { ...field, spelling: "checkbox" } : field;
  }

  #ofUses({ key, uses, isList, declaredType, typeName }: Read, carrier: Carrier): Field {
    const isJson = carrier.source === "json";
    const declared = declaredType && this.#field(key, [declaredType], [declaredType], this.rules.ofSchema([]), carrier);
    const saysMoreThanText = declared && (isJson || innermostShape(declared.type).kind === "enum" || isFile(declared.type));
    if (saysMoreThanText) return isList && declared.type.shape.kind !== "List" ? { ...declared, type: listOf(declared.type) } : declared;
    if (isJson) return withWholeIds({ key, type: scalar(SCALAR_OF_TYPEOF.get(typeName) ?? "JsonElement") });

    // A test for presence says nothing of a field that is also used in another way.
    const others = [...uses].filter((use) => use !== "presence");
    const names = new Set((others.length > 0 ? others : [...uses]).map((use) => SCALAR_OF_USE[use]));
    const name = names.has("form-file") ? "form-file" : names.size === 1 ? [...names][0] : "String";
    if (isList) return withWholeIds({ key, type: listOf(scalar(name === "Boolean" ? "String" : name)) });
    return withWholeIds({ key, type: scalar(name), spelling: name === "Boolean" && !uses.has("true") ? "checkbox" : undefined });
  }

  /** Undefined if the carrier cannot hold it. */
  #field(key: string, given: ts.Type[], parsed: ts.Type[], code: SchemaCode, carrier: Carrier): Field | undefined {
    const { place } = carrier;
    const inner = { ...place, name: place.stem + pascalCase(key), path: `${place.path}.${key}`, depth: place.depth + 1 };
    const found = this.#typeOf(given, parsed, code, { ...carrier, place: inner });
    if (!found) return undefined;
    const type = code.calls.has("int") || code.calls.has("integer") ? withNumbers(found, "Long") : found;
    const isBoolean = isScalar({ ...type, shape: innermostShape(type) }, "Boolean");
    const spelling = isBoolean && carrier.source !== "json" ? spellingOf(code, carrier.dialect) : undefined;
    // An unchecked box sends nothing, so a list of checkboxes cannot be sent.
    return spelling && type.shape.kind === "List" ? undefined : withWholeIds({ key, type, spelling, rules: code.rules });
  }

  #typeOf(given: ts.Type[], parsed: ts.Type[], code: SchemaCode, carrier: Carrier): Type | undefined {
    const { inspector } = this;
    const { source, dialect, place } = carrier;
    const present = (types: ts.Type[]): ts.Type[] => inspector.members(types).filter((type) => !inspector.isAbsent(type));
    const members = present(given);
    const fallback = source === "json" ? scalar("JsonElement") : undefined;
    if (members.length === 0) return undefined;
    if (members.some((type) => FILE_CLASSES.test(type.getSymbol()?.name ?? ""))) return source === "form" ? scalar("form-file") : undefined;

    const isText = members.every(({ flags }) => flags & ts.TypeFlags.String);
    if (members.some(isUntyped) || (isText && source !== "json")) {
      const name = this.#coercion(code.calls) ?? convertedBy(code, present(parsed));
      if (name) return scalar(name);
      if (!isText)
        return code.calls.has("preprocess") && !present(parsed).some(isUntyped)
          ? this.#preprocessed(parsed, code, carrier)
          : (fallback ?? scalar("String"));
    }
    if (members.every((type) => inspector.checker.isArrayLikeType(type))) {
      const itemsOf = (types: ts.Type[]): ts.Type[] => types.flatMap((type) => type.getNumberIndexType() ?? []);
      const inner = { ...place, name: singular(place.name), depth: place.depth + 1 };
      const item =
        place.depth > MAX_DEPTH ? undefined : this.#typeOf(itemsOf(members), itemsOf(present(parsed)), code, { ...carrier, place: inner });
      const holdsObjects = item && innermostShape(item).kind === "class";
      if (!item || (item.shape.kind === "List" && (source !== "json" || holdsObjects))) return fallback;
      return listOf(item);
    }
    if (members.every((type) => this.#isPlainObject(type))) {
      const canNest = source === "json" || (source === "form" && dialect === "conform");
      const fields = canNest && place.depth <= MAX_DEPTH ? this.#ofObjects(members, present(parsed), carrier) : [];
      if (fields.length === 0 || fields.length > FIELDS_PER_CLASS) return fallback;
      return { shape: { kind: "class", fields, nameHints: [place.name] }, isNullable: false };
    }
    return this.#leaf(members, given, carrier);
  }

  #isPlainObject(type: ts.Type): boolean {
    const parts = type.isIntersection() ? type.types : [type];
    return parts.every((part) => part.flags & ts.TypeFlags.Object && !this.inspector.builtInName(part));
  }

  /** What `preprocess` takes is not declared. Its result says what to send, but not how its function spells a boolean. */
  #preprocessed(parsed: ts.Type[], code: SchemaCode, carrier: Carrier): Type | undefined {
    const type = this.#typeOf(parsed, parsed, code, carrier);
    const isText = carrier.source !== "json" && (!type || isScalar(type, "Boolean") || innermostShape(type).kind === "class");
    return isText ? scalar("String") : type;
  }

  #leaf(members: ts.Type[], written: ts.Type[], { source, place }: Carrier): Type {
    const other = scalar(source === "json" ? "JsonElement" : "String");
    if (members.some((type) => this.#isPlainObject(type))) return other;
    // An enum is the one that the app also loads. The converter finds its name from the type as it was written.
    const { shape, literal } = this.converter.convert(written, place);
    // Where a function cannot fill in the only value, as in a nested object, an enum of that value says what to send.
    if (typeof literal === "string" || (typeof literal === "number" && (literal | 0) === literal)) {
      return { shape: { kind: "enum", entries: [{ value: literal }] }, literal, isNullable: false };
    }
    const type = { shape, isNullable: false };
    return shape.kind === "enum" || isScalar(type, ...TEXT_SCALARS) ? type : other;
  }
}

/** The order of a computed type's properties depends on what else the compiler has seen. */
function inSourceOrder(properties: ts.Symbol[]): ts.Symbol[] {
  const placeOf = ({ name, declarations }: ts.Symbol): string =>
    declarations?.[0] ? `${declarations[0].getSourceFile().fileName} ${String(declarations[0].pos).padStart(9)}` : name;
  return properties.toSorted((a, b) => (placeOf(a) < placeOf(b) ? -1 : 1));
}

const isFile = (type: Type): boolean => isScalar({ ...type, shape: innermostShape(type) }, "form-file");

function withWholeIds(field: Field): Field {
  const isNumber = isScalar({ ...field.type, shape: innermostShape(field.type) }, "Double");
  return isNumber && isIdName(field.key) ? { ...field, type: withNumbers(field.type, "Long"), isAssumedWhole: true } : field;
}

const converterText = ({ calls }: SchemaCode): string => (calls.get("transform") ?? calls.get("preprocess"))?.[0]?.getText() ?? "";

/** What a `transform` or a `preprocess` makes of text, where it is one of the usual conversions. */
function convertedBy(code: SchemaCode, parsed: ts.Type[]): Scalar | undefined {
  const text = converterText(code);
  const gives = (flags: ts.TypeFlags): boolean => parsed.length > 0 && parsed.every((type) => type.flags & flags);
  if (gives(ts.TypeFlags.NumberLike) && /^(Number|parseFloat)$|^\(?(\w+)\)?\s*=>\s*(Number|parseFloat)\(\2\)$/.test(text)) return "Double";
  return gives(ts.TypeFlags.BooleanLike) && /^\(?(\w+)\)?\s*=>\s*\1\s*===?\s*["'](on|true)["']$/.test(text) ? "Boolean" : undefined;
}

/** Undefined for a boolean that is sent as `true` or `false`. */
function spellingOf(code: SchemaCode, dialect: Dialect): Spelling | undefined {
  const { calls } = code;
  const converter = converterText(code);
  if (calls.has("stringbool") || /["']true["']/.test(converter)) return undefined;
  const defaultsToTrue = calls.get("default")?.[0]?.kind === ts.SyntaxKind.TrueKeyword;
  if (dialect === "conform") return defaultsToTrue ? "on-only" : "checkbox";
  // Zod refuses a missing key before it converts anything, while empty text converts to false.
  return calls.has("coerce.boolean") || /["']on["']/.test(converter) ? "on-or-empty" : undefined;
}
