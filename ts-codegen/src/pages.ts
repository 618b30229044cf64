// What the pages of both languages share.
import { type Field, fieldsOf, isDeclaration, type Parameter, type RouteModel, type Type } from "./model.ts";
import { isIdName } from "./naming/names.ts";

/** Each doubles the number of constructors. */
const MAX_NUMERIC_PARAMETERS = 3;

export const inputFields = (type: Type | undefined): Field[] => (type && isDeclaration(type.shape) ? fieldsOf(type.shape) : []);

/** For each further constructor of a page, the ids that it takes as numbers, so that a field's value can be passed as it is. */
export function numericOverloads({ parameters = [], segments = [] }: RouteModel): Parameter[][] {
  const ids = parameters.filter(({ segment }) => {
    const part = segments[segment];
    return part.kind === "parameter" && isIdName(part.name);
  });
  if (ids.length > MAX_NUMERIC_PARAMETERS) return [ids];
  return Array.from({ length: 2 ** ids.length - 1 }, (_, index) => ids.filter((__, bit) => (index + 1) & (1 << bit)));
}
