import type { EnumShape, Field, Named, SealedShape } from "../../model/model.ts";
import { memberName, Names } from "../../naming/names.ts";
import { indented, spaced } from "../lines.ts";
import { printClass } from "./classes.ts";
import type { Scope } from "./scope.ts";
import { constant, kdoc, listFunction, literal, simpleName, withBody } from "./text.ts";

export function printEnum(shape: EnumShape<Named>, scope: Scope, nested: string[][]): string[] {
  const name = simpleName(shape.name);
  const isText = typeof shape.entries[0].value === "string";
  const entries = shape.entries.map((entry) => `${entry.name}(${constant(entry.value)}),`);
  const unknown = [
    ...kdoc("A value that the server added after this code was generated."),
    `${new Names([name, ...shape.entries.map(({ name }) => name)]).claim("Unknown", "Unrecognized")}(null),`,
    ";",
  ];
  // An entry may have the name of its own enum, and would hide it.
  const type = shape.entries.some((entry) => entry.name === name) ? scope.qualified(shape.name) : name;
  const serializer = [
    `public object Serializer : ${scope.use(isText ? "OpenEnumSerializer" : "OpenNumberEnumSerializer")}<${type}>(`,
    ...indented([`${literal(`${scope.packageName}.${shape.name}`)},`, "entries,", `${type}::rawValue,`]),
    ")",
  ];
  return [
    ...kdoc(shape.doc),
    `@${scope.use("Serializable")}(with = ${type}.Serializer::class)`,
    `public enum class ${name}(`,
    `    public val rawValue: ${scope.use(isText ? "String" : "Int")}?,`,
    ") {",
    ...indented(spaced([entries, unknown, ...nested, serializer])),
    "}",
  ];
}

/** The fields that every variant has under one name and type. */
function sharedFields({ name, key, variants }: SealedShape<Named>, scope: Scope): Field<Named>[] {
  const signature = (field: Field<Named>): string => `${field.key} ${field.name} ${scope.typeOfField(field, name)}`;
  const signatures = variants.map(({ fields }) => new Set(fields.map(signature)));
  const isShared = (field: Field<Named>): boolean => field.name !== memberName(key) && signatures.every((own) => own.has(signature(field)));
  return scope.options.sharedProperties && variants.length > 0 ? variants[0].fields.filter(isShared) : [];
}

export function printSealed(shape: SealedShape<Named>, scope: Scope, nested: string[][]): string[] {
  const fullName = shape.name;
  const name = simpleName(fullName);
  const shared = sharedFields(shape, scope);
  const supertype = { name, properties: new Set(shared.map(({ name }) => name)) };
  // A variant that is not known may lack them, so there they are null.
  const nullableType = (field: Field<Named>): string => scope.typeOfField(field, fullName).replace(/\??$/, "?");
  const properties = shared.map((field) => [...kdoc(field.doc), `public val ${field.name}: ${nullableType(field)}`]);
  const variants = shape.variants.map((variant) =>
    printClass({ fullName: `${fullName}.${variant.name}`, fields: variant.fields, doc: variant.doc, nested: [], supertype }, scope),
  );
  const tagName = memberName(shape.key);
  const unknown = withBody(
    [
      ...kdoc("A variant that the server added after this code was generated."),
      "public data class Unknown(",
      `    public val ${tagName}: ${scope.use("String")}?,`,
      `) : ${name}`,
    ],
    shared.map((field) => [`override val ${field.name}: ${nullableType(field)} get() = null`]),
  );
  const cases = shape.variants.map(
    (variant) => `${scope.use("Variant")}(${constant(variant.tag)}, ${variant.name}::class, ${variant.name}.serializer())`,
  );
  const serializer = withBody(
    [
      `public object Serializer : ${scope.use("OpenSealedSerializer")}<${name}>(`,
      ...indented([`${literal(`${scope.packageName}.${fullName}`)},`, `${literal(shape.key)},`, "::Unknown,"]),
      ")",
    ],
    [
      listFunction(`variants(): ${scope.use("List")}<${scope.use("Variant")}<out ${name}>>`, "listOf", cases),
      [`override fun tagOfUnknown(value: ${name}): ${scope.use("String")}? = (value as Unknown).${tagName}`],
    ],
  );
  return [
    ...kdoc(shape.doc),
    `@${scope.use("Serializable")}(with = ${name}.Serializer::class)`,
    ...withBody([`public sealed interface ${name}`], [...properties, ...variants, unknown, ...nested, serializer]),
  ];
}
