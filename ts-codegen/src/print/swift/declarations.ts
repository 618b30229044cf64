import type { EnumShape, Field, Named, SealedShape } from "../../model/model.ts";
import { uncapitalized } from "../../support/words.ts";
import { indented } from "../lines.ts";
import type { Member } from "../nesting.ts";
import { isIdentifiable } from "./conformances.ts";
import { formPair } from "./forms.ts";
import type { Scope } from "./scope.ts";
import { block, docComment, identifiers, literal } from "./text.ts";

interface StructText {
  fullName: string;
  name: string;
  fields: readonly Field<Named>[];
  doc?: string;
  isClass?: boolean;
  isTuple?: boolean;
  isEquatable: boolean;
  /** It is sent as a form or a query. */
  isInput?: boolean;
  /** It is sent inside a form, and may hold a file, which cannot be decoded. */
  isOnlySent?: boolean;
}

export function printNested(owner: string, scope: Scope): string[][] {
  return scope.nesting.membersOf(owner).map((member) => printMember(member, scope));
}

export function printMember({ fullName, name, shape }: Member, scope: Scope): string[] {
  const nested = printNested(fullName, scope);
  if (!shape) return block(`public enum ${name}`, ...nested);
  if (shape.kind === "enum") return printEnum(name, shape, nested);
  if (shape.kind === "sealed") return printSealed(name, shape, scope, nested);
  const isInput = scope.inputs.has(shape);
  const roles = {
    isClass: scope.classes.has(shape),
    isEquatable: scope.equatables.has(shape),
    isInput,
    isOnlySent: isInput && !scope.wholeInputs.has(shape),
  };
  return printStruct({ ...shape, fullName, name, ...roles }, scope, nested);
}

const propertiesOf = (fields: readonly Field<Named>[]): string[] =>
  identifiers(
    fields.map(({ name }) => name),
    ["formFields"],
  );

/** A comment, as Swift would warn of the attribute in the type's own initializers. */
const deprecationOf = ({ deprecation }: Field): string[] =>
  deprecation === undefined ? [] : docComment(`- Warning: Deprecated. ${deprecation}`);

function protocolsOf({ fields, isEquatable, isInput, isOnlySent }: StructText): string[] {
  return [
    ...(isOnlySent ? [] : ["TurboStream.RouteDecodable"]),
    ...(isInput ? ["FormFields"] : []),
    ...(isEquatable ? ["TurboStream.GeneratedEquatable"] : []),
    ...(isIdentifiable(fields) ? ["TurboStream.GeneratedIdentifiable"] : []),
  ];
}

function printStruct(text: StructText, scope: Scope, nested: string[][]): string[] {
  const { fullName, name, fields, doc, isClass, isTuple, isInput, isOnlySent } = text;
  const names = propertiesOf(fields);
  const types = fields.map((field) => scope.typeOfField(field, fullName));
  const properties = fields.flatMap((field, index) => [
    ...docComment(field.doc),
    ...deprecationOf(field),
    `public let ${names[index]}: ${types[index]}`,
  ]);
  const parameters = fields.map(({ type }, index) => `${names[index]}: ${types[index]}${type.isNullable ? " = nil" : ""}`);
  const assignments = names.map((property) => `self.${property} = ${property}`);
  const readings = fields.map(({ key, type, mayBeFalse }, index) => {
    const method = mayBeFalse ? "decodeUnlessFalse" : type.isNullable ? "decodeIfPresent" : "decode";
    return `self.${names[index]} = try fields.${method}(${isTuple ? `at: ${key}` : literal(key)})`;
  });
  const pairs = fields.map((field, index) => formPair(field, `self.${names[index]}`));
  const decoding = block(
    "public init(from decoder: any Decoder) throws",
    fields.length > 0 ? ["let fields = Fields(decoder)", ...readings] : [],
  );
  return [
    ...docComment(doc),
    ...block(
      `public ${isClass ? "final class" : "struct"} ${name}: ${protocolsOf(text).join(", ")}`,
      properties,
      block(`public init(${parameters.join(", ")})`, assignments),
      isOnlySent ? [] : decoding,
      isInput ? block("public var formFields: [(String, any FormValue)]", ["[", ...indented(pairs), "]"]) : [],
      ...nested,
    ),
  ];
}

const casesOf = (members: readonly Named[]): string[] =>
  identifiers(members.map(({ name }) => name).map(uncapitalized), ["unknown", "rawValue", "none"]);

function printEnum(name: string, { entries, doc }: EnumShape<Named>, nested: string[][]): string[] {
  const cases = casesOf(entries);
  const rawType = typeof entries[0].value === "string" ? "String" : "Double";
  const values = entries.map(({ value }) => (typeof value === "string" ? literal(value) : String(value)));
  const switching = (subject: string, lines: string[]): string[] => [`switch ${subject} {`, ...lines, "}"];
  return [
    ...docComment(doc),
    ...block(
      `public enum ${name}: OpenEnum, TurboStream.GeneratedCaseIterable`,
      [
        ...cases.map((own) => `case ${own}`),
        "/// A value that the server added after this code was generated.",
        `case unknown(${rawType})`,
      ],
      block("public static func knownCases() -> [Self]", [`[${cases.map((own) => `.${own}`).join(", ")}]`]),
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

function printSealed(name: string, shape: SealedShape<Named>, scope: Scope, nested: string[][]): string[] {
  const { variants, key, doc } = shape;
  const cases = casesOf(variants);
  const isEquatable = scope.equatables.has(shape);
  const structs = variants.map((variant) =>
    printStruct({ ...variant, name: variant.name, fullName: `${shape.name}.${variant.name}`, isEquatable }, scope, []),
  );
  const readings = variants.map(
    ({ tag, name: type }, index) => `case ${literal(String(tag))}: self = .${cases[index]}(try ${type}(from: decoder))`,
  );
  return [
    ...docComment(doc),
    ...block(
      `public indirect enum ${name}: TurboStream.RouteDecodable${isEquatable ? ", TurboStream.GeneratedEquatable" : ""}`,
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
