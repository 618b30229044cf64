// A form or a query goes the other way from an answer: the server must take all that an installed app sends.
import {
  type Escape,
  type Field,
  fieldsOf,
  isScalar,
  type Location,
  type Named,
  type Route,
  type Submission,
  type Type,
} from "../../model/model.ts";
import { constantsOf } from "../../model/pages.ts";
import { atMostUnchecked, breaking, type Report, SAFE, unchecked, type Verdict } from "./report.ts";
import { describe, typeOfTag } from "./scalars.ts";

/** How far one comparison can be trusted. */
interface Context {
  location?: Location;
  isJson: boolean;
  /** Whether the server also hands the data to code that may read what seems to be gone. */
  escapes: boolean;
  /** Set if a mismatch proves nothing. It says whether the mismatch is new. */
  doubt?: { isChange: boolean };
}

const ACCEPT_OLD = "Accept the old values too";
const REQUIRED = ["is now required, and installed apps may not send it", "Make it optional, or give it a default"] as const;

const fieldsOfSubmission = (submission: Submission): Field[] => [
  ...constantsOf(submission).map(({ key, value }) => ({ key, type: typeOfTag(value) })),
  ...submission.fields,
];

export class InputComparison {
  constructor(
    private readonly report: Report,
    private readonly shipped: Route<Named>,
    /** Version 1 has only the forms and queries that settings name, and neither their spellings nor their rules. */
    private readonly version: number,
  ) {}

  /** `found` has what the server's code reads, and `named` what its settings say in place of that. */
  compare(found: Route, named: Route | undefined): void {
    const { shipped } = this;
    const contextFor = (input: Escape["input"], location: Location | undefined): Context => {
      const isNamed = Boolean(named?.sources[input === "body" ? "form" : "query"]);
      return { location, isJson: false, escapes: !isNamed && this.#reportEscapes(input, found, location) };
    };
    if (shipped.hasAction && found.hasAction) {
      const context = contextFor("body", found.locations?.action);
      this.#compareBodies(named?.form ? named : found, context);
      if (named?.form)
        this.#compareWithCode(
          "form",
          named.submissions.flatMap(fieldsOfSubmission),
          found.submissions.flatMap(fieldsOfSubmission),
          context,
        );
    }
    const context = contextFor("query", found.locations?.loader ?? found.locations?.action);
    const isNamed = named?.sources.query !== undefined;
    const [sent, expected] = [shipped, isNamed ? named : found].map(({ query }) => fieldsOf(query?.shape));
    const isKnown = this.version > 1 || shipped.query !== undefined;
    this.#compareFields(sent, expected, "query", isKnown ? context : { ...context, doubt: { isChange: false } });
    if (isNamed) this.#compareWithCode("query", expected, fieldsOf(found.query?.shape), context);
  }

