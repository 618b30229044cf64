// The contract as a file. This is a stored format: a change that an older generator would misread needs a new version.
import { z } from "zod";
import { ENCODINGS, FORM_SOURCES, METHODS, SPELLINGS } from "../model/model.ts";
import { KEYWORDS } from "../naming/reserved.ts";
import { IDENTIFIER } from "../support/words.ts";

export const FORMAT = "turbo-stream-contract";
export const VERSION = 3;

// Names are printed as code, so nothing else may pass for one.
const isName = (text: string): boolean => IDENTIFIER.test(text) && !KEYWORDS.has(text);
const name = z.string().refine(isName, "Expected a name");
export const typeName = z.string().refine((text) => text.split(".").every(isName) && text.length < 1000, "Expected a type's name");
const qualifiedName = z
  .string()
  .regex(/^[\p{L}_][\p{L}\d_]*(\.[\p{L}_][\p{L}\d_]*)*$/u, "Expected a type's name, such as com.example.Money");
export const replacement = z.strictObject({ kotlin: qualifiedName.optional(), swift: qualifiedName.optional() });

const doc = z.string().optional();
const flag = z.boolean().optional();
const type = z.string().max(4000);

const tag = z.union([z.string(), z.number(), z.boolean()]);
/** The hashes of the steps, with a space between each two. */
const steps = z.string().optional();
const rules = z.array(z.string()).optional();

const field = z.strictObject({
  key: z.string(),
  /** Absent if it is the key. */
  name: name.optional(),
  type,
  mayBeFalse: flag,
  isAssumedWhole: flag,
  replacement: replacement.optional(),
  spelling: z.enum(SPELLINGS).optional(),
  sendsNull: flag,
  wire: z.enum(["indexed", "json"]).optional(),
  cannotBeEmpty: flag,
  isGuessed: flag,
  rules,
  deprecation: doc,
  doc,
});

const named = {
  name: typeName,
  /** Its name in TypeScript, if it has one. */
  source: z.string().optional(),
  renamedFrom: typeName.optional(),
  replacement: replacement.optional(),
  doc,
};

/** An entry's name in a TypeScript enum. */
const label = z.string().optional();

const declaration = z.discriminatedUnion("kind", [
  z.strictObject({ ...named, kind: z.enum(["class", "tuple"]), fields: z.array(field) }),
  z.strictObject({
    ...named,
    kind: z.literal("enum"),
    entries: z.union([
      z.array(z.strictObject({ value: z.string(), name, label })).min(1),
      z.array(z.strictObject({ value: z.int32(), name, label })).min(1),
    ]),
  }),
  z.strictObject({
    ...named,
    kind: z.literal("sealed"),
    key: z.string(),
    variants: z.array(z.strictObject({ tag, name, doc, fields: z.array(field) })),
  }),
]);

/** Its type is absent if it has no data. */
const handler = z.strictObject({ type: type.optional(), isPartlyUntyped: flag }).optional();
/** Its source is absent if the generator found it without a setting. */
const input = z.strictObject({ type, source: z.string().optional() }).optional();

const submission = z.strictObject({
  name,
  intent: z.strictObject({ key: z.string(), value: z.string() }).optional(),
  method: z.enum(METHODS).optional(),
  encoding: z.enum(ENCODINGS),
  constants: z.array(z.strictObject({ key: z.string(), value: tag })).optional(),
  fields: z.array(field),
  rules,
  source: z.enum(FORM_SOURCES).optional(),
  unsendable: z.array(z.string()).optional(),
  incomplete: z.string().optional(),
  isMarked: flag,
  steps,
});

/** A route of the router's configuration. Parents come before their children, and siblings are in the router's order. */
const treeEntry = z.strictObject({
  id: z.string(),
  parent: z.string().optional(),
  path: z.string().max(4000).optional(),
  index: flag,
  caseSensitive: flag,
});

const route = z.strictObject({
  id: z.string(),
  name,
  /** Absent for a route that is no page. */
  path: z.string().optional(),
  isIndex: flag,
  parents: z.array(z.string()).optional(),
  parameters: z.array(z.strictObject({ segment: z.int(), name })).optional(),
  loader: handler,
  action: handler,
  form: input,
  query: input,
  submissions: z.array(submission).optional(),
  escapes: z.array(z.strictObject({ input: z.enum(["body", "query"]), reason: z.string() })).optional(),
  bodySteps: steps,
  querySteps: steps,
  doc,
});

export const contractFile = z.strictObject({
  format: z.literal(FORMAT),
  /** Each version only adds to the one before, so one schema reads all. */
  version: z.literal([1, 2, VERSION]),
  basename: z.string(),
  hasDataUrls: z.boolean(),
  staticStyle: z.enum(["ReactRouter7", "ReactRouter8"]).optional(),
  routes: z.array(route),
  tree: z.array(treeEntry).optional(),
  otherPaths: z.array(z.string()).optional(),
  omitted: z.array(z.string()).optional(),
  types: z.array(declaration),
  retired: z.array(z.strictObject({ name: typeName, source: z.string().optional() })),
});

export type ContractFile = z.infer<typeof contractFile>;
export type FieldEntry = z.infer<typeof field>;
export type RouteEntry = z.infer<typeof route>;
export type TypeEntry = z.infer<typeof declaration>;
