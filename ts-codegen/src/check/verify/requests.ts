// Whether a generated function could have sent what a browser sent. Only names are printed, as a value may be a password.
import { type Field, innermostShape, isScalar, type Route, type Submission } from "../../model/model.ts";
import { constantsOf } from "../../model/pages.ts";
import { printable } from "../../support/words.ts";
import type { SentForm } from "./har.ts";

/** What the form libraries and remix-utils add to a form by themselves. */
const LIBRARY_FIELDS = /^(__intent__|__state__|__INTENT__|rvfFormId|csrf|name__confirm\w*|from__confirm)$/;

const topName = (name: string): string => name.split(/[.[]/)[0];

/** Each problem completes a sentence that begins with the route's id. */
export function problemsOfRequest(sent: SentForm, { submissions }: Route): string[] {
  // A browser sends its empty inputs, which an app leaves out.
  const filled = sent.fields.filter(([name, value]) => value !== "" && !LIBRARY_FIELDS.test(name));
  if (submissions.length === 0)
    return filled.length > 0 ? [`form has no function, but a browser sent ${namesOf(filled.map(([name]) => name))}`] : [];

  const hasIntent = ({ intent }: Submission): boolean =>
    sent.fields.some(([name, value]) => name === intent?.key && (value === intent.value || value === JSON.stringify(intent.value)));
  const withMethod = submissions.filter(({ method = sent.method }) => method === sent.method);
  const submission = withMethod.find(hasIntent) ?? withMethod.find(({ intent }) => !intent);
  if (!submission)
    return [`form has no function for the ${withMethod.length > 0 ? "intent" : `method ${printable(sent.method)}`} that a browser sent`];

  const place = submission.intent ? `form<${printable(submission.intent.value)}>` : "form";
  if (sent.isJson !== (submission.encoding === "json"))
    return [`${place} is sent as ${submission.encoding}, but a browser sent the other kind of body`];
  const keys = [...constantsOf(submission), ...submission.fields].map(({ key }) => key);
  const unknown = filled.flatMap(([name]) => (keys.includes(name) || keys.includes(topName(name)) ? [] : [name]));
  const valuesOf = ({ key }: Field): unknown[] =>
    sent.fields.flatMap(([name, value]) => (name === key || topName(name) === key ? [value] : []));
  const mayBeAbsent = ({ type, spelling }: Field): boolean => type.isNullable || spelling !== undefined || type.shape.kind === "List";
  const missing = submission.fields.filter((field) => !mayBeAbsent(field) && valuesOf(field).length === 0);
  const misfits = sent.isJson ? [] : submission.fields.filter((field) => !couldSend(field, valuesOf(field).map(String).filter(Boolean)));
  return [
    ...(unknown.length > 0 ? [`${place} lacks ${namesOf(unknown)}, which a browser sent`] : []),
    ...missing.map(({ key }) => `${place}.${printable(key)} is required, but a browser sent none`),
    ...misfits.map(({ key }) => `${place}.${printable(key)} has a type that cannot give what a browser sent`),
  ];
}

const namesOf = (names: string[]): string => printable([...new Set(names)].join(", "), 200);

function couldSend({ type, wire, spelling }: Field, texts: string[]): boolean {
  const shape = innermostShape(type);
  if (wire === "json" || shape.kind === "class") return true;
  if (texts.length > 1 && type.shape.kind !== "List" && !spelling) return false;
  if (shape.kind === "enum") return texts.every((text) => shape.entries.some(({ value }) => String(value) === text));
  const item = { ...type, shape };
  if (isScalar(item, "Int", "Long")) return texts.every((text) => Number.isInteger(Number(text)));
  return !isScalar(item, "Double") || texts.every((text) => !Number.isNaN(Number(text)));
}