  #add(path: string, context: Context, verdict: Verdict, location = context.location): void {
    this.report.add(`${this.shipped.id}: ${path}`, location, context.doubt ? atMostUnchecked(verdict, context.doubt.isChange) : verdict);
  }

  /** Returns whether there are any. */
  #reportEscapes(input: Escape["input"], now: Route, location: Location | undefined): boolean {
    const escapes = now.escapes.filter((found) => found.input === input);
    for (const { reason } of escapes) {
      const isChange = this.version > 1 && !this.shipped.escapes.some((old) => old.input === input && old.reason === reason);
      const [part, setting] = input === "body" ? ["form", "forms"] : ["query", "queries"];
      const verdict = unchecked(
        `may have other fields, as ${reason}`,
        `Read them in the app's code, or name their type in ${setting}`,
        isChange,
      );
      this.report.add(`${this.shipped.id}: ${part}`, location, verdict);
    }
    return escapes.length > 0;
  }

  /** A type that a setting names can drift from the code. */
  #compareWithCode(path: string, named: readonly Field[], found: readonly Field[], context: Context): void {
    for (const { key, location } of found.filter((field) => !named.some((other) => other.key === field.key))) {
      const verdict = unchecked("is read by the code, but the type that the settings name lacks it", "Add it to that type");
      this.#add(`${path}.${key}`, context, verdict, location ?? context.location);
    }
  }

  #compareBodies(now: Route, context: Context): void {
    const { shipped } = this;
    if (shipped.submissions.length > 0) {
      for (const submission of shipped.submissions) this.#compareSubmission(submission, now.submissions, context);
    } else if (shipped.form) {
      this.#compareFormClass(fieldsOf(shipped.form.shape), now, context);
    } else if (now.submissions.length === 0) {
      this.#add("form", context, SAFE);
    } else if (this.version === 1 || shipped.escapes.some(({ input }) => input === "body")) {
      this.#add(
        "form",
        context,
        unchecked("is not in the contract, so what apps send is not known", "Ship the next app with a new contract", false),
      );
    } else {
      this.#compareSubmission({ encoding: now.submissions[0].encoding, constants: [], fields: [], rules: [] }, now.submissions, context);
    }
  }

  /** The `Form` class of version 1 has the fields of all intents. */
  #compareFormClass(sent: readonly Field[], now: Route, context: Context): void {
    const all = now.submissions.map(fieldsOfSubmission);
    const merged = [...new Map(all.flat().map((field) => [field.key, field])).values()].map((field) => {
      const isInAll = all.every((fields) => fields.some(({ key, type }) => key === field.key && !type.isNullable));
      return { ...field, type: { ...field.type, isNullable: !isInAll } };
    });
    const isClear = now.submissions.every(({ intent, constants }) => !intent && constants.length === 0);
    if (!isClear)
      this.#add(
        "form",
        context,
        unchecked("has intents, which the contract does not tell apart", "Ship the next app with a new contract", false),
      );
    // The class leaves out files and objects, and the code may not show the types that the setting did.
    const extra = merged.filter(
      ({ key }) => !sent.some((field) => field.key === key) && !fieldsOf(now.form?.shape).some((field) => field.key === key),
    );
    if (now.form) this.#compareFields([], extra, "form", { ...context, doubt: { isChange: false } });
    this.#compareFields(
      sent,
      now.form ? fieldsOf(now.form.shape) : merged,
      "form",
      now.form || isClear ? context : { ...context, doubt: { isChange: true } },
    );
  }

  #compareSubmission(sent: Submission, all: readonly Submission[], outer: Context): void {
    const path = sent.intent ? `form<${sent.intent.value}>` : "form";
    const context = { ...outer, isJson: sent.encoding === "json" };
    const expected = receiverOf(sent, all, this.shipped.submissions.length);
    if ("kind" in expected) {
      this.#add(path, context, context.escapes && all.length === 0 ? atMostUnchecked(expected) : expected);
      return;
    }
    this.#add(path, context, encodingVerdict(sent, expected));
    this.#add(path, context, this.#rulesVerdict(sent.rules, expected.rules));
    const [given, wanted] = [sent, expected].map((submission) => fieldsOfSubmission({ ...submission, intent: undefined }));
    this.#compareFields(given, wanted, path, context);
  }

  #compareFields(sent: readonly Field[], expected: readonly Field[], owner: string, context: Context): void {
    for (const field of expected) {
      const path = `${owner}.${field.key}`;
      const old = sent.find(({ key }) => key === field.key);
      const inner = { ...context, location: field.location ?? context.location };
      const verdicts = [presenceVerdict(old, field)];
      if (old)
        verdicts.push(
          this.#typeVerdict(old, field, path, inner),
          this.#spellingVerdict(old, field),
          this.#rulesVerdict(old.rules, field.rules),
        );
      this.#add(path, inner, verdicts.find(({ kind }) => kind === "breaking") ?? verdicts.find(({ kind }) => kind !== "safe") ?? SAFE);
    }
    for (const { key } of sent.filter((field) => !expected.some((other) => other.key === field.key))) {
      const verdict = breaking("is gone, and installed apps still send it", "Keep reading it");
      this.#add(`${owner}.${key}`, context, context.escapes && expected.length === 0 ? atMostUnchecked(verdict) : verdict);
    }
  }

  #typeVerdict(old: Field, field: Field, path: string, context: Context): Verdict {
    const itemOf = (type: Type): Type => (type.shape.kind === "List" || type.shape.kind === "Set" ? type.shape.item : type);
    let [sent, expected] = [old.type, field.type];
    const refused = breaking(`no longer takes every ${describe(sent)} that installed apps send`, ACCEPT_OLD);
    while (itemOf(sent) !== sent && itemOf(expected) !== expected) [sent, expected] = [itemOf(sent), itemOf(expected)];
    // A form's one value is a list of one.
    if (!context.isJson && sent.shape.kind !== "class") expected = itemOf(expected);
    if (isScalar(sent, "JsonElement") || isScalar(expected, "JsonElement")) {
      return unchecked("has no type", "Give it one in the schema", isScalar(sent, "JsonElement") !== isScalar(expected, "JsonElement"));
    }
    if (sent.shape.kind === "class" && expected.shape.kind === "class") {
      this.#compareFields(sent.shape.fields, expected.shape.fields, path, context);
      return SAFE;
    }
    if (accepts(expected, sent, field.isAssumedWhole)) return SAFE;
    const isAnyText = isScalar(expected, "String") && expected.literal === undefined && !context.isJson;
    if (!isAnyText || !(sent.shape.kind === "scalar" || sent.shape.kind === "enum") || isScalar(sent, "form-file")) return refused;
    return isScalar(sent, "Boolean") ? unchecked("was a boolean, and is now read as text", ACCEPT_OLD) : SAFE;
  }

  #spellingVerdict(old: Field, now: Field): Verdict {
    if (old.spelling === now.spelling || !isScalar(now.type, "Boolean")) return SAFE;
    const problem = `is now read as ${now.spelling ? "a checkbox" : "true or false"}, which is not how installed apps send it`;
    if (this.version === 1) return unchecked(problem, ACCEPT_OLD, false);
    const keepsMeaning = old.spelling && now.spelling && now.spelling !== "on-only";
    return keepsMeaning
      ? unchecked("is read as another kind of checkbox", "Check that false still arrives")
      : breaking(problem, ACCEPT_OLD);
  }

  /** Removing a rule is safe. Removing a comparison with a text is not, as an app may still send that text and expect its effect. */
  #rulesVerdict(old: readonly string[] = [], now: readonly string[] = []): Verdict {
    const added = now.filter((rule) => !old.includes(rule));
    const cure = "Check that what installed apps send still passes";
    if (added.length > 0 && this.version === 1) return unchecked("has rules, which the contract does not record", cure, false);
    if (added.length > 0) return unchecked(`has a new or changed rule: ${added.join(", ")}`, cure);
    return old.some((rule) => rule.startsWith("equals") && !now.includes(rule)) ? unchecked("is compared with fewer texts", cure) : SAFE;
  }
}

