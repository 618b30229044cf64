// What one walk through a handler has seen it do with the request.
import type ts from "typescript";
import type { Dialect, Escape } from "../../model/model.ts";
import { printable } from "../../support/words.ts";
import { constant, contentsOf, holdsInput, madeFrom, type Primitive, UNKNOWN, type Value, wholeSourceIn } from "./values.ts";

/** The method, and the name of the field that an upload handler is given, are read like fields, to see what they are compared with. */
export type Source = "form" | "json" | "query" | "method" | "upload";

/** What the code takes a field for. `on` and `true` are booleans that it compares with that text. */
export type Use = "text" | "number" | "integer" | "date" | "file" | "on" | "true" | "presence";

/** A schema, or a type that the code declares its data to have. */
export interface Schema {
  /** What it must be given, and what it makes of that. */
  given: ts.Type;
  parsed: ts.Type;
  /** The code that builds it. A declared type has none. */
  nodes: readonly ts.Node[];
}

/** A field that the code reads by its name. */
export interface Read {
  readonly source: Source;
  readonly key: string;
  readonly node: ts.Node;
  readonly uses: Set<Use>;
  readonly comparedWith: Set<string>;
  schema?: Schema;
  /** The schema that checks what the code has computed from it. */
  laterSchema?: Schema;
  /** The type that the code casts it to, and the text that it compares its `typeof` with. */
  declaredType?: ts.Type;
  typeName?: string;
  isList: boolean;
  /** Whether the code uses it on this walk. Only storing it in a variable does not count. */
  isUsed: boolean;
  /** Whether the code allows for its absence, with a test or a fallback. */
  isTested: boolean;
  /** Whether it is read only under a condition. */
  isConditional: boolean;
  /** Whether the code only takes it out of what a schema has parsed. */
  isParsed: boolean;
}

/** A schema that is given all of a source. */
export interface WholeSchema extends Schema {
  source: Source;
  dialect: Dialect;
  /** The properties that the code has set itself before it hands the data over. */
  overridden: ReadonlySet<string>;
  isConditional: boolean;
}

/** A field's value that a walk assumes, such as the intent. Null means that the field is not sent. */
export interface Assumption {
  source: Source;
  key: string;
  value: string | null;
}

/** An escape, with its code. */
export interface Exit extends Pick<Escape, "input" | "reason"> {
  node?: ts.Node;
}

const NOUNS: Partial<Record<Source, string>> = { form: "the form", json: "the JSON", query: "the query" };

export class Trace {
  readonly reads: Read[] = [];
  readonly schemas: WholeSchema[] = [];
  readonly escapes: Exit[] = [];
  /** The places where the whole request goes to other code. That can read the body only if the app does not. */
  readonly requestEscapes: Exit[] = [];
  /** The assumed fields for whose value the code refuses the request. */
  readonly refusals = new Set<Read>();
  /** The fields that the code has put into the form itself. */
  readonly added = new Set<string>();
  /** The code whose value follows from the assumptions, and is the same each time that the walk meets it. */
  readonly known = new Map<ts.Node, { value: Primitive } | undefined>();
  bodySource?: "form" | "json";
  /** That of the last form library that was called. */
  dialect?: Dialect;
  needsMultipart = false;
  /** Where an upload handler is given the form. */
  uploadsAt?: ts.Node;
  /** The code that the walk has come to. */
  at?: ts.Node;
  /** Whether the handler can end without refusing the request. */
  succeeds = false;
  /** How many conditions of unknown outcome the walk is inside of. */
  uncertainty = 0;

  constructor(private readonly assumptions: readonly Assumption[]) {}

  find(source: Source, key: string): Read | undefined {
    return this.reads.find((read) => read.source === source && read.key === key);
  }

  /** `absent` is what the code gets for a field that is not sent. */
  read(source: Source, key: string, node: ts.Node, absent: Primitive, isParsed = false): Value {
    if (source === "form" && this.added.has(key) && !this.find(source, key)) return UNKNOWN;
    const read = this.find(source, key) ?? this.#addRead(source, key, node);
    read.isConditional &&= this.uncertainty > 0;
    read.isParsed &&= isParsed;
    const assumed = this.assumptions.find((assumption) => assumption.source === source && assumption.key === key);
    if (assumed) return constant(assumed.value ?? absent, [read]);
    return { kind: "field", read };
  }

  #addRead(source: Source, key: string, node: ts.Node): Read {
    const facts = { isList: false, isUsed: false, isTested: false, isConditional: true, isParsed: true };
    const read: Read = { source, key, node, uses: new Set(), comparedWith: new Set(), ...facts };
    this.reads.push(read);
    return read;
  }

  noteValue(node: ts.Node, value: Value): void {
    const isAssumed = value.kind === "constant" && value.from.length > 0;
    const isSame = isAssumed && (!this.known.has(node) || Object.is(this.known.get(node)?.value, value.value));
    this.known.set(node, isSame ? { value: value.value } : undefined);
  }

  use(value: Value, use: Use): void {
    if (value.kind !== "field") return;
    value.read.uses.add(use);
    value.read.isUsed = true;
  }

  /** The code asks whether `value` is there. */
  test(value: Value): void {
    if (value.kind !== "field") return;
    value.read.isUsed = true;
    value.read.isTested ||= !value.isDefined;
  }

  /** Records that `value` goes to code that the walk cannot follow. `how` completes a sentence about it, as in "is given to save". */
  recordEscape(value: Value, how: string): void {
    for (const part of contentsOf(value)) {
      if (part.kind === "field") this.use(part, "text");
      if (part.kind === "request") this.requestEscapes.push({ input: "body", reason: `the request ${how}`, node: this.at });
      if (part.kind === "url") this.escape("query", how);
      if (part.kind === "entries" || part.kind === "record" || part.kind === "text") this.escape(part.source, how);
    }
  }

  escape(source: Source, how: string): void {
    this.escapes.push({ input: source === "query" ? "query" : "body", reason: `${NOUNS[source]} ${how}`, node: this.at });
  }

  /** A value that is one of two. Where only one is a part of the request, the walk goes on with that. */
  either(first: Value, second: Value): Value {
    if (first === second) return first;
    const [kept, other] = holdsInput(first) ? [first, second] : [second, first];
    if (kept.kind === "object" && other.kind === "object") {
      const properties = new Map(other.properties);
      for (const [key, value] of kept.properties) properties.set(key, this.either(value, properties.get(key) ?? constant(undefined)));
      return { ...kept, properties, spreads: [...kept.spreads, ...other.spreads] };
    }
    if (!holdsInput(kept)) return madeFrom([first, second]);
    // A variable may hold the same data before and after a parser. A library's reading says most.
    const isSameData = wholeSourceIn([kept]) !== undefined && other.kind === "record" && wholeSourceIn([kept]) === other.source;
    if (isSameData) return kept.kind === "record" && other.dialect === "plain" ? kept : other;
    if (!isSameInput(kept, other)) this.recordEscape(other, "is one of several values");
    return kept.kind === "field" ? { ...kept, isDefined: true } : kept;
  }
}

function isSameInput(a: Value, b: Value): boolean {
  if (a.kind === "field" && b.kind === "field") return a.read === b.read;
  return a.kind === b.kind && ("source" in a && a.source) === ("source" in b && b.source);
}

/** A callee's name for a message, such as `honeypot.check`. */
export const calleeName = (node: ts.Node): string =>
  printable(
    node
      .getText()
      .replace(/\s+/g, "")
      .replace(/\(.*\)/, "()"),
    60,
  );
