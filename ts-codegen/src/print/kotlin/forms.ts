import { type Field, innermostShape, type Named, type Submission } from "../../model/model.ts";
import { constantsOf, doubtsOf, INCOMPLETE_FORM } from "../../model/pages.ts";
import type { Names } from "../../naming/names.ts";
import { capitalized } from "../../support/words.ts";
import { indented } from "../lines.ts";
import type { Scope } from "./scope.ts";
import { constant, kdoc, literal } from "./text.ts";

/** A page's function for one of its action's forms, and the class of its arguments. `result` is the type that the action returns. */
export function printSubmission(submission: Submission<Named>, result: string, classNames: Names, scope: Scope): string[][] {
  const { name, method, encoding, fields } = submission;
  const parameters = fields.map((field) => `${field.name}: ${scope.typeOfField(field, "")}${field.type.isNullable ? " = null" : ""},`);
  const call = `${encoding}Submission${method ? `(${literal(method)})` : ""}`;
  const tail = `: ${scope.use("PageSubmission")}<${result}> = ${call} {`;
  const className = classNames.claim(`${capitalized(name)}Arguments`);
  const body = [
    ...constantsOf(submission).map(({ key, value }) => `field(${literal(key)}, ${constant(value)})`),
    ...fields.map(writing),
    `arguments(${className}(${fields.map((field) => field.name).join(", ")}))`,
  ];
  const properties = fields.map((field) => `public val ${field.name}: ${scope.typeOfField(field, "")},`);
  const argumentsClass = fields.length > 0 ? [`public class ${className}(`, ...indented(properties), ")"] : [`public class ${className}`];
  const head = fields.length > 0 ? [`public fun ${name}(`, ...indented(parameters), `)${tail}`] : [`public fun ${name}()${tail}`];
  const doc = [...doubtsOf(submission), ...fields.flatMap((field) => (field.doc ? [`@param ${field.name} ${field.doc}`] : []))].join("\n");
  const mark = submission.isMarked ? [`@${scope.use("Deprecated")}(${literal(INCOMPLETE_FORM)})`] : [];
  return [[...kdoc(doc), ...mark, ...head, ...indented(body), "}"], argumentsClass];
}

/** The function by which a class implements `FormFields`. */
export function printWriteFields(fields: readonly Field<Named>[], scope: Scope): string[] {
  const head = `override fun ${scope.use("FormWriter")}.writeFields() {`;
  return fields.length > 0 ? [head, ...indented(fields.map(writing)), "}"] : [`${head}}`];
}

function writing(field: Field<Named>): string {
  const { key, name, spelling, sendsNull } = field;
  const extra = spelling === "on-or-empty" && !field.replacement?.kotlin ? ', whenFalse = ""' : sendsNull ? ", sendsNull = true" : "";
  const value = field.cannotBeEmpty && !field.replacement?.kotlin ? `nonEmpty(${literal(key)}, ${name})` : name;
  const call = `${writerOf(field)}(${literal(key)}, ${value}${extra})`;
  return field.wire ? `${field.wire === "json" ? "asJson" : "indexed"} { ${call} }` : call;
}

function writerOf({ type, spelling, replacement }: Field): string {
  const shape = innermostShape(type);
  if (replacement?.kotlin) return "field";
  if (spelling) return spelling === "on-only" ? "checkboxThatDefaultsToTrue" : "checkbox";
  if (shape.kind === "class" && !shape.replacement?.kotlin) return "nested";
  return shape.kind === "scalar" && shape.name === "form-file" ? "file" : "field";
}
