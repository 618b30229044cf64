import { type Declaration, declarationsIn, type Field, fieldsOf, isScalar, type Named, partsOf } from "../../model/model.ts";

/** Tells which types Swift can synthesise `Equatable` for: those that hold no promise, file, class or type of the user's own. */
export class Equatables {
  readonly #others = new Set<Declaration<Named>>();

  constructor(declarations: readonly Declaration<Named>[], classes: ReadonlySet<Declaration<Named>>) {
    const holders = new Map(declarations.map((shape): [Declaration<Named>, Declaration<Named>[]] => [shape, []]));
    for (const holder of declarations) {
      for (const shape of fieldsOf<Named>(holder).flatMap(({ type }) => declarationsIn(type))) holders.get(shape)?.push(holder);
      if (classes.has(holder) || !fieldsOf<Named>(holder).every(hasEquatableParts)) this.#others.add(holder);
    }
    // A set's iterator also visits what is added meanwhile.
    for (const shape of this.#others) for (const holder of holders.get(shape) ?? []) this.#others.add(holder);
  }

  has(shape: Declaration<Named>): boolean {
    return !this.#others.has(shape);
  }
}

function hasEquatableParts({ type, replacement }: Field<Named>): boolean {
  const isReplaced = Boolean(replacement?.swift) || declarationsIn(type).some((shape) => shape.replacement?.swift);
  return !isReplaced && partsOf(type).every((part) => part.shape.kind !== "JsPromise" && !isScalar(part, "form-file"));
}

export function isIdentifiable(fields: readonly Field<Named>[]): boolean {
  const id = fields.find(({ name }) => name === "id");
  return (
    id !== undefined && !id.replacement?.swift && !id.type.isNullable && isScalar(id.type, "String", "Int", "Long", "Double", "JsBigInt")
  );
}
