// The names that are given without a contract. Apps are written against them, so these rules do not change.
import { type Declaration, declarationsOf, type Field, isDeclaration, type Model, nameOf, type RouteModel } from "../model.ts";
import { pascalCase } from "../words.ts";
import { memberNames, Names, partNames, startingWithLetter, variableSegments, variantName } from "./names.ts";
import { TAKEN_CLASS_NAMES } from "./reserved.ts";

/** Does nothing for a model that has its names already. */
export function namePlainly(model: Model): void {
  const { root, routes } = model;
  const declarations = declarationsOf(model);
  if (declarations.some(({ name }) => name) || routes.some(({ parameters }) => parameters)) return;
  const names = new Names([...TAKEN_CLASS_NAMES, ...(root ? [root.name] : [])]);
  if (root && isDeclaration(root.type.shape) && !root.type.isNullable) root.type.shape.name = root.name;

  const stems = new Names();
  for (const route of routes) {
    route.name = stems.claim(names.has(`${route.name}Page`) ? `${route.name}Data` : route.name);
    for (const suffix of ["Route", "Page"]) names.claim(route.name + suffix);
    nameParameters(route);
  }
  for (const shape of declarations.toSorted((a, b) => Number(b.isDeclared ?? false) - Number(a.isDeclared ?? false))) {
    const candidates = shape.names.map((name) => startingWithLetter(name, "Item"));
    const last = candidates[candidates.length - 1];
    shape.name ??= names.claim(...candidates, last.endsWith("Data") ? last : `${last}Data`);
  }
  for (const shape of declarations) nameMembers(shape, names);
}

function nameParameters(route: RouteModel): void {
  const variable = variableSegments(route.segments ?? []);
  const names = memberNames(
    variable.map(({ key }) => key),
    ["configure"],
  );
  route.parameters = variable.map(({ segment }, index) => ({ segment, name: names[index] }));
}

function nameMembers(shape: Declaration, topLevel: Names): void {
  if (shape.kind === "class") nameFields(shape.fields);
  if (shape.kind === "enum") {
    const names = new Names(["Serializer", "Companion", nameOf(shape)]);
    for (const entry of shape.entries) entry.name = names.claim(startingWithLetter(pascalCase(String(entry.value)), "Value"));
  }
  if (shape.kind === "sealed") {
    // A nested class would hide a type of the same name from the fields beside it.
    const names = new Names([], topLevel);
    for (const variant of shape.variants) {
      const own = variantName(shape.key, variant.tag);
      variant.name = names.claim(own, own + nameOf(shape));
      nameFields(variant.fields);
    }
  }
}

function nameFields(fields: Field[]): void {
  const names = memberNames(
    fields.map(({ key }) => key),
    partNames(fields.length),
  );
  for (const [index, field] of fields.entries()) field.name = names[index];
}
