import { type Contract, type Declaration, declarationsOf, type Field, fieldsOf, nameOf } from "../model.ts";
import { Names } from "../naming/names.ts";
import { TAKEN_CONTRACT_NAMES } from "../naming/reserved.ts";
import { chooseNumbers, fieldsBySelector, type NumberType } from "../numbers.ts";
import { printable } from "../words.ts";
import type { Settings } from "./read.ts";

/** Those of `ids` that the settings choose. */
export function chooseRoutes(ids: string[], { routes, refuse }: Settings): Set<string> {
  const chosen = new Set(!routes || routes[0]?.startsWith("!") ? ids : []);
  for (const setting of routes ?? []) {
    const pieces = setting.replace(/^!/, "").split(/\*+/);
    const pattern = new RegExp(`^${pieces.map((piece) => piece.replace(/[^\w/]/g, "\\$&")).join(".*")}$`);
    const matches = ids.filter((id) => pattern.test(id));
    if (matches.length === 0) throw refuse(`"routes" has ${printable(setting)}, which is the id of no route`);
    for (const id of matches) setting.startsWith("!") ? chosen.delete(id) : chosen.add(id);
  }
  return chosen;
}

/** Changes a named contract. Types are renamed first, so the other settings use the names that the generated code has. */
export function applySettings(contract: Contract, settings: Settings): void {
  for (const [from, to] of Object.entries(settings.rename)) rename(contract, from, to, settings);

  const declarations = declarationsOf(contract);
  const fields = fieldsBySelector(contract);
  const select = (setting: string, selector: string): Field[] => {
    const found = fields.get(selector);
    if (!found) throw settings.refuse(`"${setting}" has ${printable(selector)}, which matches nothing`);
    return found;
  };

  const numbers = (["Int", "Long", "Double"] as const).flatMap((type) => {
    const setting = type.toLowerCase() as Lowercase<NumberType>;
    return settings[setting].filter((selector) => select(setting, selector)).map((selector): [string, NumberType] => [selector, type]);
  });
  chooseNumbers(contract, numbers);
  for (const field of settings.optional.flatMap((selector) => select("optional", selector)))
    field.type = { ...field.type, isNullable: true };
  for (const [selector, replacement] of Object.entries(settings.replace)) {
    const shape = declarations.find(({ name }) => name === selector);
    for (const target of shape ? [shape] : select("replace", selector)) target.replacement = replacement;
  }

  const omitted = new Set(settings.omit.flatMap((selector) => select("omit", selector)));
  for (const shape of declarations) omitFields(shape, omitted);
}

function omitFields(shape: Declaration, omitted: Set<Field>): void {
  if (shape.kind === "class" && shape.isTuple) {
    // A tuple's other items need their positions.
    for (const field of fieldsOf(shape))
      if (omitted.has(field)) field.type = { shape: { kind: "scalar", name: "Unread" }, isNullable: true };
    return;
  }
  const holders = shape.kind === "sealed" ? shape.variants : shape.kind === "class" ? [shape] : [];
  for (const holder of holders) holder.fields = holder.fields.filter((field) => !omitted.has(field));
}

/** The types that are nested in the renamed one move with it. */
function rename(contract: Contract, from: string, to: string, { refuse }: Settings): void {
  const declarations = declarationsOf(contract);
  const shape = declarations.find(({ renamedFrom }) => renamedFrom === from) ?? declarations.find(({ name }) => name === from);
  if (!shape) throw refuse(`"rename" has ${printable(from)}, which is the name of no type`);
  const current = nameOf(shape);
  if (current === to) return;

  const ofRoutes = contract.routes.flatMap(({ name }) => [`${name}Route`, `${name}Page`]);
  const ofVariants = declarations.flatMap((other) =>
    other.kind === "sealed" ? other.variants.map(({ name }) => `${other.name}.${name}`) : [],
  );
  const taken = new Names([...ofRoutes, ...ofVariants, ...declarations.filter((other) => other !== shape).map(nameOf)]);
  if (taken.has(to) || to.split(".").some((part) => TAKEN_CONTRACT_NAMES.includes(part)) || to === "Data") {
    throw refuse(`"rename" gives ${printable(from)} the name ${to}, which is taken`);
  }
  for (const other of declarations) if (nameOf(other).startsWith(`${current}.`)) other.name = to + nameOf(other).slice(current.length);
  shape.name = to;
  shape.renamedFrom = from;
  contract.retired.delete(to);
}
