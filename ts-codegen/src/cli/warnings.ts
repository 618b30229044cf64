import {
  type ClassShape,
  type Declaration,
  declarationsFrom,
  declarationsIn,
  type Field,
  fieldsOf,
  innermostShape,
  type Model,
  type Named,
  partsOf,
  rootsOf,
  type Type,
  type Warn,
} from "../model/model.ts";
import { printable } from "../support/words.ts";

/** Warns of what is left in an app's model after the settings, so that leaving a field out or replacing it is a cure. */
export function warnOfTypes(model: Model, warn: Warn): void {
  const isKept = ({ replacement }: Declaration | Field): boolean => !replacement;
  const declarations = declarationsFrom(rootsOf(model), isKept);
  const types: Type[] = [
    ...rootsOf(model),
    ...declarations
      .flatMap(fieldsOf)
      .filter(isKept)
      .map(({ type }) => type),
  ];
  for (const { warning, shape } of types.flatMap(partsOf)) if (warning && !("replacement" in shape && shape.replacement)) warn(warning);

  const seen = new Set<Field>();
  for (const shape of declarations.filter((declaration) => declaration.kind === "class")) {
    for (const [field, other, back] of backReferences(shape)) {
      if (seen.has(field) || !isKept(field) || !isKept(back)) continue;
      seen.add(back);
      const [first, second] = [[shape, field] as const, [other, back] as const].map(([holder, { key }]) => `${labelOf(holder)}.${key}`);
      const cure = "Leave one of them out of what the loader returns, or with a contract's setting omit";
      warn(`${printable(first)} and ${printable(second)} point at each other. If the objects do too, the page fails. ${cure}.`);
    }
  }
}

const labelOf = (shape: Declaration & Partial<Named>): string | undefined => shape.name ?? shape.nameHints?.[0];

const isCollection = ({ type }: Field): boolean => partsOf(type).some(({ shape }) => ["List", "Set", "Map"].includes(shape.kind));
const POINTS_BACK = /parent|prev|owner/i;

/** Each field of `shape` with a field that leads back. A tree's children alone, or its left and right, form no cycle. */
function backReferences(shape: ClassShape): [Field, ClassShape, Field][] {
  return shape.fields.flatMap((field) =>
    declarationsIn(field.type).flatMap((other): [Field, ClassShape, Field][] => {
      if (other.kind !== "class") return [];
      const isCycle = (back: Field): boolean =>
        other !== shape || isCollection(field) !== isCollection(back) || POINTS_BACK.test(field.key + back.key);
      const back = other.fields.find((candidate) => candidate !== field && innermostShape(candidate.type) === shape && isCycle(candidate));
      return back ? [[field, other, back]] : [];
    }),
  );
}
