// Recognises the calls that give a request's data to a schema: zod, any other Standard Schema library, and Conform.
import ts from "typescript";
import type { Inspector } from "../app/inspector.ts";
import type { Schema, Trace } from "./trace.ts";
import { computedFrom, type Dialect, holdsInput, readsIn, type Value, type ValueOf } from "./values.ts";

const PARSE_METHODS = /^((safe)?[pP]arse(Async)?|spa|validate(Sync)?|assert|(safe)?[dD]ecode(Async)?)$/;
const CONFORM_PARSERS = /^parseWith(Zod|Valibot|Yup)$/;

/** Undefined if `type` is no schema. For a function that makes one, as Conform allows, it is the function's result. */
export function schemaOfType(type: ts.Type, nodes: readonly ts.Node[], inspector: Inspector): Schema | undefined {
  const standard = inspector.propertyType(type, "~standard");
  const types = standard && inspector.propertyType(standard, "types");
  const [given, parsed] = ["input", "output"].map((side) =>
    types ? inspector.propertyType(inspector.checker.getNonNullableType(types), side) : inspector.propertyType(type, `_${side}`),
  );
  return given && parsed && { given, parsed, nodes };
}

/** The schema of one property of the objects that `schema` takes. */
export function schemaOfProperty({ given, parsed }: Schema, key: string, inspector: Inspector): Schema | undefined {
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

  /** The result of a call of a package's function, if it gives input to a schema. `receiver` is the callee, or whose method it is. */
  call(name: string, method: string | undefined, receiver: Value, args: Value[]): Value | undefined {
    const data = args.find(holdsInput);
    if (!data) return undefined;
    const options = args[1];
    if (data.kind === "entries" && options?.kind === "object" && (CONFORM_PARSERS.test(method ?? name) || name === "parse")) {
      const schema = this.#schemaOf(options.properties.get("schema"));
      return schema && this.apply(schema, { kind: "record", source: data.source, dialect: "conform" });
    }
    const own = method === undefined || PARSE_METHODS.test(method) ? this.#schemaOf(receiver) : undefined;
    const schema = own ?? (args[0] === data ? undefined : this.#schemaOf(args[0]));
    return schema && this.apply(schema, data);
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

  /** Undefined if the schema does not say what `data` holds. */
  apply(schema: Schema, data: Value): Value | undefined {
    if (data.kind === "field") return this.#applyToField(schema, data);
    const objects = this.inspector.members([schema.given]);
    const hasFields = (type: ts.Type): boolean =>
      this.inspector.properties(type).length > 0 && !this.inspector.checker.isArrayLikeType(type);
    const isObject = (type: ts.Type): boolean => Boolean(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection));
    if (objects.length === 0 || !objects.every((type) => isObject(type) && hasFields(type) && !this.inspector.builtInName(type)))
      return undefined;
    if (data.kind === "record") return this.#applyToRecord(schema, data, data.dialect, new Set());
    return data.kind === "object" ? this.#applyToObject(schema, data) : undefined;
  }

  #applyToRecord(schema: Schema, { source }: ValueOf<"record">, dialect: Dialect, overridden: Set<string>): Value {
    this.trace.schemas.push({ ...schema, source, dialect, overridden, isConditional: this.trace.uncertainty > 0 });
    return { kind: "parsed", source };
  }

  #applyToObject(schema: Schema, data: ValueOf<"object">): Value {
    for (const [key, value] of data.properties) {
      const own = schemaOfProperty(schema, key, this.inspector);
      if (own && value.kind === "field") this.#applyToField(own, value);
      else this.trace.recordEscape(value, "is a part of what a schema is given");
      if (own && value.kind === "unknown") for (const read of readsIn(value)) read.laterSchemas.push(own);
    }
    let result: Value = computedFrom([data]);
    for (const spread of data.spreads) {
      if (spread.kind === "record") result = this.#applyToRecord(schema, spread, spread.dialect, new Set(data.properties.keys()));
      else this.trace.recordEscape(spread, "is a part of what a schema is given");
    }
    return result;
  }

  #applyToField(schema: Schema, field: ValueOf<"field">): Value {
    const { read } = field;
    read.schema = schema;
    read.isUsed = true;
    // `get` gives null for a missing field, which a schema that is only optional refuses.
    const absent = this.inspector.members([schema.given]).filter((type) => this.inspector.isAbsent(type));
    read.isTested ||= absent.some(({ flags }) => flags & ts.TypeFlags.Null);
    if (absent.length === 0 && !read.isList && !(schema.given.flags & ts.TypeFlags.Unknown)) read.isTested = field.isDefined ?? false;
    return computedFrom([field]);
  }

  #schemaOf(value: Value | undefined): Schema | undefined {
    const node = value && "node" in value ? value.node : undefined;
    if (!node) return undefined;
    // `schema["~standard"].validate(data)`
    const isStandard = ts.isElementAccessExpression(node) && node.argumentExpression.getText().includes("~standard");
    const type = this.inspector.checker.getTypeAtLocation(isStandard ? node.expression : node);
    const made = this.inspector.resultOf(type);
    return schemaOfType(type, [node], this.inspector) ?? (made && schemaOfType(made, [node], this.inspector));
  }
}
