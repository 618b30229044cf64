import {
  type Contract,
  type Declaration,
  type Field,
  type Named,
  namesOf,
  type Parameter,
  Refusal,
  type Route,
  type RouteTree,
  type Step,
  type Submission,
  type Type,
} from "../model/model.ts";
import { parametersOf, segmentsOf } from "../model/paths.ts";
import { KEYWORDS, TAKEN_CONTRACT_NAMES } from "../naming/reserved.ts";
import { checked, parseJson, refusalFor } from "../support/json-file.ts";
import { IDENTIFIER, printable } from "../support/words.ts";
import { type ContractFile, contractFile, type FieldEntry, FORMAT, type RouteEntry, type TypeEntry, VERSION } from "./schema.ts";
import { parseType } from "./type-text.ts";

/** @throws Refusal for a file that is no contract, a damaged one, or one of a later version. */
export function parseContract(text: string, path: string): Contract {
  const damaged = refusalFor(path, "is a damaged contract", "Restore it from version control, as it holds the names that apps use.");
  const json = parseJson(text, damaged) as { format?: unknown; version?: unknown } | null;
  if (json?.format !== FORMAT) throw new Refusal(`${printable(path)} is no contract. Give the file that app --contract wrote.`);
  if (typeof json.version === "number" && json.version > VERSION) {
    const versions = `has version ${json.version}, and this generator reads up to ${VERSION}`;
    throw new Refusal(`${printable(path)} is a newer contract: it ${versions}. Update turbo-stream-codegen, or the Gradle plugin.`);
  }
  return { ...new ContractReader(checked(contractFile, json, damaged), damaged).read(), name: nameOf(JSON.stringify(json)) };
}

/** FNV-1a, as the Gradle plugin runs this without Node's crypto. */
function nameOf(content: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < content.length; index++) hash = Math.imul(hash ^ content.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, "0");
}

const MAX_ROUTE_DEPTH = 100;

type TreeEntry = NonNullable<ContractFile["tree"]>[number];

/** An older contract has only whole paths. An index route at its parent's path is put inside it, as it then ranks as it did. */
function treeOfPages(routes: RouteEntry[], otherPaths: string[]): TreeEntry[] {
  const pages = routes.filter(({ path }) => path !== undefined).sort((a, b) => Number(a.isIndex ?? false) - Number(b.isIndex ?? false));
  const entries = pages.map(({ id, path, isIndex, parents }): TreeEntry => {
    const parent = isIndex ? pages.find((other) => other.path === path && !other.isIndex && parents?.includes(other.id))?.id : undefined;
    return parent === undefined
      ? { id, path: isIndex ? `${path}/`.replace("//", "/") : path, index: isIndex }
      : { id, parent, index: true };
  });
  return [...entries, ...otherPaths.map((path) => ({ id: path, path }))];
}

const stepsOf = (text: string | undefined): Step[] | undefined => text?.split(" ").flatMap((hash) => (hash ? [{ hash }] : []));

/** Links the entries of a file, and checks what a schema cannot. */
class ContractReader {
  readonly #declared = new Map<string, Declaration<Named>>();

  constructor(
    private readonly file: ContractFile,
    private readonly damaged: (problem: string) => Refusal,
  ) {}

  read(): Contract {
    const { version, basename, hasDataUrls, staticStyle, routes, otherPaths = [], omitted = [], types, retired } = this.file;
    const ofRoutes = routes.flatMap(({ name }) => [`${name}Route`, `${name}Page`]);
    const ofVariants = types.flatMap((type) => (type.kind === "sealed" ? type.variants.map(({ name }) => `${type.name}.${name}`) : []));
    this.#requireDistinct([...TAKEN_CONTRACT_NAMES, ...ofRoutes, ...ofVariants, ...types.map(({ name }) => name)], "the name");
    this.#requireDistinct(
      routes.map(({ id }) => id),
      "the route",
    );
    // Types refer to each other, so all exist before any is filled.
    for (const entry of types) this.#declared.set(entry.name, {} as Declaration<Named>);
    for (const entry of types) Object.assign(this.#declared.get(entry.name) ?? {}, this.#declaration(entry));
    return {
      version,
      site: { basename, hasDataUrls, staticStyle },
      tree: this.#tree(this.file.tree ?? treeOfPages(routes, otherPaths)),
      otherPaths,
      omitted,
      routes: routes.map((entry) => this.#route(entry)),
      retired: new Map(retired.map(({ name, source }) => [name, source ?? ""])),
    };
  }

  #tree(entries: TreeEntry[]): RouteTree[] {
    const top: RouteTree[] = [];
    const nodes = new Map<string, { node: RouteTree; depth: number }>();
    for (const { parent, ...node } of entries) {
      const owner = parent === undefined ? undefined : nodes.get(parent);
      const depth = (owner?.depth ?? 0) + 1;
      if ((parent !== undefined && !owner) || depth > MAX_ROUTE_DEPTH)
        throw this.damaged(`the route ${printable(node.id)} has no place in the tree`);
      if (owner) owner.node.children ??= [];
      (owner?.node.children ?? top).push(node);
      nodes.set(node.id, { node, depth });
    }
    return top;
  }

