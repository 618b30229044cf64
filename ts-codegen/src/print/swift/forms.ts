import { type Field, type Named, namesOf, type Spelling, type Submission } from "../../model/model.ts";
import { constantsOf, doubtsOf, INCOMPLETE_FORM } from "../../model/pages.ts";
import { indented } from "../lines.ts";
import type { Scope } from "./scope.ts";
import { block, docComment, identifiers, literal } from "./text.ts";

const WHEN_FALSE: Record<Spelling, string> = { checkbox: "", "on-or-empty": ", whenFalse: .empty", "on-only": ", whenFalse: .refused" };

/** A page's functions, one for each of its action's forms. */
export function printSubmissions(submissions: readonly Submission<Named>[], scope: Scope): string[][] {
  const functions = identifiers(namesOf(submissions));
  return submissions.map((submission, position) => {
    const { method, encoding, fields } = submission;
    const names = identifiers(namesOf(fields));
    const parameters = fields.map(
      (field, index) => `${names[index]}: ${scope.typeOfField(field, "")}${field.type.isNullable ? " = nil" : ""}`,
    );
    const constants = constantsOf(submission).map(
      ({ key, value }) => `(${literal(key)}, ${typeof value === "string" ? literal(value) : value}),`,
    );
    const pairs = [...constants, ...fields.map((field, index) => formPair(field, names[index]))];
    const call = `.init(self, as: .${encoding}${method ? `, method: .${method.toLowerCase()}` : ""}, fields: [`;
    const parameterDocs = fields.flatMap((field) => (field.doc ? [`- Parameter ${field.name}: ${field.doc}`] : []));
    const doc = [...doubtsOf(submission), ...parameterDocs].join("\n");
    const mark = submission.isMarked ? [`@available(*, deprecated, message: ${literal(INCOMPLETE_FORM)})`] : [];
    const head = `public func ${functions[position]}(${parameters.join(", ")}) -> TurboStream.PageSubmission<Self>`;
    return [...docComment(doc), ...mark, ...block(head, [call, ...indented(pairs), "])"])];
  });
}

/** The entry of `formFields` that sends `value` for `field`. */
export function formPair({ key, spelling, sendsNull, replacement, wire, cannotBeEmpty }: Field, value: string): string {
  if (spelling && !replacement?.swift) return `(${literal(key)}, TurboStream.FormCheckbox(${value}${WHEN_FALSE[spelling]})),`;
  const wrappers = [sendsNull && "NullIfAbsent", cannotBeEmpty && "FormNonEmpty", wire && (wire === "json" ? "FormJSON" : "FormIndexed")];
  return `(${literal(key)}, ${wrappers.reduce<string>((inner, name) => (name ? `TurboStream.${name}(${inner})` : inner), value)}),`;
}
