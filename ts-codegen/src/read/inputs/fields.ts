// The type and the spelling of each field that an app sends, from the schema or the code that reads it.
import ts from "typescript";
import {
  type Constant,
  type Dialect,
  type Field,
  innermostShape,
  isScalar,
  type Location,
  type Scalar,
  scalar,
  type Type,
} from "../../model/model.ts";
import { withNumbers } from "../../model/numbers.ts";
import { FIELDS_PER_CLASS, isIdName } from "../../naming/names.ts";
import { pascalCase, printable, singular } from "../../support/words.ts";
import type { Converter, Place } from "../app/converter.ts";
import type { Inspector } from "../app/inspector.ts";
import { Rules, type SchemaCode } from "../code/rules.ts";
import { textsOf, variantKey } from "./intents.ts";
import { codeOfProperty, objectsOf } from "./schemas.ts";
import { cannotRead, checksFormat, convertedBy, fallsBackToNothing, hasOwnSpelling, spellingOf } from "./spellings.ts";
import type { Read, Schema, Use } from "./trace.ts";

/** How the fields are sent. A query holds no files, and the dialect says whether a form can nest. */
export interface Carrier {
  /** The settings name the schema, so its lists are sent whatever reads them. */
  isDeclared?: boolean;
  source: "form" | "json" | "query";
  dialect: Dialect;
  place: Place;
  /** Told of a field that this carrier cannot hold, or not as the server wants it. */
  report(problem: { path: string; isMissing: boolean; location?: Location }): void;
}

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

