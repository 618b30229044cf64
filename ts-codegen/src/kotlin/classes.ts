import type { ClassShape, Declaration, EnumShape, Field, SealedShape, Tag } from "../model.ts";
import { pascalCase } from "../words.ts";
import { memberNames, Names, startingWithLetter } from "./names.ts";
import type { Scope } from "./scope.ts";
import { indented, kdoc, literal, spaced } from "./text.ts";

/** A JVM method takes 255 words of arguments, a Long or a Double takes two, and the serialization plugin adds its own. */
const FIELDS_PER_CLASS = 100;

export function printDeclaration(shape: Declaration, scope: Scope): string[] {
  if (shape.kind === "enum") return printEnum(shape, scope);
  return shape.kind === "sealed" ? printSealed(shape, scope) : printClass(scope.nameOf(shape), shape, scope);
}

function printClass(name: string, { fields, doc }: Pick<ClassShape, "fields" | "doc">, scope: Scope, supertype = ""): string[] {
  if (fields.length > FIELDS_PER_CLASS) return [...kdoc(doc), ...printInParts(name, fields, scope, supertype)];
  return [
    ...kdoc(doc),
    `@${scope.use("Serializable")}`,
    ...dataClass(name, fields, memberNames(fields.map(({ key }) => key)), scope, supertype),
  ];
}

function dataClass(name: string, fields: Field[], names: string[], scope: Scope, supertype = ""): string[] {
  if (fields.length === 0) return [`public data object ${name}${supertype}`];
  const properties = fields.flatMap(({ key, type, doc }, index) => {
    const serialName = names[index] === key ? "" : `@${scope.use("SerialName")}(${literal(key)}) `;
    return [...kdoc(doc), `${serialName}public val ${names[index]}: ${scope.type(type)}${type.isNullable ? " = null" : ""},`];
  });
  return [`public data class ${name}(`, ...indented(properties), `)${supertype}`];
}

function printInParts(name: string, fields: Field[], scope: Scope, supertype: string): string[] {
  const nested = new Names([name], scope.names);
  const parts = Array.from({ length: Math.ceil(fields.length / FIELDS_PER_CLASS) }, (_, index) => ({
    type: nested.claim(`Part${index + 1}`),
    property: `part${index + 1}`,
    range: [index * FIELDS_PER_CLASS, (index + 1) * FIELDS_PER_CLASS] as const,
  }));
  const names = memberNames(
    fields.map(({ key }) => key),
    parts.map(({ property }) => property),
  );
  const accessors = fields.map(({ type, doc }, index) => [
    ...kdoc(doc),
    `public val ${names[index]}: ${scope.type(type)} get() = ${parts[Math.floor(index / FIELDS_PER_CLASS)].property}.${names[index]}`,
  ]);
  const classes = parts.map(({ type, range }) => [
    `@${scope.use("OptIn")}(${scope.use("ExperimentalSerializationApi")}::class)`,
    `@${scope.use("JsonIgnoreUnknownKeys")}`,
    `@${scope.use("Serializable")}`,
    ...dataClass(type, fields.slice(...range), names.slice(...range), scope),
  ]);
  const [list, any] = [scope.use("List"), scope.use("Any")];
  const serializer = [
    `public object Serializer : ${scope.use("PartsSerializer")}<${name}>(${literal(`${scope.packageName}.${name}`)}) {`,
    ...indented(
      spaced([
        listFunction(
          `parts(): ${list}<${scope.use("KSerializer")}<*>>`,
          "listOf",
          parts.map(({ type }) => `${type}.serializer()`),
        ),
        listFunction(
          `join(parts: ${list}<${any}?>): ${name}`,
          name,
          parts.map(({ type }, index) => `parts[${index}] as ${type}`),
        ),
        listFunction(
          `split(value: ${name}): ${list}<${any}>`,
          "listOf",
          parts.map(({ property }) => `value.${property}`),
        ),
      ]),
    ),
    "}",
  ];
  return [
    `@${scope.use("Serializable")}(with = ${name}.Serializer::class)`,
    `public data class ${name}(`,
    ...indented(parts.map(({ type, property }) => `public val ${property}: ${type},`)),
    `)${supertype} {`,
    ...indented(spaced([...accessors, ...classes, serializer])),
    "}",
  ];
}

function listFunction(signature: string, callee: string, items: string[]): string[] {
  return [`override fun ${signature} = ${callee}(`, ...indented(items.map((item) => `${item},`)), ")"];
}

function printEnum(shape: EnumShape, scope: Scope): string[] {
  const name = scope.nameOf(shape);
  const names = new Names(["Serializer", "Companion", name]);
  const entries = shape.values.map((value) => `${names.claim(startingWithLetter(pascalCase(value), "Value"))}(${literal(value)}),`);
  const unknown = [
    ...kdoc("A value that the server added after this code was generated."),
    `${names.claim("Unknown", "Unrecognized")}(null),`,
    ";",
  ];
  const serializer = [
    `public object Serializer : ${scope.use("OpenEnumSerializer")}<${name}>(`,
    ...indented([`${literal(`${scope.packageName}.${name}`)},`, "entries,", `${name}::rawValue,`]),
    ")",
  ];
  return [
    ...kdoc(shape.doc),
    `@${scope.use("Serializable")}(with = ${name}.Serializer::class)`,
    `public enum class ${name}(`,
    `    public val rawValue: ${scope.use("String")}?,`,
    ") {",
    ...indented(spaced([entries, unknown, serializer])),
    "}",
  ];
}

function variantName(key: string, tag: Tag): string {
  if (typeof tag === "boolean") return `${tag ? "" : "Not"}${startingWithLetter(pascalCase(key), "Set")}`;
  return startingWithLetter(pascalCase(String(tag)), startingWithLetter(pascalCase(key), "Case"));
}

function printSealed(shape: SealedShape, scope: Scope): string[] {
  const name = scope.nameOf(shape);
  // A nested class would hide a type of the same name from the fields beside it.
  const nested = new Names([], scope.names);
  const names = shape.variants.map(({ tag }) => variantName(shape.key, tag)).map((own) => nested.claim(own, own + name));
  const variants = shape.variants.map((variant, index) => printClass(names[index], variant, scope, ` : ${name}`));
  const unknown = [
    ...kdoc("A variant that the server added after this code was generated."),
    "public data class Unknown(",
    `    public val ${memberNames([shape.key])[0]}: ${scope.use("String")}?,`,
    `) : ${name}`,
  ];
  const cases = shape.variants.map(
    ({ tag }, index) =>
      `${scope.use("Variant")}(${typeof tag === "string" ? literal(tag) : tag}, ${names[index]}::class, ${names[index]}.serializer())`,
  );
  const serializer = [
    `public object Serializer : ${scope.use("OpenSealedSerializer")}<${name}>(`,
    ...indented([`${literal(`${scope.packageName}.${name}`)},`, `${literal(shape.key)},`, "::Unknown,"]),
    ") {",
    ...indented(listFunction(`variants(): ${scope.use("List")}<${scope.use("Variant")}<out ${name}>>`, "listOf", cases)),
    "}",
  ];
  return [
    ...kdoc(shape.doc),
    `@${scope.use("Serializable")}(with = ${name}.Serializer::class)`,
    `public sealed interface ${name} {`,
    ...indented(spaced([...variants, unknown, serializer])),
    "}",
  ];
}
