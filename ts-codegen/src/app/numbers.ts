import { Scope } from "../kotlin/scope.ts";
import { fieldsOf, type Model, type Scalar, type Type, type Warn } from "../model.ts";
import { printable } from "../words.ts";

function withNumbers(type: Type, name: Scalar): Type {
  const { shape } = type;
  if (shape.kind === "scalar") return shape.name === "Double" ? { ...type, shape: { kind: "scalar", name } } : type;
  if (shape.kind === "Map") return { ...type, shape: { ...shape, key: withNumbers(shape.key, name), item: withNumbers(shape.item, name) } };
  return "item" in shape ? { ...type, shape: { ...shape, item: withNumbers(shape.item, name) } } : type;
}

/** Makes the numbers of chosen fields whole. A field is chosen by its key, or as `Class.key`, which goes first. */
export function narrowNumbers(model: Model, chosen: Map<string, "Int" | "Long">, warn: Warn): void {
  const scope = new Scope(model, "");
  const unused = new Set(chosen.keys());
  for (const shape of scope.declarations) {
    for (const field of fieldsOf(shape)) {
      const selector = [`${scope.nameOf(shape)}.${field.key}`, field.key].find((text) => chosen.has(text));
      if (selector === undefined) continue;
      field.type = withNumbers(field.type, chosen.get(selector) as Scalar);
      unused.delete(selector);
    }
  }
  for (const selector of unused) warn(`No field is named ${printable(selector)}, so --int or --long changed nothing for it.`);
}
