// A form or a query goes the other way from an answer: the server must take all that an installed app sends.

import { wasReadAlike } from "../../contract/older.ts";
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
import { ACCEPT_OLD, accepts, presenceVerdict, REQUIRED, rulesVerdict, spellingVerdict } from "./fields.ts";
import { atMostUnchecked, breaking, type Report, SAFE, unchecked, type Verdict } from "./report.ts";
import { describe, typeOfTag } from "./scalars.ts";
import { stepsVerdict } from "./steps.ts";

/** How far one comparison can be trusted. */
interface Context {
  location?: Location;
  isJson: boolean;
  /** Whether the server also hands the data to code that may read what seems to be gone. */
  escapes: boolean;
  /** The names and texts in the code that the request reaches. */
  words?: ReadonlySet<string>;
  /** Set if a mismatch proves nothing. It says whether the mismatch is new. */
  doubt?: { isChange: boolean };
}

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
      return { location, isJson: false, words: found.words, escapes: !isNamed && found.escapes.some((other) => other.input === input) };
    };
    if (shipped.hasAction && found.hasAction) {
      const context = contextFor("body", found.locations?.action);
      this.#compareBodies(named ?? found, context);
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
    const isSound = this.#compareFields(sent, expected, "query", isKnown ? context : { ...context, doubt: { isChange: false } });
    if (isSound && sent.length > 0) this.#compareSteps("query", shipped.steps?.query, found.steps?.query, newKeys(sent, expected), context);
    if (isNamed) this.#compareWithCode("query", expected, fieldsOf(found.query?.shape), context);
  }

  #add(path: string, context: Context, verdict: Verdict, location = context.location): void {
    this.report.add(`${this.shipped.id}: ${path}`, location, context.doubt ? atMostUnchecked(verdict, context.doubt.isChange) : verdict);
  }

  #compareSteps(path: string, old: Submission["steps"], now: Submission["steps"], added: string[], context: Context): void {
    if (this.version < 3) {
      this.report.lacksCode = true;
      return;
    }
    const [verdict, location] = stepsVerdict(old, now, added);
    this.#add(path, context, verdict, location ?? context.location);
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
      for (const submission of shipped.submissions) this.#compareSubmission(submission, now, context);
    } else if (shipped.form) {
      this.#compareFormClass(fieldsOf(shipped.form.shape), now, context);
    } else if (now.submissions.length === 0) {
      this.#compareSteps("form", shipped.steps?.body, now.steps?.body, [], context);
    } else if (this.version === 2 && !now.submissions.every((one) => one.source === "schema" && wasReadAlike(shipped, one))) {
      this.report.lacksCode = true;
    } else if (this.version === 1 || shipped.escapes.some(({ input }) => input === "body")) {
      this.#add(
        "form",
        context,
        unchecked("is not in the contract, so what apps send is not known", "Ship the next app with a new contract", false),
      );
    } else {
      const empty = { encoding: now.submissions[0].encoding, constants: [], fields: [], rules: [], steps: shipped.steps?.body };
      this.#compareSubmission(empty, now, context);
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

  #compareSubmission(sent: Submission, { submissions: all, steps }: Route, outer: Context): void {
    const path = sent.intent ? `form<${sent.intent.value}>` : "form";
    const context = { ...outer, isJson: sent.encoding === "json" };
    const expected = receiverOf(sent, all, this.shipped.submissions.length);
    const isMisread =
      "kind" in expected ? this.#mayBeMisread(sent, all, context) : this.version === 2 && !wasReadAlike(this.shipped, expected);
    if (isMisread) {
      this.report.lacksCode = true;
    } else if (!("kind" in expected)) {
      this.#compareWithReceiver(sent, expected, path, context);
    } else if (expected.kind === "safe") {
      this.#compareSteps(path, sent.steps, steps?.body, [], context);
    } else {
      this.#add(path, context, context.escapes && all.length === 0 ? atMostUnchecked(expected) : expected);
    }
  }

  /** Whether version 2 may have made up a form that the action never had, as when it could not see the intents. */
  #mayBeMisread({ intent, fields }: Submission, all: readonly Submission[], { words }: Context): boolean {
    const isStillNamed = [...(intent ? [intent.value] : fields.map(({ key }) => key))].every((word) => words?.has(word));
    return (
      this.version === 2 && (all.some((one) => !wasReadAlike(this.shipped, one)) || (isStillNamed && all.every(({ method }) => !method)))
    );
  }

  #compareWithReceiver(sent: Submission, expected: Submission, path: string, context: Context): void {
    const [given, wanted] = [sent, expected].map((submission) => fieldsOfSubmission({ ...submission, intent: undefined }));
    const unsendable = this.version > 2 ? (expected.unsendable ?? []).filter((field) => !sent.unsendable?.includes(field)) : [];
    for (const field of unsendable) this.#add(path + field.slice("form".length), context, breaking(...REQUIRED));
    const verdicts = [encodingVerdict(sent, expected), rulesVerdict(sent, expected, this.version)];
    for (const verdict of verdicts) this.#add(path, context, verdict);
    const isSound = this.#compareFields(given, wanted, path, context);
    if (isSound && unsendable.length === 0 && verdicts[0].kind === "safe") {
      this.#compareSteps(path, sent.steps, expected.steps, newKeys(given, wanted), context);
    }
  }

  /** Returns whether no field breaks. One that does says more than a warning about its code would. */
  #compareFields(sent: readonly Field[], expected: readonly Field[], owner: string, context: Context): boolean {
    const count = this.report.findings.length;
    for (const field of expected) {
      const inner = { ...context, location: field.location ?? context.location };
      const path = `${owner}.${field.key}`;
      this.#add(
        path,
        inner,
        this.#fieldVerdict(
          sent.find(({ key }) => key === field.key),
          field,
          path,
          inner,
        ),
      );
    }
    for (const { key, isGuessed } of sent.filter((field) => !expected.some((other) => other.key === field.key))) {
      const wasGuessed = isGuessed || this.version === 2;
      if (wasGuessed && context.words?.has(key)) continue;
      const verdict = breaking("is gone, and installed apps still send it", "Keep reading it");
      this.#add(`${owner}.${key}`, context, context.escapes && (wasGuessed || expected.length === 0) ? atMostUnchecked(verdict) : verdict);
    }
    return this.report.findings.slice(count).every(({ kind }) => kind !== "breaking");
  }

  /** What is guessed of a field proves nothing, so its code is compared instead. Only a checkbox's spelling is certain. */
  #fieldVerdict(old: Field | undefined, now: Field, path: string, context: Context): Verdict {
    if (now.isGuessed && this.version > 1) return old && isScalar(old.type, "Boolean") ? spellingVerdict(old, now, this.version) : SAFE;
    const verdicts = [presenceVerdict(old, now)];
    if (old) {
      const wasRequired = !old.type.isNullable && !old.spelling && old.type.shape.kind !== "List";
      verdicts.push(
        this.#typeVerdict(old, now, path, context),
        spellingVerdict(old, now, this.version),
        rulesVerdict(old, now, this.version, wasRequired),
      );
    }
    return verdicts.find(({ kind }) => kind === "breaking") ?? verdicts.find(({ kind }) => kind !== "safe") ?? SAFE;
  }

  #typeVerdict(old: Field, field: Field, path: string, context: Context): Verdict {
    const itemOf = (type: Type): Type => (type.shape.kind === "List" || type.shape.kind === "Set" ? type.shape.item : type);
    let [sent, expected] = [old.type, field.type];
    const refused = breaking(`no longer takes every ${describe(sent)} that installed apps send`, ACCEPT_OLD);
    while (itemOf(sent) !== sent && itemOf(expected) !== expected) [sent, expected] = [itemOf(sent), itemOf(expected)];
    // A form's one value is a list of one.
    if (!context.isJson && sent.shape.kind !== "class") expected = itemOf(expected);
    if (isScalar(sent, "JsonElement") || isScalar(expected, "JsonElement")) {
      const isChange = isScalar(sent, "JsonElement") !== isScalar(expected, "JsonElement");
      return unchecked("has no type", "Give it one in the schema", isChange && (this.version > 2 || isScalar(sent, "JsonElement")));
    }
    if (sent.shape.kind === "class" && expected.shape.kind === "class") {
      this.#compareFields(sent.shape.fields, expected.shape.fields, path, context);
      return SAFE;
    }
    if (accepts(expected, sent, field.isAssumedWhole)) return SAFE;
    const isAnyText = isScalar(expected, "String") && expected.literal === undefined && !context.isJson;
    if (!isAnyText || !(sent.shape.kind === "scalar" || sent.shape.kind === "enum") || isScalar(sent, "form-file")) return refused;
    // Version 2 typed some fields whose text must have a format.
    return this.version > 2 || isScalar(sent, "Boolean") ? unchecked(`was a ${describe(sent)}, and is now read as text`, ACCEPT_OLD) : SAFE;
  }
}

const newKeys = (sent: readonly Field[], expected: readonly Field[]): string[] =>
  expected.flatMap(({ key, isGuessed }) => (isGuessed || sent.some((field) => field.key === key) ? [] : [key]));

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
