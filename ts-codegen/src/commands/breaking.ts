import { dirname, resolve } from "node:path";
import { readApp } from "../app/framework.ts";
import { readForContract } from "../app/index.ts";
import { breakingChanges } from "../compare/index.ts";
import { readContract } from "../contract/read.ts";
import type { Contract } from "../model.ts";
import { readSettings } from "../settings/read.ts";
import { printable } from "../words.ts";
import { allowOnly, type Call, type Outcome, onlySource, WrongCall } from "./options.ts";

export function run(call: Call): Outcome {
  const { against: paths = [] } = call.values;
  allowOnly(call.values, "breaking", "against");
  const folder = resolve(onlySource(call, "breaking DIR, with one folder"));
  if (paths.length === 0) throw new WrongCall("breaking needs --against, the contract of a shipped app.");
  const shipped = paths.map(readContract);

  // What the server sends does not depend on the settings, so every route and field is read. Only the inputs need them.
  const settings = [folder, ...paths.map((path) => dirname(path))].map(readSettings).find(({ exists }) => exists);
  const forms = sourcesOf(shipped, "form", settings?.forms);
  const queries = sourcesOf(shipped, "query", settings?.queries);
  const now = readForContract(folder, readApp(folder), { routes: (ids) => new Set(ids), forms, queries }, () => {});

  const pathsOfLine = new Map<string, string[]>();
  for (const [index, contract] of shipped.entries()) {
    for (const line of breakingChanges(contract, now)) pathsOfLine.set(line, [...(pathsOfLine.get(line) ?? []), printable(paths[index])]);
  }
  const lines = [...pathsOfLine].map(([line, affected]) => `${line}${paths.length > 1 ? ` [${affected.join(", ")}]` : ""}\n`);
  return { outputs: [{ text: lines.join("") }], status: lines.length > 0 ? 1 : 0 };
}

/** Today's settings say where a type is now. Without them, it is looked for where it was. */
function sourcesOf(shipped: Contract[], part: "form" | "query", current: Record<string, string> | undefined): Map<string, string> {
  if (current) return new Map(Object.entries(current));
  const routes = shipped.flatMap((contract) => contract.routes);
  return new Map(routes.flatMap(({ id, sources }) => (sources[part] ? [[id, sources[part]] as const] : [])));
}
