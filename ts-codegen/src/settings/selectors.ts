// How a setting or a flag names fields.
import { declarationsOf, type Field, fieldsOf, type Model, type Named, Refusal } from "../model/model.ts";
import { holdsNumbers, type NumberType, withNumbers } from "../model/numbers.ts";
import type { Revisions } from "../model/rewrite.ts";
import { printable } from "../support/words.ts";

export type FieldsBySelector = Map<string, Field<Named>[]>;

export type NumberChoice = [selector: string, type: NumberType];

/** The fields of a model by their bare keys, by `Class.key`, and by `Page.function.key` for the arguments of a form. */
export function fieldsBySelector(model: Model<Named>): FieldsBySelector {
  const selected: FieldsBySelector = new Map();
  const add = (prefix: string, fields: readonly Field<Named>[]): void => {
    for (const field of fields) if (!selected.get(prefix + field.key)?.push(field)) selected.set(prefix + field.key, [field]);
  };
  for (const shape of declarationsOf(model)) {
    for (const prefix of ["", `${shape.name}.`]) add(prefix, fieldsOf<Named>(shape));
    if (shape.kind === "sealed") for (const { name, fields } of shape.variants) add(`${shape.name}.${name}.`, fields);
  }
  for (const route of model.routes) {
    for (const { name, fields } of route.submissions) for (const prefix of ["", `${route.name}Page.${name}.`]) add(prefix, fields);
  }
  return selected;
}

/** Gives the numbers of chosen fields a type. `Class.key` goes before a bare key. */
export function chooseNumbers(fields: FieldsBySelector, chosen: NumberChoice[], revisions: Revisions): void {
  for (const [selector, name] of chosen.toSorted(([a], [b]) => a.split(".").length - b.split(".").length)) {
    const numeric = fields.get(selector)?.filter(({ type }) => holdsNumbers(type));
    if (numeric?.length === 0) throw new Refusal(`${printable(selector)} cannot be ${name}, as it holds no number.`);
    for (const field of numeric ?? []) revisions.add(field, { type: withNumbers(field.type, name), isAssumedWhole: name !== "Double" });
  }
}
