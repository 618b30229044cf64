// Finds what a route takes from a request. Its action is walked once for each method and intent that it tests for.
import type ts from "typescript";
import {
  type Constant,
  type Dialect,
  type Escape,
  type Field,
  METHODS,
  type Route,
  type Step,
  type Submission,
  scalar,
} from "../../model/model.ts";
import { FIELDS_PER_CLASS } from "../../naming/names.ts";
import { printable } from "../../support/words.ts";
import type { Converter, Place } from "../app/converter.ts";
import type { Inspector } from "../app/inspector.ts";
import { StepReader } from "../code/steps.ts";
import { type Carrier, FieldReader } from "./fields.ts";
import { INTENT_KEYS, intentCandidates, requiresKey, variantKey } from "./intents.ts";
import { FormBuilder, holdsFile } from "./submission.ts";
import { type Assumption, type Exit, type Read, type Source, Trace } from "./trace.ts";
import { Walker } from "./walker.ts";

export interface Handlers {
  loader?: ts.Symbol;
  action?: ts.Symbol;
  /** Those of the route and of its parents, by route id. */
  middleware: [string, ts.Symbol][];
}

export interface Inputs extends Pick<Route, "steps" | "words"> {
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
  readonly #steps: StepReader;

  constructor(
    private readonly inspector: Inspector,
    converter: Converter,
  ) {
    this.fields = new FieldReader(inspector, converter);
    this.#steps = new StepReader(inspector, this.fields.rules);
  }

