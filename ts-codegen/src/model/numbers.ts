import { isDeclaration, isScalar, partsOf, type Type } from "./model.ts";

export type NumberType = "Int" | "Long" | "Double";

const isNumber = (type: Type): boolean => isScalar(type, "Int", "Long", "Double");

export const holdsNumbers = (type: Type): boolean => partsOf(type).some(isNumber);

/** `type` with `name` for its numbers, down to the first declarations. */
export function withNumbers<N>(type: Type<N>, name: NumberType): Type<N> {
  const { shape } = type;
  if (isNumber(type)) return { ...type, shape: { kind: "scalar", name } };
  if (isDeclaration(shape) || shape.kind === "scalar") return type;
  const item = withNumbers(shape.item, name);
  return { ...type, shape: shape.kind === "Map" ? { ...shape, key: withNumbers(shape.key, name), item } : { ...shape, item } };
}
