import {
  type Constant,
  type Dialect,
  type Escape,
  type Field,
  fieldsOf,
  innermostShape,
  type Submission,
  type Type,
} from "../../model/model.ts";
import type { Place } from "../app/converter.ts";
import type { SchemaCode } from "../code/rules.ts";
import type { Carrier } from "./fields.ts";

/** Collects what is wrong with a form or a query while its fields are read, and makes its submission. */
export class FormBuilder {
  readonly escapes: Escape[] = [];
  readonly #unsendable: string[] = [];

  constructor(
    readonly source: Carrier["source"],
    private readonly place: Place,
    private readonly intent?: Constant<string>,
  ) {}

  carrier(dialect: Dialect): Carrier {
    return { source: this.source, dialect, place: this.place, report: (problem) => this.report(problem) };
  }

  report({ path, isMissing, location }: Parameters<Carrier["report"]>[0]): void {
    if (isMissing) this.#unsendable.push(path);
    const input = this.source === "query" ? "query" : "body";
    this.escapes.push({ input, reason: `${path} has a type that cannot be sent`, location, intent: this.intent?.value });
  }

  /** A required field that can have only one value is filled in. A boolean is not, as it may be the user's consent. */
  build(
    all: readonly Field[],
    { rules, codeOfRules }: SchemaCode,
    known: Pick<Submission, "method" | "source" | "dialect" | "needsMultipart">,
  ): Submission {
    const constants = all.flatMap(({ key, wire, type: { literal, isNullable } }) =>
      literal === undefined || typeof literal === "boolean" || isNullable ? [] : [{ key, value: wire ? JSON.stringify(literal) : literal }],
    );
    const fields = all.filter(({ key }) => !constants.some((constant) => constant.key === key));
    const isMultipart = known.needsMultipart || fields.some(({ type }) => holdsFile(type));
    const encoding = this.source === "json" ? "json" : isMultipart ? "multipart" : "form";
    return { ...known, intent: this.intent, encoding, constants, fields, rules, codeOfRules, unsendable: [...new Set(this.#unsendable)] };
  }
}

export function holdsFile(type: Type): boolean {
  const shape = innermostShape(type);
  return shape.kind === "scalar" ? shape.name === "form-file" : fieldsOf(shape).some((field) => holdsFile(field.type));
}