/** The one of `all` that takes `sent`, or the verdict if none does. The shipped page had `count` submissions. */
function receiverOf(sent: Submission, all: readonly Submission[], count: number): Submission | Verdict {
  const { intent, method = "POST" } = sent;
  if (all.length === 0) return sent.fields.length === 0 && count === 1 ? SAFE : breaking("is no longer read", "Keep reading it");
  const withMethod = all.filter((submission) => (submission.method ?? method) === method);
  if (withMethod.length === 0) return breaking(`is no longer taken with ${method}`, "Keep taking that method");
  // An action that had only one intent may well stop asking for it.
  const wanted = count === 1 && all.every((submission) => !submission.intent) ? undefined : intent;
  const receiver = withMethod.find((submission) => submission.intent?.key === wanted?.key && submission.intent?.value === wanted?.value);
  const problem = intent ? "is no longer an intent of the action" : "now needs an intent";
  return receiver ?? breaking(problem, "Keep handling what installed apps send");
}

function encodingVerdict(sent: Submission, expected: Submission): Verdict {
  const isLost = (sent.encoding === "json") !== (expected.encoding === "json") || (expected.needsMultipart && sent.encoding === "form");
  return isLost ? breaking(`is now read as ${expected.encoding}, and installed apps send ${sent.encoding}`, "Accept both") : SAFE;
}

function presenceVerdict(old: Field | undefined, now: Field): Verdict {
  const isRequired = !now.type.isNullable || now.sendsNull;
  const isAlwaysSent = old && (!old.type.isNullable || old.sendsNull);
  if (old?.sendsNull && !now.acceptsNull) return breaking("no longer takes null, which installed apps send", ACCEPT_OLD);
  if (isAlwaysSent) return SAFE;
  if (isRequired && now.isAssumedRequired) return unchecked("is used without a fallback, and installed apps may not send it", REQUIRED[1]);
  if (isRequired) return breaking(...REQUIRED);
  const isGuarded = !old && now.rules?.some((rule) => rule.startsWith("if "));
  return isGuarded ? unchecked("is new, and the code may refuse a request without it", REQUIRED[1]) : SAFE;
}

/** Whether every value of `sent` is one of `expected`. */
function accepts(expected: Type, sent: Type, isAssumedWhole = false): boolean {
  const [wanted, given] = [expected.shape, sent.shape];
  const valuesOf = ({ shape, literal }: Type): unknown[] | undefined =>
    shape.kind === "enum"
      ? shape.entries.map(({ value }) => value)
      : literal === undefined || typeof literal === "boolean"
        ? undefined
        : [literal];
  const [allowed, possible] = [valuesOf(expected), valuesOf(sent)];
  if (allowed) return possible?.every((value) => allowed.includes(value)) ?? false;
  if (given.kind === "enum") return isScalar(expected, typeof given.entries[0].value === "string" ? "String" : "Double");
  if (isScalar(sent, "Int", "Long") || (isAssumedWhole && isScalar(sent, "Double"))) return isScalar(expected, "Int", "Long", "Double");
  return wanted.kind === "scalar" && isScalar(sent, wanted.name);
}
