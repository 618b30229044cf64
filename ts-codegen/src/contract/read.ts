import { checked, parseJson, readText, refusalFor } from "../json-file.ts";
import { type Contract, type Declaration, type Field, Refusal, type RouteModel, type Type } from "../model.ts";
import { variableSegments } from "../naming/names.ts";
import { KEYWORDS, TAKEN_CONTRACT_NAMES } from "../naming/reserved.ts";
import { segmentsOf } from "../paths.ts";
import { IDENTIFIER, printable } from "../words.ts";
import { type ContractFile, contractFile, type FieldEntry, FORMAT, type RouteEntry, type TypeEntry, VERSION } from "./schema.ts";
import { parseType } from "./type-text.ts";

/** @throws Refusal for a file that is no contract, a damaged one, or one of a later version. */
export const readContract = (path: string): Contract => parseContract(readText(path), path);

export function parseContract(text: string, path: string): Contract {
  const damaged = refusalFor(path, "is a damaged contract", "Restore it from version control, as it holds the names that apps use.");
  const json = parseJson(text, damaged) as { format?: unknown; version?: unknown } | null;
  if (json?.format !== FORMAT) throw new Refusal(`${printable(path)} is no contract. Give the file that app --contract wrote.`);
  if (typeof json.version === "number" && json.version > VERSION) {
    const versions = `has version ${json.version}, and this generator reads up to ${VERSION}`;
    throw new Refusal(`${printable(path)} is a newer contract: it ${versions}. Update turbo-stream-codegen.`);
  }
  return new ContractReader(checked(contractFile, json, damaged), damaged).read();
}

/** Links the entries of a file, and checks what a schema cannot. */
class ContractReader {
  readonly #declared = new Map<string, Declaration>();

  constructor(
    private readonly file: ContractFile,
    private readonly damaged: (problem: string) => Refusal,
  ) {}

  read(): Contract {
    const { basename, hasDataUrls, routes, types, retired } = this.file;
    const ofRoutes = routes.flatMap(({ name }) => [`${name}Route`, `${name}Page`]);
    const ofVariants = types.flatMap((type) => (type.kind === "sealed" ? type.variants.map(({ name }) => `${type.name}.${name}`) : []));
    this.#requireDistinct([...TAKEN_CONTRACT_NAMES, ...ofRoutes, ...ofVariants, ...types.map(({ name }) => name)], "the name");
    this.#requireDistinct(
      routes.map(({ id }) => id),
      "the route",
    );
    // Types refer to each other, so all exist before any is filled.
    for (const entry of types) this.#declared.set(entry.name, emptyDeclaration(entry));
    for (const entry of types) this.#fill(entry, this.#declared.get(entry.name) as Declaration);
    return {
      basename,
      hasDataUrls,
      routes: routes.map((entry) => this.#route(entry)),
      retired: new Map(retired.map(({ name, source }) => [name, source ?? ""])),
    };
  }

  #fill(entry: TypeEntry, shape: Declaration): void {
    if (entry.kind === "enum")
      this.#requireDistinctMembers<{ name: string; value: unknown }>(entry.entries, ({ value }) => value, entry.name);
    if ("fields" in entry && shape.kind === "class") shape.fields = this.#fields(entry.fields, entry.name);
    if (entry.kind === "tuple" && entry.fields.some(({ key }, index) => key !== String(index))) {
      throw this.damaged(`the keys of the tuple ${entry.name} are not its positions`);
    }
    if (entry.kind === "sealed" && shape.kind === "sealed") {
      this.#requireDistinctMembers(entry.variants, ({ tag }) => tag, entry.name);
      shape.variants = entry.variants.map((variant) => ({ ...variant, fields: this.#fields(variant.fields, entry.name) }));
    }
  }

  #fields(entries: FieldEntry[], owner: string): Field[] {
    const fields = entries.map((entry) => ({ ...entry, name: entry.name ?? entry.key, type: this.#type(entry.type, owner) }));
    const unnamed = fields.find(({ name }) => !IDENTIFIER.test(name) || KEYWORDS.has(name));
    if (unnamed) throw this.damaged(`the field ${printable(unnamed.key, 60)} of ${owner} has no name`);
    this.#requireDistinctMembers(fields, ({ key }) => key, owner);
    return fields;
  }

  #route(entry: RouteEntry): RouteModel {
    const { id, name, path, parameters = [], loader, action, form, query } = entry;
    const owner = `the route ${printable(id)}`;
    const segments = path === undefined ? undefined : segmentsOf(path, []);
    const places = (list: { segment: number }[]): string => String(list.map(({ segment }) => segment).sort());
    if (places(parameters) !== places(variableSegments(segments ?? [])))
      throw this.damaged(`the parameters of ${owner} do not fit its path`);
    const typeOf = (part?: { type?: string }): Type | undefined => (part?.type === undefined ? undefined : this.#type(part.type, owner));
    const inputs = { form: typeOf(form), query: typeOf(query) };
    if (Object.values(inputs).some((type) => type && type.shape.kind !== "class"))
      throw this.damaged(`a form or query of ${owner} is no class`);
    return {
      id,
      name,
      segments,
      parameters,
      isIndex: entry.isIndex ?? false,
      parents: entry.parents ?? [],
      hasLoader: loader !== undefined,
      hasAction: action !== undefined,
      loader: typeOf(loader),
      action: typeOf(action),
      ...inputs,
      sources: { form: form?.source, query: query?.source },
      doc: entry.doc,
    };
  }

  #type(text: string, owner: string): Type {
    const type = parseType(text, this.#declared);
    if (!type) throw this.damaged(`${owner} has the type ${printable(text, 80)}, which it does not declare`);
    return type;
  }

  #requireDistinctMembers<T extends { name: string }>(members: T[], keyOf: (member: T) => unknown, owner: string): void {
    this.#requireDistinct(members.map(keyOf), `in ${owner}, the member`);
    this.#requireDistinct(
      members.map(({ name }) => name),
      `in ${owner}, the name`,
    );
  }

  #requireDistinct(values: unknown[], what: string): void {
    const seen = new Set<unknown>();
    for (const value of values) {
      if (seen.has(value)) throw this.damaged(`${what} ${printable(String(value), 100)} is used twice`);
      seen.add(value);
    }
  }
}

function emptyDeclaration(entry: TypeEntry): Declaration {
  const { name, source, renamedFrom, replacement, doc } = entry;
  const named = { name, names: [source ?? name], isDeclared: source !== undefined, renamedFrom, replacement, doc };
  if (entry.kind === "enum") return { ...named, kind: "enum", entries: entry.entries };
  if (entry.kind === "sealed") return { ...named, kind: "sealed", key: entry.key, variants: [] };
  return { ...named, kind: "class", isTuple: entry.kind === "tuple", fields: [] };
}
