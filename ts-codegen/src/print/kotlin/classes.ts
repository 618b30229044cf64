import type { Field, Named } from "../../model/model.ts";
import { FIELDS_PER_CLASS, Names, partNames } from "../../naming/names.ts";
import { capitalized } from "../../support/words.ts";
import { indented, spaced } from "../lines.ts";
import { printWriteFields } from "./forms.ts";
import type { Scope } from "./scope.ts";
import { kdoc, listFunction, literal, simpleName, withBody } from "./text.ts";

export interface ClassText {
  fullName: string;
  fields: readonly Field<Named>[];
  doc?: string;
  /** The printed types inside it. */
  nested: string[][];
  /** The interface that it implements, and the names of that interface's properties. */
  supertype?: { name: string; properties: Set<string> };
}

export function printClass(text: ClassText, scope: Scope): string[] {
  if (text.fields.length > FIELDS_PER_CLASS) return printInParts(text, scope);
  return [...kdoc(text.doc), `@${scope.use("Serializable")}`, ...dataClass(text, scope)];
}

/** A class that an app sends. That of a form or a query is also serializable, so that a screen can save it. */
export function printInputClass(text: ClassText, isSerializable: boolean, scope: Scope): string[] {
  const supertype = { name: scope.use("FormFields"), properties: new Set<string>() };
  const input = { ...text, supertype, nested: [printWriteFields(text.fields, scope), ...text.nested] };
  return isSerializable ? printClass(input, scope) : [...kdoc(text.doc), ...dataClass(input, scope, false)];
}

const extending = ({ supertype }: ClassText): string => (supertype ? ` : ${supertype.name}` : "");

const modifiersOf = (field: Field<Named>, { supertype }: ClassText): string =>
  supertype?.properties.has(field.name) ? "override" : "public";

const falseReaderOf = (field: Field<Named>): string => `${capitalized(field.name)}OrFalseSerializer`;

function deprecationOf({ deprecation }: Field, scope: Scope): string[] {
  if (deprecation === undefined) return [];
  return [`@${scope.use("Deprecated")}(${literal(deprecation.slice(0, 100) || "The server may stop sending this.")})`];
}

function dataClass(text: ClassText, scope: Scope, hasKeys = true): string[] {
  const { fullName, fields, nested } = text;
  if (fields.length === 0) return withBody([`public data object ${simpleName(fullName)}${extending(text)}`], nested);
  const properties = fields.flatMap((field) => {
    const serialName = hasKeys && field.name !== field.key ? `@${scope.use("SerialName")}(${literal(field.key)}) ` : "";
    const reader = field.mayBeFalse ? [`@${scope.use("Serializable")}(with = ${falseReaderOf(field)}::class)`] : [];
    const declaration = `${modifiersOf(field, text)} val ${field.name}: ${scope.typeOfField(field, fullName)}`;
    return [
      ...kdoc(field.doc),
      ...deprecationOf(field, scope),
      ...reader,
      `${serialName}${declaration}${field.type.isNullable ? " = null" : ""},`,
    ];
  });
  const readers = fields
    .filter(({ mayBeFalse }) => mayBeFalse)
    .map((field) => {
      const type = scope.typeOfField(field, fullName).replace(/\?$/, "");
      return [
        `public object ${falseReaderOf(field)} : ${scope.use("FalseAsNullSerializer")}<${type}>({ ${scope.use("serializer")}<${type}>() })`,
      ];
    });
  return withBody([`public data class ${simpleName(fullName)}(`, ...indented(properties), `)${extending(text)}`], [...nested, ...readers]);
}

interface Part {
  type: string;
  property: string;
  serializer: string;
}

/** A serializer that reads a class as a list of `parts`. */
function partsSerializer(base: string, fullName: string, parts: Part[], scope: Scope): string[] {
  const [name, list, any] = [simpleName(fullName), scope.use("List"), scope.use("Any")];
  const casts = parts.map(({ type }, index) => `parts[${index}] as ${type}`);
  const functions = [
    listFunction(
      `parts(): ${list}<${scope.use("KSerializer")}<*>>`,
      "listOf",
      parts.map(({ serializer }) => serializer),
    ),
    [
      ...(casts.some((cast) => cast.includes("<")) ? [`@${scope.use("Suppress")}("UNCHECKED_CAST")`] : []),
      ...listFunction(`join(parts: ${list}<${any}?>): ${name}`, name, casts),
    ],
    listFunction(
      `split(value: ${name}): ${list}<${any}${base === "TupleSerializer" ? "?" : ""}>`,
      "listOf",
      parts.map(({ property }) => `value.${property}`),
    ),
  ];
  return withBody([`public object Serializer : ${scope.use(base)}<${name}>(${literal(`${scope.packageName}.${fullName}`)})`], functions);
}

export function printTuple(text: ClassText, scope: Scope): string[] {
  const { fullName, fields, doc, nested } = text;
  const parts = fields.map((field) => {
    const type = scope.typeOfField(field, fullName);
    return { type, property: field.name, serializer: `${scope.use("serializer")}<${type}>()` };
  });
  return [
    ...kdoc(doc),
    `@${scope.use("Serializable")}(with = ${simpleName(fullName)}.Serializer::class)`,
    ...dataClass({ ...text, nested: [...nested, partsSerializer("TupleSerializer", fullName, parts, scope)] }, scope, false),
  ];
}

function printInParts(text: ClassText, scope: Scope): string[] {
  const { fullName, fields, doc, nested } = text;
  const name = simpleName(fullName);
  const names = new Names([name, ...scope.nesting.membersOf(fullName).map((member) => member.name)], scope.topLevel);
  const parts = partNames(fields.length).map((property) => {
    const type = names.claim(capitalized(property));
    return { type, property, serializer: `${type}.serializer()` };
  });
  const accessors = fields.map((field, index) => {
    const value = `${parts[Math.floor(index / FIELDS_PER_CLASS)].property}.${field.name}`;
    return [
      ...kdoc(field.doc),
      ...deprecationOf(field, scope),
      `${modifiersOf(field, text)} val ${field.name}: ${scope.typeOfField(field, fullName)} get() = ${value}`,
    ];
  });
  const classes = parts.map(({ type }, index) => {
    const own = fields.slice(index * FIELDS_PER_CLASS, (index + 1) * FIELDS_PER_CLASS);
    return [
      `@${scope.use("OptIn")}(${scope.use("ExperimentalSerializationApi")}::class)`,
      `@${scope.use("JsonIgnoreUnknownKeys")}`,
      `@${scope.use("Serializable")}`,
      ...dataClass({ fullName: `${fullName}.${type}`, fields: own, nested: [] }, scope),
    ];
  });
  return [
    ...kdoc(doc),
    `@${scope.use("Serializable")}(with = ${name}.Serializer::class)`,
    `public data class ${name}(`,
    ...indented(parts.map(({ type, property }) => `public val ${property}: ${type},`)),
    `)${extending(text)} {`,
    ...indented(spaced([...accessors, ...classes, ...nested, partsSerializer("PartsSerializer", fullName, parts, scope)])),
    "}",
  ];
}