const isText = ({ source, dialect }: Carrier): boolean => source !== "json" && dialect !== "json-fields";
const holdsFiles = (types: ts.Type[], inspector: Inspector): boolean =>
  inspector
    .members(types.flatMap((type) => [type, ...inspector.members([type]).flatMap((member) => member.getNumberIndexType() ?? [])]))
    .some((type) => FILE_CLASSES.test(type.getSymbol()?.name ?? ""));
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
  ofSchema({ given, parsed, nodes }: Schema, intent: Constant<string> | undefined, carrier: Carrier): Field[] {
    const objects = objectsOf(given, this.inspector);
    // A union may repeat the intent under a key of its own.
    const keys = [intent?.key, variantKey(given, this.inspector)].filter((key) => key !== undefined);
    const withIntent = objects.filter(
      (object) => intent && keys.some((key) => textsOf(object, key, this.inspector)?.includes(intent.value)),
    );
    const withAny = objects.filter((object) => !intent || !textsOf(object, intent.key, this.inspector));
    const chosen = withIntent.length > 0 ? withIntent : withAny;
    const dialect = this.dialectOf(nodes, carrier);
    return this.#ofObjects(chosen, [parsed], { ...carrier, dialect }).filter(({ key }) => key !== intent?.key);
  }

  /** A schema may bring a parser of its own. A helper that parses forms with a library usually reads a query without it. */
  dialectOf(nodes: readonly ts.Node[], { source, dialect }: Pick<Carrier, "source" | "dialect">): Dialect {
    const { calls, modules } = this.rules.ofSchema(nodes);
    if (calls.has("coerceFormValue")) return "conform";
    if (calls.has("formData") && modules.has("zod-form-data")) return "nested";
    return source === "query" && dialect !== "conform" ? "plain" : dialect;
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
      const isMarked = properties.length < objects.length || properties.some(({ flags }) => flags & ts.SymbolFlags.Optional);
      const isOptional = code.calls.has("checkbox") || (given.some(isUntyped) ? this.#isUntypedOptional(isMarked, code) : isMarked);
      const location = inspector.locationOf(properties[0].declarations?.[0]);
      const path = printable(`${carrier.place.path}.${key}`);
      const isList = field?.type.shape.kind === "List";
      // `Object.fromEntries` keeps only the last value of a name.
      if (!field || (isList && carrier.source !== "json" && carrier.dialect === "plain" && !carrier.isDeclared)) {
        if (given.some((type) => !inspector.isAbsent(type))) carrier.report({ path, isMissing: !isOptional, location });
        return [];
      }
      if (isText(carrier) && cannotRead(field, code, carrier.dialect)) carrier.report({ path, isMissing: false, location });
      const acceptsNull = given.some(({ flags }) => flags & ts.TypeFlags.Null);
      const sendsNull = !isText(carrier) && !isOptional && acceptsNull;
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
  ofRead(read: Read, isRequired: boolean, carrier: Carrier): Field {
    const typed = read.schema && this.#ofOwnSchema(read.key, read.schema, carrier);
    const field = typed ?? this.#ofUses(read, carrier);
    const later = this.rules.ofSchema(read.laterSchema?.nodes ?? []);
    const type = later.calls.has("int") ? withNumbers(field.type, "Long") : field.type;
    return {
      ...field,
      type: { ...type, isNullable: !isRequired },
      isGuessed: !typed,
      rules: [...(field.rules ?? []), ...later.rules],
      codeOfRules: { ...field.codeOfRules, ...later.codeOfRules },
      location: this.inspector.locationOf(read.node),
    };
  }

  #ofOwnSchema(key: string, { given, parsed, nodes }: Schema, carrier: Carrier): Field | undefined {
    const field = this.#field(key, [given], this.inspector.members([parsed]), this.rules.ofSchema(nodes), carrier);
    // `get` gives null for a field that is not sent, and that converts to false.
    return field?.spelling === "on-or-empty" ? { ...field, spelling: "checkbox" } : field;
  }

  #ofUses({ key, uses, isList, declaredType, typeName }: Read, carrier: Carrier): Field {
    const isJson = carrier.source === "json";
    const declared = declaredType && this.#field(key, [declaredType], [declaredType], this.rules.ofSchema([]), carrier);
    const mayBeText = declaredType && this.inspector.members([declaredType]).some(({ flags }) => flags & ts.TypeFlags.String);
    const saysMoreThanText = declared && (isJson || innermostShape(declared.type).kind === "enum" || (isFile(declared.type) && !mayBeText));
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
    // Inside a field that is sent as JSON, everything is spelt as in a JSON body.
    const holdsJson = isText(carrier) && code.calls.has("json") && code.modules.has("zod-form-data");
    const isFileField = holdsFiles(given, this.inspector);
    const isJson = carrier.source !== "json" && (holdsJson || carrier.dialect === "json-fields") && !isFileField;
    const source = isJson ? "json" : carrier.source;
    const found = this.#typeOf(holdsJson ? parsed : given, parsed, code, { ...carrier, source, place: inner });
    if (!found) return undefined;
    const type = code.calls.has("int") || code.calls.has("integer") ? withNumbers(found, "Long") : found;
    const isBoolean = isScalar({ ...type, shape: innermostShape(type) }, "Boolean");
    const spelling = isBoolean && source !== "json" ? spellingOf(code, carrier.dialect, this.inspector) : undefined;
    const isList = type.shape.kind === "List" && source !== "json";
    // An unchecked box sends nothing, so a list of checkboxes cannot be sent.
    if (spelling && isList) return undefined;
    // Without indexes, these parsers would take a list of one for a single value.
    const isIndexed = isList && carrier.dialect !== "plain" && carrier.dialect !== "conform" && innermostShape(type).kind !== "class";
    const cannotBeEmpty = isList && !fallsBackToNothing(code, this.inspector);
    const wire = isJson ? "json" : isIndexed ? "indexed" : undefined;
    return withWholeIds({ key, type, spelling, wire, cannotBeEmpty, rules: code.rules, codeOfRules: code.codeOfRules });
  }

  #typeOf(given: ts.Type[], parsed: ts.Type[], code: SchemaCode, carrier: Carrier): Type | undefined {
    const { inspector } = this;
    const { source, dialect, place } = carrier;
    const present = (types: ts.Type[]): ts.Type[] => inspector.members(types).filter((type) => !inspector.isAbsent(type));
    const members = present(given);
    const fallback = source === "json" ? scalar("JsonElement") : undefined;
    if (members.length === 0) return undefined;
    if (members.some((type) => FILE_CLASSES.test(type.getSymbol()?.name ?? ""))) return source === "form" ? scalar("form-file") : undefined;

    if (hasOwnSpelling(code)) return scalar("String");
    if (code.calls.has("checkbox") && !members.some((type) => inspector.checker.isArrayLikeType(type))) return scalar("Boolean");
    const isString = members.every(({ flags }) => flags & ts.TypeFlags.String);
    if (members.some(isUntyped) || (isString && source !== "json")) {
      const name = this.#coercion(code.calls) ?? convertedBy(code, present(parsed));
      if (name) return scalar(isString && checksFormat(code) ? "String" : name);
      if (!isString)
        return (code.calls.has("preprocess") || code.modules.has("zod-form-data")) && !present(parsed).some(isUntyped)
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
      const canNest = source === "json" || (source === "form" && dialect !== "plain");
      const fields = canNest && place.depth <= MAX_DEPTH ? this.#ofObjects(members, present(parsed), carrier) : [];
      if (fields.length === 0 || fields.length > FIELDS_PER_CLASS) return fallback;
      return { shape: { kind: "class", fields, nameHints: [place.name] }, isNullable: false };
    }
    return this.#leaf(members, given, carrier);
  }

  #isPlainObject(type: ts.Type): boolean {
    const parts = type.isIntersection() ? type.types : [type];
    return parts.every(
      (part) => part.flags & ts.TypeFlags.Object && !this.inspector.builtInName(part) && !this.inspector.checker.isArrayLikeType(part),
    );
  }

  /** What `preprocess` takes is not declared. Its result says what to send, but not how its function spells a boolean. */
  #preprocessed(parsed: ts.Type[], code: SchemaCode, carrier: Carrier): Type | undefined {
    const type = this.#typeOf(parsed, parsed, code, carrier);
    const isUnclear = isText(carrier) && (!type || isScalar(type, "Boolean") || innermostShape(type).kind === "class");
    return isUnclear ? scalar("String") : type;
  }

  #leaf(members: ts.Type[], written: ts.Type[], { source, place }: Carrier): Type {
    const other = scalar(source === "json" ? "JsonElement" : "String");
    if (members.some((type) => this.#isPlainObject(type) || this.inspector.checker.isArrayLikeType(type))) return other;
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