  read({ loader, action, middleware }: Handlers, placeOf: (part: string) => Place): Inputs {
    const [loading, acting] = [loader, action].map((handler) => handler && this.#walk(handler, []));
    const before = acting
      ? middleware.map(([id, handler]) => ({ id, ...this.#walk(handler, []) })).filter(({ trace }) => trace.bodySource)
      : [];
    const words = new Set<string>();
    const stepsOf = (input: Escape["input"], paths: Path[]): Step[] => this.#steps.read(input, paths, words);

    const escapes: Escape[] = before.flatMap(({ id, trace }) =>
      trace.reads.length + trace.schemas.length + trace.escapes.length > 0
        ? [
            {
              ...this.#escape({ input: "body", reason: `the middleware of ${printable(id)} reads the body`, node: trace.reads[0]?.node }),
              isShared: true,
            },
          ]
        : [],
    );
    const paths = (acting ? this.#pathsByMethod(acting) : []).flatMap((path) => this.#pathsByIntent(path, bodySource(path.trace)));
    const submissions = paths.flatMap((path) => {
      const form = new FormBuilder(bodySource(path.trace), placeOf("form"), path.intent);
      const submission = this.#submission(path, paths, form);
      escapes.push(...[...this.#escapesOf(path.trace), ...form.escapes].map((found) => ({ ...found, intent: path.intent?.value })));
      return submission ? [{ ...submission, steps: stepsOf("body", [...before, path]) }] : [];
    });

    const ofQuery = new FormBuilder("query", placeOf("query"));
    const ofLoader = loading ? this.#fieldsOf(loading, [], ofQuery) : [];
    const ofAction = acting ? this.#fieldsOf(acting, [], ofQuery).map(optional) : [];
    const query = distinct([...ofLoader, ...ofAction]).filter(({ key }) => key !== "index");
    escapes.push(...ofQuery.escapes, ...(loading ? this.#escapesOf(loading.trace).filter(({ input }) => input === "query") : []));

    const steps = {
      body: acting && submissions.length === 0 ? stepsOf("body", [...before, acting]) : undefined,
      query: query.length > 0 ? stepsOf("query", [loading ?? [], ofAction.length > 0 && acting ? acting : []].flat()) : undefined,
    };
    const body = { source: acting ? bodySource(acting.trace) : "form", dialect: acting ? this.#dialectOf(acting.trace) : "plain" } as const;
    return { submissions, query, escapes, body, steps, words };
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
      // The schema's own field decides what is read only if its value picks between further schemas.
      const isByName = INTENT_KEYS.includes(key) || schemas.some((given) => variantKey(given, inspector) === key);
      if (!isByName && path.trace.find(source, key)?.isParsed && schemas.length < 2) continue;
      const paths = [...values].map((value) => this.#assuming(path, { source, key, value }, { key, value }));
      // Any field can be compared with text. It is an intent by its name, or because its value decides what else is read.
      const signatures = new Set(paths.map(({ trace }) => signatureOf(trace)));
      if (!isByName && signatures.size < 2) continue;

      const other = this.#assuming(path, { source, key, value: null });
      const needsIntent = other.trace.schemas.some(({ given }) => requiresKey(given, key, inspector));
      const readsMore = other.trace.schemas.length > 0 || other.trace.reads.some((read) => read.isUsed && read.source === source);
      // Without its intent an action may still take a form. If not, that walk shows only where the data escapes.
      return [...paths, ...(other.trace.succeeds && !needsIntent && (readsMore || other.trace.escapes.length > 0) ? [other] : [])];
    }
    return [path];
  }

  #submission(path: Path, siblings: Path[], form: FormBuilder): Submission | undefined {
    const { trace, intent, assumptions } = path;
    const all = this.#withUploads(this.#fieldsOf(path, siblings, form), trace, form);
    const method = METHODS.find((name) => assumptions.some(({ source, value }) => source === "method" && value === name));
    if (all.length > FIELDS_PER_CLASS) form.report({ path: `a form of ${all.length} fields`, isMissing: false });
    if (all.length > FIELDS_PER_CLASS || (all.length === 0 && !intent && (method ?? "POST") === "POST")) return undefined;
    const schemas = trace.schemas.filter(({ source }) => source === form.source);
    const code = this.fields.rules.ofSchema(schemas.flatMap(({ nodes }) => nodes));
    // A type that the code only claims for its data is checked by nothing.
    const hasSchema = schemas.length > 0 ? schemas.every(({ nodes }) => nodes.length > 0) : all.length > 0;
    const source = hasSchema && !all.some(({ isGuessed }) => isGuessed) ? "schema" : "guessed";
    return form.build(all, code, { method, source, dialect: this.#dialectOf(trace), needsMultipart: trace.needsMultipart });
  }

  #dialectOf({ schemas, dialect = "plain" }: Trace): Dialect {
    const ofSchemas = schemas.flatMap((schema) =>
      schema.source === "form" ? this.fields.dialectOf(schema.nodes, { ...schema, source: "form" }) : [],
    );
    return ofSchemas.find((found) => found !== "plain") ?? dialect;
  }

  /** A field that an upload handler picks by its name is a file, whatever the handler makes of it for the action. */
  #withUploads(fields: Field[], trace: Trace, form: FormBuilder): Field[] {
    const names = trace.find("upload", "")?.comparedWith ?? new Set<string>();
    const files = [...names].map((key): Field => {
      const known = fields.find((field) => field.key === key);
      return known && holdsFile(known.type)
        ? known
        : { key, type: scalar("form-file", known?.type.isNullable ?? true), isGuessed: known?.isGuessed ?? true };
    });
    const all = [...fields.map((field) => files.find(({ key }) => key === field.key) ?? field), ...files];
    if (trace.uploadsAt && !all.some(({ type }) => holdsFile(type))) {
      form.escapes.push(this.#escape({ input: "body", reason: "an upload handler takes files under any name", node: trace.uploadsAt }));
    }
    return distinct(all);
  }

  #fieldsOf(path: Path, siblings: Path[], form: FormBuilder): Field[] {
    const { trace, intent, assumptions } = path;
    const isAssumed = (key: string): boolean => assumptions.some((assumed) => assumed.source === form.source && assumed.key === key);
    const schemas = trace.schemas.filter(({ source }) => source === form.source);
    const ofSchemas = schemas.flatMap((schema) => {
      const fields = this.fields.ofSchema(schema, intent, form.carrier(schema.dialect)).filter(({ key }) => !schema.overridden.has(key));
      return schema.isConditional && schemas.length > 1 ? fields.map(optional) : fields;
    });
    // A field that is read before the intent is tested belongs to the intents that use it.
    const belongsToAnother = (read: Read): boolean =>
      !read.isUsed && siblings.some((other) => other.trace.find(read.source, read.key)?.isUsed);
    const isNew = (read: Read): boolean => !read.isParsed && !isAssumed(read.key) && !ofSchemas.some(({ key }) => key === read.key);
    const reads = trace.reads.filter((read) => read.source === form.source && isNew(read) && !belongsToAnother(read));
    const ofReads = reads.map((read) => this.fields.ofRead(read, this.#isRequired(read, path), form.carrier(trace.dialect ?? "plain")));
    // Where two schemas have a field, it is required if either requires it.
    const strictest = ofSchemas.map((field) => ofSchemas.find(({ key, type }) => key === field.key && !type.isNullable) ?? field);
    return distinct([...strictest, ...ofReads]).filter(({ key }) => !isAssumed(key));
  }

  /** A form's field is required unless the code allows for its absence. Any field is, if the code refuses a request without it. */
  #isRequired(read: Read, path: Path): boolean {
    const { source, key } = read;
    if (read.isList) return false;
    if (!read.isTested && !read.isConditional && (read.schema || source === "form")) return true;
    const { trace } = this.#assuming(path, { source, key, value: null });
    return [...trace.refusals].some((refused) => refused.source === source && refused.key === key);
  }

  /** Code that is given the whole request can read the body only if the app does not. */
  #escapesOf({ escapes, requestEscapes, bodySource, reads, schemas }: Trace): Escape[] {
    const inputs = bodySource ? (["query"] as const) : (["body", "query"] as const);
    const exits = [...escapes, ...requestEscapes.flatMap((exit) => inputs.map((input) => ({ ...exit, input })))];
    const readsBoth = ["form", "json"].every((source) => [...reads, ...schemas].some((part) => part.source === source));
    if (readsBoth) exits.push({ input: "body", reason: "the body is read as JSON too" });
    return exits.map((exit) => this.#escape(exit));
  }

  #escape({ input, reason, node }: Exit): Escape {
    return { input, reason, location: this.inspector.locationOf(node) };
  }
}

const optional = (field: Field): Field => ({ ...field, type: { ...field.type, isNullable: true }, sendsNull: false });

/** Keeps the first of the fields with one key. */
const distinct = (fields: Field[]): Field[] => fields.filter((field, index) => fields.findIndex(({ key }) => key === field.key) === index);

function bodySource({ reads, schemas }: Trace): "form" | "json" {
  const sources = [...reads, ...schemas].map(({ source }) => source);
  return sources.includes("json") && !sources.includes("form") ? "json" : "form";
}

/** What a walk has read, to tell whether two walks read the same. */
function signatureOf({ reads, schemas }: Trace): string {
  const used = reads.filter(({ isUsed }) => isUsed).map(({ key }) => key);
  return JSON.stringify([used.sort(), schemas.map(({ nodes }) => nodes.map((node) => node.getText()))]);
}
