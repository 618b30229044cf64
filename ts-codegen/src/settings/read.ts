import { existsSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { replacement, typeName } from "../contract/schema.ts";
import { type DeclaredForm, PARSERS, type Refusal } from "../model/model.ts";
import { checked, parseJson, refusalFor } from "../support/json-file.ts";
import { readText } from "../support/text-file.ts";

export const SETTINGS_FILE = "turbo-stream.settings.json";

const selectors = z.array(z.string()).default([]);
const source = z.string().regex(/^[^#]+#[\w$]+$/, "Expected FILE#NAME, such as app/forms.ts#CommentForm");
const form = z.union([source, z.strictObject({ schema: source, parser: z.enum(PARSERS).optional() })], {
  error: `Expected FILE#NAME, or an object with that as "schema" and one of ${PARSERS.join(", ")} as "parser"`,
});

const schema = z.strictObject({
  /** Route ids, in which `*` is any text. One that begins with `!` takes routes away again. */
  routes: z.array(z.string()).optional(),
  omit: selectors,
  /** A class that this names keeps only the fields that it names. */
  reads: z.array(z.string().regex(/.\../s, "Expected Class.field")).default([]),
  optional: selectors,
  int: selectors,
  long: selectors,
  double: selectors,
  rename: z.record(z.string(), typeName).default({}),
  replace: z.record(z.string(), replacement).default({}),
  /** By `ROUTE`, `ROUTE#INTENT`, or `ROUTE#FIELD=INTENT` if the code does not show which field has the intent. */
  forms: z.record(z.string(), form).default({}),
  queries: z.record(z.string(), source).default({}),
  accept: z.array(z.strictObject({ finding: z.string().min(1), reason: z.string().trim().min(1) })).default([]),
});

export type Settings = z.infer<typeof schema> & {
  path: string;
  exists: boolean;
  /** Words a problem with a setting. */
  refuse(problem: string): Refusal;
};

/** The settings in `folder`, or the defaults if it has none. */
export function readSettings(folder: string): Settings {
  const path = join(folder, SETTINGS_FILE);
  const refuse = refusalFor(path, "has a wrong setting", "Correct it, or take it out.");
  const exists = existsSync(path);
  return { ...checked(schema, exists ? parseJson(readText(path), refuse) : {}, refuse), path, exists, refuse };
}

/** The types that `settings` names for forms and queries, each as `FILE#NAME`. */
export const sourcesIn = ({ forms, queries }: Settings): string[] => [
  ...Object.values(forms).map((form) => (typeof form === "string" ? form : form.schema)),
  ...Object.values(queries),
];

export const routeOfForm = (selector: string): string => selector.split("#")[0];

/** What `settings` names for the route `id`. */
export function inputsOf({ forms, queries }: Settings, id: string): { forms: DeclaredForm[]; query?: string } {
  const own = Object.entries(forms).filter(([selector]) => routeOfForm(selector) === id);
  const declared = own.map(([selector, form]): DeclaredForm => {
    const [, key, value] = /#(?:([^=]*)=)?(.*)$/s.exec(selector) ?? [];
    return { ...(typeof form === "string" ? { schema: form } : form), intent: value === undefined ? undefined : { key, value } };
  });
  return { forms: declared, query: Object.hasOwn(queries, id) ? queries[id] : undefined };
}

/** The entries that accept `finding`. A whole line may have been pasted, with its verdict and its cure. */
export const acceptances = ({ accept }: Settings, finding: string): Settings["accept"] =>
  accept.filter((entry) => `${entry.finding.trim().replace(/^unchecked: /, "")}.`.startsWith(`${finding}.`));
