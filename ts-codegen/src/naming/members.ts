// The names of a contract's fields, enum entries, variants, parameters and submissions. Those that have one keep it.
import type { Declaration, EnumShape, Field, Route, SealedShape, Submission } from "../model/model.ts";
import { capitalized, joinWords, spelledName, uncapitalized } from "../support/words.ts";
import { memberName, Names, partNames, startingWithLetter, variantName } from "./names.ts";
import type { Naming } from "./naming.ts";

/** What a page has of its own, in Kotlin or in Swift. */
const PAGE_MEMBERS = ["address", "equals", "hash", "hashCode", "hashValue", "route", "toString", "url"];

/** `nested` has the names of the types inside `shape`. */
export function nameMembers(shape: Declaration, nested: Names, naming: Naming): void {
  if (shape.kind === "class") nameFields(shape.fields, naming);
  if (shape.kind === "enum") nameEntries(shape, naming);
  if (shape.kind === "sealed") nameVariants(shape, nested, naming);
}

function nameFields(fields: readonly Field[], naming: Naming): void {
  const names = new Names([...naming.given(fields), ...partNames(fields.length)]);
  // A key that is a fit name already keeps it, whatever comes before it.
  naming.fill(fields, ({ key }) => (memberName(key) === key && !names.has(key) ? names.claim(key) : undefined));
  naming.fill(fields, ({ key, label: text = key }) =>
    names.claim(memberName(text), memberName(uncapitalized(spelledName(text, true))), `${memberName(text)}Value`),
  );
}

function nameEntries({ entries }: EnumShape, naming: Naming): void {
  const names = new Names(["Serializer", "Companion", "Unknown", "RawValue", ...naming.given(entries)]);
  naming.fill(entries, ({ value, label = String(value) }) => {
    const [brief, full] = [false, true].map((spellsAll) => startingWithLetter(spelledName(label, spellsAll), "Value"));
    const inItsCase = brief + (/^\p{Lu}/u.test(String(value)) ? "Upper" : "Lower");
    return names.claim(brief, full, `${brief}Value`, inItsCase);
  });
}

function nameVariants(shape: SealedShape, nested: Names, naming: Naming): void {
  const owner = naming.of(shape).replace(/^.*\./, "");
  // A class's name is also a file's, so it is in ASCII.
  const inAscii = (text: string): string => spelledName(text).replace(/\W/g, "");
  naming.fill(shape.variants, ({ tag }) => {
    const own = variantName(shape.key, tag, inAscii);
    return nested.claim(own === owner ? `${own}Variant` : own, joinWords(own, owner), `${own}Variant`);
  });
  for (const { fields } of shape.variants) nameFields(fields, naming);
}

export function nameRouteMembers({ parameters, submissions, sources }: Route, naming: Naming): void {
  const ofParameters = new Names(["configure", ...(sources.query ? ["query"] : []), ...naming.given(parameters)]);
  naming.fill(parameters, ({ key }) => ofParameters.claim(memberName(key), `${memberName(key)}Value`));

  const ofFunctions = new Names([...PAGE_MEMBERS, ...naming.given(submissions)]);
  naming.fill(submissions, (submission) => {
    const name = functionName(submission, submissions.length);
    const { method = "POST" } = submission;
    return ofFunctions.claim(name, name + (method === "POST" ? "Form" : capitalized(method.toLowerCase())));
  });
  for (const { fields } of submissions) nameFields(fields, naming);
}

function functionName({ intent, method = "POST" }: Submission, count: number): string {
  if (intent) return memberName(intent.value);
  return count === 1 || method === "POST" ? "form" : method.toLowerCase();
}