  #declaration(entry: TypeEntry): Declaration<Named> {
    if (entry.kind === "enum") {
      this.#requireDistinctMembers<{ name: string; value: unknown }>(entry.entries, ({ value }) => value, entry.name);
      return entry;
    }
    if (entry.kind === "sealed") {
      this.#requireDistinctMembers(entry.variants, ({ tag }) => tag, entry.name);
      return { ...entry, variants: entry.variants.map((variant) => ({ ...variant, fields: this.#fields(variant.fields, entry.name) })) };
    }
    const isTuple = entry.kind === "tuple";
    if (isTuple && entry.fields.some(({ key }, index) => key !== String(index))) {
      throw this.damaged(`the keys of the tuple ${entry.name} are not its positions`);
    }
    return { ...entry, kind: "class", isTuple, fields: this.#fields(entry.fields, entry.name) };
  }

  #fields(entries: FieldEntry[], owner: string): Field<Named>[] {
    const fields = entries.map((entry) => ({ ...entry, name: entry.name ?? entry.key, type: this.#type(entry.type, owner) }));
    const unnamed = fields.find(({ name }) => !IDENTIFIER.test(name) || KEYWORDS.has(name));
    if (unnamed) throw this.damaged(`the field ${printable(unnamed.key, 60)} of ${owner} has no name`);
    this.#requireDistinctMembers(fields, ({ key }) => key, owner);
    return fields;
  }

  #route(entry: RouteEntry): Route<Named> {
    const { id, name, path, loader, action, form, query } = entry;
    const owner = `the route ${printable(id)}`;
    const segments = path === undefined ? undefined : segmentsOf(path, []);
    const typeOf = (part?: { type?: string }): Type<Named> | undefined =>
      part?.type === undefined ? undefined : this.#type(part.type, owner);
    const inputs = { form: typeOf(form), query: typeOf(query) };
    if (Object.values(inputs).some((type) => type && type.shape.kind !== "class"))
      throw this.damaged(`a form or query of ${owner} is no class`);
    return {
      id,
      name,
      segments,
      parameters: this.#parameters(entry.parameters ?? [], parametersOf(segments), owner),
      isIndex: entry.isIndex ?? false,
      parents: entry.parents ?? [],
      hasLoader: loader !== undefined,
      hasAction: action !== undefined,
      loader: typeOf(loader),
      action: typeOf(action),
      ...inputs,
      sources: { form: form?.source, query: query?.source },
      submissions: this.#submissions(entry.submissions ?? [], owner),
      escapes: entry.escapes ?? [],
      steps: { body: stepsOf(entry.bodySteps), query: stepsOf(entry.querySteps) },
      untypedResponses: (["loader", "action"] as const).filter((part) => entry[part]?.isPartlyUntyped),
      doc: entry.doc,
    };
  }

  #parameters(entries: NonNullable<RouteEntry["parameters"]>, ofPath: Parameter[], owner: string): Parameter<Named>[] {
    const parameters = entries.flatMap(({ segment, name }) => ofPath.flatMap((own) => (own.segment === segment ? [{ ...own, name }] : [])));
    if (parameters.length !== entries.length || new Set(parameters.map(({ segment }) => segment)).size !== ofPath.length) {
      throw this.damaged(`the parameters of ${owner} do not fit its path`);
    }
    this.#requireDistinctMembers(parameters, ({ segment }) => segment, owner);
    return parameters;
  }

  #submissions(entries: NonNullable<RouteEntry["submissions"]>, owner: string): Submission<Named>[] {
    this.#requireDistinct(namesOf(entries), `in ${owner}, the name`);
    return entries.map((entry) => ({
      constants: [],
      rules: [],
      ...entry,
      fields: this.#fields(entry.fields, owner),
      steps: stepsOf(entry.steps),
    }));
  }

  #type(text: string, owner: string): Type<Named> {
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
