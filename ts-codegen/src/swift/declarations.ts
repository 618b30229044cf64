import { indented } from "../lines.ts";
import { type EnumShape, type Field, nameOf, type SealedShape } from "../model.ts";
import type { Member } from "../nesting.ts";
import { uncapitalized } from "../words.ts";
import type { Scope } from "./scope.ts";
import { block, docComment, identifiers, literal } from "./text.ts";

interface StructText {
  fullName: string;
  name: string;
  fields: Field[];
  doc?: string;
  isClass?: boolean;
  isTuple?: boolean;
  /** It is sent as a form or a query. */
  isInput?: boolean;
}

export function printNested(owner: string, scope: Scope): string[][] {
  return scope.nesting.membersOf(owner).map((member) => printMember(member, scope));
}

export function printMember({ fullName, name, shape }: Member, scope: Scope): string[] {
  const nested = printNested(fullName, scope);
  if (!shape) return block(`public enum ${name}`, ...nested);
  if (shape.kind === "enum") return printEnum(name, shape, nested);
  if (shape.kind === "sealed") return printSealed(name, shape, scope, nested);
  return printStruct({ ...shape, fullName, name, isClass: scope.classes.has(shape), isInput: scope.inputs.has(shape) }, scope, nested);
}

const propertiesOf = (fields: Field[]): string[] => identifiers(fields.map(nameOf), ["formFields"]);

function printStruct({ fullName, name, fields, doc, isClass, isTuple, isInput }: StructText, scope: Scope, nested: string[][]): string[] {
  const names = propertiesOf(fields);
  const types = fields.map((field) => scope.typeOfField(field, fullName));
  const properties = fields.flatMap((field, index) => [...docComment(field.doc), `public let ${names[index]}: ${types[index]}`]);
  const parameters = fields.map(({ type }, index) => `${names[index]}: ${types[index]}${type.isNullable ? " = nil" : ""}`);
  const assignments = names.map((property) => `self.${property} = ${property}`);
  const readings = fields.map(({ key, type, mayBeFalse }, index) => {
    const method = mayBeFalse ? "decodeUnlessFalse" : type.isNullable ? "decodeIfPresent" : "decode";
    return `self.${names[index]} = try fields.${method}(${isTuple ? `at: ${key}` : literal(key)})`;
  });
  const pairs = fields.map(({ key }, index) => `(${literal(key)}, self.${names[index]}),`);
  return [
    ...docComment(doc),
    ...block(
      `public ${isClass ? "final class" : "struct"} ${name}: Decodable, Sendable${isInput ? ", FormFields" : ""}`,
      properties,
      block(`public init(${parameters.join(", ")})`, assignments),
      block("public init(from decoder: any Decoder) throws", fields.length > 0 ? ["let fields = Fields(decoder)", ...readings] : []),
      isInput ? block("public var formFields: [(String, any FormValue)]", ["[", ...indented(pairs), "]"]) : [],
      ...nested,
    ),
  ];
}

const casesOf = (members: { name?: string }[]): string[] =>
  identifiers(members.map(nameOf).map(uncapitalized), ["unknown", "rawValue", "none"]);

function printEnum(name: string, { entries, doc }: EnumShape, nested: string[][]): string[] {
  const cases = casesOf(entries);
  const rawType = typeof entries[0].value === "string" ? "String" : "Double";
  const values = entries.map(({ value }) => (typeof value === "string" ? literal(value) : String(value)));
  const switching = (subject: string, lines: string[]): string[] => [`switch ${subject} {`, ...lines, "}"];
  return [
    ...docComment(doc),
    ...block(
      `public enum ${name}: OpenEnum`,
      [
        ...cases.map((own) => `case ${own}`),
        "/// A value that the server added after this code was generated.",
        `case unknown(${rawType})`,
      ],
      block(
        `public init(rawValue: ${rawType})`,
        switching("rawValue", [
          ...cases.map((own, index) => `case ${values[index]}: self = .${own}`),
          "default: self = .unknown(rawValue)",
        ]),
      ),
      block(
        `public var rawValue: ${rawType}`,
        switching("self", [...cases.map((own, index) => `case .${own}: ${values[index]}`), "case .unknown(let value): value"]),
      ),
      ...nested,
    ),
  ];
}

function printSealed(name: string, shape: SealedShape, scope: Scope, nested: string[][]): string[] {
  const { variants, key, doc } = shape;
  const cases = casesOf(variants);
  const structs = variants.map((variant) =>
    printStruct({ ...variant, name: nameOf(variant), fullName: `${shape.name}.${variant.name}` }, scope, []),
  );
  const readings = variants.map(
    ({ tag, name: type }, index) => `case ${literal(String(tag))}: self = .${cases[index]}(try ${type}(from: decoder))`,
  );
  return [
    ...docComment(doc),
    ...block(
      `public indirect enum ${name}: Decodable, Sendable`,
      [
        ...variants.map((variant, index) => `case ${cases[index]}(${variant.name})`),
        "/// A variant that the server added after this code was generated, with its tag.",
        "case unknown(String?)",
      ],
      block("public init(from decoder: any Decoder) throws", [
        `switch try Fields(decoder).tag(${literal(key)}) {`,
        ...readings,
        "case let tag: self = .unknown(tag)",
        "}",
      ]),
      ...structs,
      ...nested,
    ),
  ];
}
