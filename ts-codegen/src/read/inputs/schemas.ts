// Recognises where a schema meets the request's data: in one call that has both, or where it parses what was made from the data.
import ts from "typescript";
import type { Dialect } from "../../model/model.ts";
import type { Inspector } from "../app/inspector.ts";
import { importOf } from "../code/imports.ts";
import type { Schema, Source, Trace } from "./trace.ts";
import { computedFrom, objectOf, type Value, type ValueOf, wholeSourceIn } from "./values.ts";

/** A result that has one of these holds its data under one of the others, as in zod, Standard Schema and the form libraries. */
const PROBLEM_KEYS = ["error", "errors", "issues"];
const DATA_KEYS = ["data", "value", "output"];

/** Undefined if `type` is no schema of zod's or of another Standard Schema library. */
export function schemaOfType(type: ts.Type, nodes: readonly ts.Node[], inspector: Inspector): Schema | undefined {
  const standard = inspector.propertyType(type, "~standard");
  const types = standard && inspector.propertyType(standard, "types");
  const [given, parsed] = ["input", "output"].map((side) =>
    types ? inspector.propertyType(inspector.checker.getNonNullableType(types), side) : inspector.propertyType(type, `_${side}`),
  );
  // A schema that preprocesses does not say what it takes, but its result has the same fields.
  const isOpen = given && parsed && given.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown) && objectsOf(parsed, inspector).length > 0;
  return given && parsed && { given: isOpen ? parsed : given, parsed, nodes };
}

/** The members of `type` that have fields. A schema may also take a `FormData` itself, which is none. */
export function objectsOf(type: ts.Type, inspector: Inspector): ts.Type[] {
  return inspector.members([type]).filter((member) => {
    const isObject = member.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) && !inspector.builtInName(member);
    const isIterable = member.getProperties().some(({ escapedName }) => String(escapedName).startsWith("__@iterator"));
    return isObject && !isIterable && inspector.properties(member).length > 0;
  });
}

/** The schema of one property of the objects that `schema` takes. */
function schemaOfProperty({ given, parsed }: Schema, key: string, inspector: Inspector): Schema | undefined {
  const { checker } = inspector;
  const propertiesIn = (type: ts.Type): ts.Symbol[] => inspector.members([type]).flatMap((member) => member.getProperty(key) ?? []);
  const [property] = propertiesIn(given);
  if (!property) return undefined;
  const type = checker.getTypeOfSymbol(property);
  const [result] = propertiesIn(parsed);
  return { given: type, parsed: result ? checker.getTypeOfSymbol(result) : type, nodes: codeOfProperty(property, inspector) };
}

/** A schema's types are mapped from the object literal that lists its fields, so each property still leads to its code. */
export function codeOfProperty(property: ts.Symbol, inspector: Inspector): ts.Node[] {
  const definition = inspector.definitionOf(property);
  return definition ? [definition] : [];
}

export class SchemaCalls {
  constructor(
    private readonly inspector: Inspector,
    private readonly trace: Trace,
  ) {}

  /** The schemas among `values`, and among the properties of those that are options. */
  schemasIn(values: Value[]): Schema[] {
    const candidates = values.flatMap((value) => (value.kind === "object" ? [...value.properties.values()] : [value]));
    return candidates.flatMap((value) => ("node" in value && value.node ? (this.#schemaAt(value.node) ?? []) : []));
  }

  /** `node` may also be a function that makes the schema, or a package's wrapper around it, such as a resolver. */
  #schemaAt(node: ts.Node): Schema | undefined {
    const { inspector } = this;
    // `schema["~standard"].validate(data)`
    if (ts.isElementAccessExpression(node) && node.argumentExpression.getText().includes("~standard"))
      return this.#schemaAt(node.expression);
    const type = inspector.checker.getTypeAtLocation(node);
    const made = inspector.resultOf(type);
    const own = schemaOfType(type, [node], inspector) ?? (made && schemaOfType(made, [node], inspector));
    const isWrapper = !own && ts.isCallExpression(node) && node.arguments.length > 0 && importOf(node, inspector);
    return isWrapper ? schemaOfType(inspector.checker.getTypeAtLocation(node.arguments[0]), [node], inspector) : own;
  }

  /** The code says that `value` has the type that `node` names. */
  declare(value: Value, node: ts.TypeNode): Value {
    if (value.kind !== "record" && value.kind !== "field") return value;
    const type = this.inspector.checker.getTypeFromTypeNode(node);
    const schema = { given: type, parsed: type, nodes: [] };
    if (value.kind === "record") return this.apply(schema, value) ?? value;
    const saysMore = this.inspector.members([type]).every((member) => !(member.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)));
    if (saysMore) value.read.declaredType ??= type;
    return value;
  }

  /** Undefined if the schema does not say what `data` holds. `call` is the code that parses, whose result this gives. */
  apply(schema: Schema, data: Value, call?: ts.Node): Value | undefined {
    if (data.kind === "field") return this.#applyToField(schema, data);
    if (objectsOf(schema.given, this.inspector).length === 0) return undefined;
    const source = wholeSourceIn(data.kind === "object" ? data.spreads : [data]);
    const record = (data.kind === "object" ? data.spreads : [data]).find((part) => part.kind === "record");
    if (data.kind === "object") this.#applyToProperties(schema, data);
    if (!source) return data.kind === "object" ? computedFrom([data]) : undefined;
    return this.applyToWhole(schema, source, record?.dialect ?? "plain", call, data.kind === "object" ? data.properties.keys() : []);
  }

  applyToWhole(schema: Schema, source: Source, dialect: Dialect, call?: ts.Node, overridden: Iterable<string> = []): Value {
    const { inspector, trace } = this;
    const ownKeys = new Set([...overridden, ...trace.added]);
    trace.schemas.push({ ...schema, source, dialect, overridden: ownKeys, isConditional: trace.uncertainty > 0 });
    const keys = new Set(objectsOf(schema.given, inspector).flatMap((object) => inspector.properties(object).map(({ name }) => name)));
    const parsed: Value = { kind: "parsed", source, keys };
    const type = call && inspector.checker.getAwaitedType(inspector.checker.getTypeAtLocation(call));
    const isResult = type && inspector.members([type]).some((one) => PROBLEM_KEYS.some((key) => one.getProperty(key) && !keys.has(key)));
    return isResult ? objectOf(Object.fromEntries(DATA_KEYS.map((key) => [key, parsed]))) : parsed;
  }

  #applyToProperties(schema: Schema, data: ValueOf<"object">): void {
    for (const [key, value] of data.properties) {
      const own = schemaOfProperty(schema, key, this.inspector);
      if (own && value.kind === "field") this.#applyToField(own, value);
      else this.trace.recordEscape(value, "is a part of what a schema is given");
      if (own && value.kind === "unknown") for (const read of value.from) read.laterSchema = own;
    }
  }

  #applyToField(schema: Schema, field: ValueOf<"field">): Value {
    const { read } = field;
    if (read.isParsed) return computedFrom([field]);
    read.schema = schema;
    read.isUsed = true;
    // `get` gives null for a missing field, which a schema that is only optional refuses.
    const absent = this.inspector.members([schema.given]).filter((type) => this.inspector.isAbsent(type));
    read.isTested ||= absent.some(({ flags }) => flags & ts.TypeFlags.Null);
    if (absent.length === 0 && !read.isList && !(schema.given.flags & ts.TypeFlags.Unknown)) read.isTested = field.isDefined ?? false;
    return computedFrom([field]);
  }
}
