import { declarationsOf, type Field, fieldsOf, isScalar, type Model, nameOf, partsOf, Refusal, type Type, type Warn } from "./model.ts";
import { namePlainly } from "./naming/plain.ts";
import { printable } from "./words.ts";

export type NumberType = "Int" | "Long" | "Double";

const isNumber = (type: Type): boolean => isScalar(type, "Int", "Long", "Double");

export const holdsNumbers = (type: Type): boolean => partsOf(type).some(isNumber);

/** `type` with `name` for its numbers, down to the first declarations. */
export function withNumbers(type: Type, name: NumberType): Type {
  const { shape } = type;
  if (isNumber(type)) return { ...type, shape: { kind: "scalar", name } };
  if (shape.kind === "Map") return { ...type, shape: { ...shape, key: withNumbers(shape.key, name), item: withNumbers(shape.item, name) } };
  return "item" in shape ? { ...type, shape: { ...shape, item: withNumbers(shape.item, name) } } : type;
}

/** The fields of a named model, by `Class.key` and by their bare keys. */
export function fieldsBySelector(model: Model): Map<string, Field[]> {
  const fields = new Map<string, Field[]>();
  const add = (selector: string, field: Field): void => {
    if (!fields.get(selector)?.push(field)) fields.set(selector, [field]);
  };
  for (const shape of declarationsOf(model)) {
    for (const field of fieldsOf(shape)) for (const selector of [field.key, `${nameOf(shape)}.${field.key}`]) add(selector, field);
    for (const variant of shape.kind === "sealed" ? shape.variants : []) {
      for (const field of variant.fields) add(`${nameOf(shape)}.${nameOf(variant)}.${field.key}`, field);
    }
  }
  return fields;
}

/** Gives the numbers of chosen fields a type. `Class.key` goes before a bare key. Returns the selectors that name no field. */
export function chooseNumbers(model: Model, chosen: [selector: string, type: NumberType][]): string[] {
  const fields = fieldsBySelector(model);
  for (const [selector, name] of chosen.toSorted(([a], [b]) => a.split(".").length - b.split(".").length)) {
    const numeric = fields.get(selector)?.filter(({ type }) => holdsNumbers(type));
    if (numeric?.length === 0) throw new Refusal(`${printable(selector)} cannot be ${name}, as it holds no number.`);
    for (const field of numeric ?? []) {
      field.type = withNumbers(field.type, name);
      field.isAssumedWhole = name !== "Double";
    }
  }
  return chosen.map(([selector]) => selector).filter((selector) => !fields.has(selector));
}

/** For `--int` and `--long`. */
export function narrowNumbers(model: Model, chosen: [string, NumberType][], warn: Warn): void {
  namePlainly(model);
  for (const selector of chooseNumbers(model, chosen)) {
    warn(`No field is named ${printable(selector)}, so --int or --long changed nothing for it.`);
  }
}
