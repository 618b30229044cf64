// Finds what a route takes from a request. Its action is walked once for each method and intent that it tests for.
import type ts from "typescript";
import {
  type Constant,
  type Escape,
  type Field,
  fieldsOf,
  innermostShape,
  METHODS,
  type Submission,
  type Type,
} from "../../model/model.ts";
import { FIELDS_PER_CLASS } from "../../naming/names.ts";
import { printable } from "../../support/words.ts";
import type { Converter, Place } from "../app/converter.ts";
import type { Inspector } from "../app/inspector.ts";
import { type Carrier, FieldReader, type Presence } from "./fields.ts";
import { INTENT_KEYS, intentCandidates, requiresKey, variantKey } from "./intents.ts";
import { type Assumption, type Read, type Source, Trace } from "./trace.ts";
import { Walker } from "./walker.ts";

export interface Inputs {
  submissions: Submission[];
  query: Field[];
  escapes: Escape[];
  /** How the action reads its body, which holds for a form that a setting names too. */
  body: Pick<Carrier, "source" | "dialect">;
}

/** One way through a handler. */
interface Path {
  handler: ts.Symbol;
  assumptions: Assumption[];
  trace: Trace;
  intent?: Constant<string>;
}

export class InputReader {
  readonly fields: FieldReader;

  constructor(
    private readonly inspector: Inspector,
    converter: Converter,
  ) {
    this.fields = new FieldReader(inspector, converter);
  }

  read(loader: ts.Symbol | undefined, action: ts.Symbol | undefined, placeOf: (part: string) => Place): Inputs {
    const escapes: Escape[] = [];
    const carrierOf = (source: Carrier["source"]): Carrier => ({
      source,
      dialect: "plain",
      place: placeOf(source === "query" ? "query" : "form"),
      leaveOut: (path) => escapes.push({ input: source === "query" ? "query" : "body", reason: `${path} has a type that cannot be sent` }),
    });
    const [loading, acting] = [loader, action].map((handler) => handler && this.#walk(handler, []));
    const source = acting && bodySource(acting.trace);
    const byMethod = acting ? this.#pathsByMethod(acting) : [];
    const paths = source ? byMethod.flatMap((path) => this.#pathsByIntent(path, source)) : byMethod;
    const submissions = paths.flatMap((path) => this.#submission(path, paths, carrierOf(source ?? "form")));

    const ofLoader = loading ? this.#fieldsOf(loading, [], carrierOf("query")) : [];
    const ofAction = acting ? this.#fieldsOf(acting, [], carrierOf("query")).map(optional) : [];
    const query = distinct([...ofLoader, ...ofAction]).filter(({ key }) => key !== "index");
    if (loading) escapes.push(...escapesOf(loading.trace).filter(({ input }) => input === "query"));
    for (const { trace } of paths) escapes.push(...escapesOf(trace));
    if (source === "form" && readsFrom(acting?.trace, "json")) escapes.push({ input: "body", reason: "the body is read as JSON too" });

    const dialect = acting?.trace.schemas.some((schema) => schema.dialect === "conform" && schema.source === source) ? "conform" : "plain";
    const byReason = new Map(escapes.map((found) => [`${found.input} ${found.reason}`, found]));
    return { submissions, query, escapes: [...byReason.values()], body: { source: source ?? "form", dialect } };
  }

  #walk(handler: ts.Symbol, assumptions: Assumption[], intent?: Constant<string>): Path {
    const trace = new Trace(assumptions);
    new Walker(this.inspector, trace).walk(handler);
    return { handler, assumptions, trace, intent };
  }

  #assuming({ handler, assumptions }: Path, assumption: Assumption, intent?: Constant<string>): Path {
    return this.#walk(handler, [...assumptions, assumption], intent);
  }

  #pathsByMethod(whole: Path): Path[] {
    const tested = [...(whole.trace.find("method", "")?.comparedWith ?? [])].map((text) => text.toUpperCase());
    const methods = METHODS.filter((method) => tested.includes(method));
    if (methods.length === 0) return [whole];
    const pathOf = (value: string): Path => this.#assuming(whole, { source: "method", key: "", value });
    const usual = methods.includes("POST") ? [] : [pathOf("POST")];
    return [...usual.filter(({ trace }) => trace.succeeds), ...methods.map(pathOf)];
  }

  #pathsByIntent(path: Path, source: Source): Path[] {
    const { inspector } = this;
    const schemas = path.trace.schemas.filter((schema) => schema.source === source).map(({ given }) => given);
    const reads = path.trace.reads.filter((read) => read.source === source);
    for (const [key, values] of intentCandidates(schemas, reads, inspector)) {
      const paths = [...values].map((value) => this.#assuming(path, { source, key, value }, { key, value }));
      // Any field can be compared with text. It is an intent by its name, or because its value decides what else is read.
      const isBySchema = schemas.some((given) => variantKey(given, inspector) === key);
      const signatures = new Set(paths.map(({ trace }) => signatureOf(trace)));
      if (!INTENT_KEYS.includes(key) && !isBySchema && signatures.size < 2) continue;

      const other = this.#assuming(path, { source, key, value: null });
      const needsIntent = other.trace.schemas.some(({ given }) => requiresKey(given, key, inspector));
      const readsMore = other.trace.schemas.length > 0 || other.trace.reads.some((read) => read.isUsed && read.source === source);
      // Without its intent an action may still take a form. If not, that walk shows only where the data escapes.
      return [...paths, ...(other.trace.succeeds && !needsIntent && (readsMore || other.trace.escapes.length > 0) ? [other] : [])];
    }
    return [path];
  }

