// The names that are given without a contract. Apps are written against them, so these rules do not change.
import { type Declaration, declarationsOf, type Field, isDeclaration, type Model, type Named } from "../../model/model.ts";
import { memberNames, Names, partNames, startingWithLetter, variantName } from "../../naming/names.ts";
import { Naming } from "../../naming/naming.ts";
import { TAKEN_CLASS_NAMES } from "../../naming/reserved.ts";
import { routeName } from "../../naming/routes.ts";
import { pascalCase } from "../../support/words.ts";

export function namePlainly(model: Model): Model<Named> {
  const { root, routes } = model;
  const declarations = declarationsOf(model);
  const naming = new Naming();
  const names = new Names([...TAKEN_CLASS_NAMES, ...(root ? [root.name] : [])]);
  if (root && isDeclaration(root.type.shape) && !root.type.isNullable) naming.set(root.type.shape, root.name);

  const stems = new Names();
  for (const route of routes) {
    const wanted = routeName(route.id);
    naming.set(route, stems.claim(names.has(`${wanted}Page`) ? `${wanted}Data` : wanted));
    for (const suffix of ["Route", "Page"]) names.claim(naming.of(route) + suffix);
    nameByKeys(route.parameters, ["configure"], naming);
  }
  const declaredFirst = declarations.toSorted((a, b) => Number(b.source !== undefined) - Number(a.source !== undefined));
  naming.fill(declaredFirst, ({ nameHints = [""] }) => {
    const candidates = nameHints.map((name) => startingWithLetter(name, "Item"));
    const last = candidates[candidates.length - 1];
    return names.claim(...candidates, last.endsWith("Data") ? last : `${last}Data`);
  });
  for (const shape of declarations) nameMembers(shape, names, naming);
  return naming.apply(model);
}

function nameMembers(shape: Declaration, topLevel: Names, naming: Naming): void {
  const nameFields = (fields: readonly Field[]): void => nameByKeys(fields, partNames(fields.length), naming);
  if (shape.kind === "class") nameFields(shape.fields);
  if (shape.kind === "enum") {
    const names = new Names(["Serializer", "Companion", naming.of(shape)]);
    naming.fill(shape.entries, ({ value }) => names.claim(startingWithLetter(pascalCase(String(value)), "Value")));
  }
  if (shape.kind === "sealed") {
    // A nested class would hide a type of the same name from the fields beside it.
    const names = new Names([], topLevel);
    for (const variant of shape.variants) {
      const own = variantName(shape.key, variant.tag);
      naming.set(variant, names.claim(own, own + naming.of(shape)));
      nameFields(variant.fields);
    }
  }
}

function nameByKeys(members: readonly { key: string }[], taken: string[], naming: Naming): void {
  const keys = members.map(({ key }) => key);
  for (const [index, name] of memberNames(keys, taken).entries()) naming.set(members[index], name);
}
