// The names of a contract's fields, enum entries, variants and parameters. Those that have one keep it.
import type { Declaration, EnumShape, Field, RouteModel, SealedShape } from "../model.ts";
import { pascalCase, spelledName, uncapitalized } from "../words.ts";
import { memberName, Names, partNames, startingWithLetter, variableSegments, variantName } from "./names.ts";

const namesOf = (members: { name?: string }[]): string[] => members.flatMap(({ name }) => name ?? []);

/** `nested` has the names of the types inside `shape`. */
export function nameMembers(shape: Declaration, nested: Names): void {
  if (shape.kind === "class") nameFields(shape.fields);
  if (shape.kind === "enum") nameEntries(shape);
  if (shape.kind === "sealed") nameVariants(shape, nested);
}

function nameFields(fields: Field[]): void {
  const names = new Names([...namesOf(fields), ...partNames(fields.length)]);
  // A key that is a fit name already keeps it, whatever comes before it.
  for (const field of fields) if (memberName(field.key) === field.key && !names.has(field.key)) field.name ??= names.claim(field.key);
  for (const field of fields) {
    const text = field.label ?? field.key;
    field.name ??= names.claim(memberName(text), memberName(uncapitalized(spelledName(text, true))), `${memberName(text)}Value`);
  }
}

function nameEntries({ entries }: EnumShape): void {
  const names = new Names(["Serializer", "Companion", "Unknown", "RawValue", ...namesOf(entries)]);
  for (const entry of entries) {
    const [brief, full] = [false, true].map((spellsAll) =>
      startingWithLetter(spelledName(entry.label ?? String(entry.value), spellsAll), "Value"),
    );
    const inItsCase = brief + (/^\p{Lu}/u.test(String(entry.value)) ? "Upper" : "Lower");
    entry.name ??= names.claim(brief, full, `${brief}Value`, inItsCase);
  }
}

function nameVariants(shape: SealedShape, nested: Names): void {
  const owner = (shape.name as string).split(".").at(-1) as string;
  // A class's name is also a file's, so it is in ASCII.
  const inAscii = (text: string): string => spelledName(text).replace(/\W/g, "");
  for (const variant of shape.variants) {
    const own = variantName(shape.key, variant.tag, inAscii);
    variant.name ??= nested.claim(own === owner ? own + pascalCase(shape.key) : own, own + owner, `${own}Variant`);
    nameFields(variant.fields);
  }
}

export function nameParameters(route: RouteModel): void {
  const kept = route.parameters ?? [];
  const names = new Names(["configure", ...(route.query ? ["query"] : []), ...namesOf(kept)]);
  const added = variableSegments(route.segments ?? []).filter(({ segment }) => !kept.some((parameter) => parameter.segment === segment));
  route.parameters = [
    ...kept,
    ...added.map(({ segment, key }) => ({ segment, name: names.claim(memberName(key), `${memberName(key)}Value`) })),
  ];
}