  #submission(path: Path, siblings: Path[], carrier: Carrier): Submission[] {
    const { trace, intent, assumptions } = path;
    const all = this.#fieldsOf(path, siblings, carrier);
    const method = METHODS.find((name) => assumptions.some(({ source, value }) => source === "method" && value === name));
    if (all.length > FIELDS_PER_CLASS) carrier.leaveOut(`a form of ${all.length} fields`);
    if (all.length > FIELDS_PER_CLASS || (all.length === 0 && !intent && (method ?? "POST") === "POST")) return [];

    const schemas = trace.schemas.filter(({ source }) => source === carrier.source);
    const rules = [...new Set(schemas.flatMap(({ nodes }) => this.fields.rules.ofSchema(nodes).rules))];
    return [submissionOf(all, carrier.source, { intent, method, rules }, trace.needsMultipart)];
  }

  #fieldsOf(path: Path, siblings: Path[], carrier: Carrier): Field[] {
    const { trace, intent, assumptions } = path;
    const isAssumed = (key: string): boolean => assumptions.some((assumed) => assumed.source === carrier.source && assumed.key === key);
    const schemas = trace.schemas.filter(({ source }) => source === carrier.source);
    const ofSchemas = schemas.flatMap((schema) => {
      const fields = this.fields
        .ofSchema(schema, intent, { ...carrier, dialect: schema.dialect })
        .filter(({ key }) => !schema.overridden.has(key));
      return schema.isConditional && schemas.length > 1 ? fields.map(optional) : fields;
    });
    const withGuards = ofSchemas.map((field) => {
      const guards = [trace.find(carrier.source, field.key), trace.findParsed(carrier.source, field.key)].flatMap((read) =>
        this.fields.guardsOf(read),
      );
      return { ...field, rules: [...(field.rules ?? []), ...guards] };
    });
    // A field that is read before the intent is tested belongs to the intents that use it.
    const belongsToAnother = (read: Read): boolean =>
      !read.isUsed && siblings.some((other) => other.trace.find(read.source, read.key)?.isUsed);
    const reads = trace.reads.filter((read) => read.source === carrier.source && !belongsToAnother(read));
    const ofReads = reads.map((read) => this.fields.ofRead(read, this.#presenceOf(read, path), carrier));
    return distinct([...withGuards, ...ofReads]).filter(({ key }) => !isAssumed(key));
  }

  /** A form's field is required unless the code allows for its absence. Any field is, if the code refuses a request without it. */
  #presenceOf(read: Read, path: Path): Presence {
    const { source, key } = read;
    if (read.isList) return "optional";
    const isUsedAsItIs = !read.isTested && !read.isConditional;
    if (isUsedAsItIs && read.schema) return "required";
    const { trace } = this.#assuming(path, { source, key, value: null });
    if ([...trace.refusals].some((refused) => refused.source === source && refused.key === key)) return "required";
    return isUsedAsItIs && source !== "query" ? "assumed" : "optional";
  }

  /** What the middleware of a route does with a request's body, before the action of any route below it. */
  escapesOfMiddleware(middleware: ts.Symbol, routeId: string): Escape[] {
    const { trace } = this.#walk(middleware, []);
    return trace.readsBody ? [{ input: "body", reason: `the middleware of ${printable(routeId)} reads the body` }] : [];
  }
}

/** A required field that can have only one value is filled in. A boolean is not, as it may be the user's consent. */
export function submissionOf(
  all: readonly Field[],
  source: Carrier["source"],
  known: Pick<Submission, "intent" | "method" | "rules">,
  needsMultipart = false,
): Submission {
  const constants = all.flatMap(({ key, type: { literal, isNullable } }) =>
    literal === undefined || typeof literal === "boolean" || isNullable ? [] : [{ key, value: literal }],
  );
  const fields = all.filter(({ key }) => !constants.some((constant) => constant.key === key));
  const isMultipart = needsMultipart || fields.some(({ type }) => holdsFile(type));
  return { ...known, needsMultipart, encoding: source === "json" ? "json" : isMultipart ? "multipart" : "form", constants, fields };
}

function holdsFile(type: Type): boolean {
  const shape = innermostShape(type);
  return shape.kind === "scalar" ? shape.name === "form-file" : fieldsOf(shape).some((field) => holdsFile(field.type));
}

const optional = (field: Field): Field => ({ ...field, type: { ...field.type, isNullable: true }, sendsNull: false });

/** Keeps the first of the fields with one key. */
const distinct = (fields: Field[]): Field[] => fields.filter((field, index) => fields.findIndex(({ key }) => key === field.key) === index);

const readsFrom = (trace: Trace | undefined, source: Source): boolean =>
  [...(trace?.reads ?? []), ...(trace?.schemas ?? [])].some((part) => part.source === source);

const bodySource = (trace: Trace): "form" | "json" | undefined => (["form", "json"] as const).find((source) => readsFrom(trace, source));

/** What a walk has read, to tell whether two walks read the same. */
function signatureOf({ reads, schemas }: Trace): string {
  const used = reads.filter(({ isUsed }) => isUsed).map(({ key }) => key);
  return JSON.stringify([used.sort(), schemas.map(({ nodes }) => nodes.map((node) => node.getText()))]);
}

function escapesOf({ escapes, requestEscapes, readsBody }: Trace): Escape[] {
  const inputs = readsBody ? (["query"] as const) : (["body", "query"] as const);
  return [...escapes, ...requestEscapes.flatMap((reason) => inputs.map((input) => ({ input, reason })))];
}
