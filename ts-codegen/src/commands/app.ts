import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { type App, readApp } from "../app/framework.ts";
import { contractOfApp, isWorthCode, modelOfApp } from "../app/index.ts";
import { parseContract, readContract } from "../contract/read.ts";
import { contractText } from "../contract/write.ts";
import { printFile } from "../kotlin/file.ts";
import { mergeEqualDeclarations } from "../merge.ts";
import type { Contract, Warn } from "../model.ts";
import { nameContract } from "../naming/contract.ts";
import { type NumberType, narrowNumbers } from "../numbers.ts";
import { applySettings, chooseRoutes } from "../settings/apply.ts";
import { readSettings, type Settings } from "../settings/read.ts";
import { warnOfTypes } from "../warnings.ts";
import { printable } from "../words.ts";
import { allowOnly, type Call, type Outcome, onlySource, packageOf, WrongCall } from "./options.ts";

export function run(call: Call): Outcome {
  const folder = resolve(onlySource(call, "app DIR, with one folder"));
  return call.values.contract === undefined ? withoutContract(folder, call) : withContract(folder, call.values.contract, call);
}

function withoutContract(folder: string, { values, warn }: Call): Outcome {
  allowOnly(values, "app", "package", "out", "check", "strict", "int", "long");
  const packageName = packageOf(values);
  const model = modelOfApp(folder, readAppWithWarning(folder, warn), warn);
  mergeEqualDeclarations(model);
  const chosen = (lists: string[] | undefined, type: NumberType): [string, NumberType][] =>
    (lists ?? []).flatMap((list) => list.split(",")).map((field) => [field, type]);
  narrowNumbers(model, [...chosen(values.int, "Int"), ...chosen(values.long, "Long")], warn);
  return { outputs: [{ path: values.out, text: printFile(model, packageName) }] };
}

function withContract(folder: string, path: string, { values, warn }: Call): Outcome {
  if (values.int || values.long) throw new WrongCall('With a contract, "int" and "long" are set in turbo-stream.settings.json beside it.');
  allowOnly(values, "app", "contract", "package", "out", "check", "strict");
  const packageName = values.package === undefined && values.out === undefined ? undefined : packageOf(values);
  const old = existsSync(path) ? readContract(path) : undefined;
  const settings = readSettings(dirname(path));
  const text = contractText(updatedContract(folder, readAppWithWarning(folder, warn), settings, old, warn));
  // The code is made from the file's text, so it is the same as the command kotlin gives.
  const code = packageName ? [{ path: values.out, text: printFile(parseContract(text, path), packageName) }] : [];
  return { outputs: [{ path, text }, ...code] };
}

/** The contract of `app` under `settings`, with the names that `old` has given. */
export function updatedContract(folder: string, app: App, settings: Settings, old: Contract | undefined, warn: Warn): Contract {
  const [forms, queries] = [settings.forms, settings.queries].map((sources) => new Map(Object.entries(sources)));
  const contract = contractOfApp(folder, app, warn, { routes: (ids) => chooseRoutes(ids, settings), forms, queries });
  contract.routes = contract.routes.filter(isWorthCode);
  const pages = contract.routes.filter(({ segments }) => segments);
  for (const id of forms.keys()) {
    if (!pages.some((page) => page.id === id && page.hasAction))
      throw settings.refuse(`"forms" has ${printable(id)}, which is no page with an action`);
  }
  for (const id of queries.keys()) {
    if (!pages.some((page) => page.id === id)) throw settings.refuse(`"queries" has ${printable(id)}, which is no page`);
  }
  nameContract(contract, old);
  applySettings(contract, settings);
  warnOfTypes(contract, warn);
  return contract;
}

function readAppWithWarning(folder: string, warn: Warn): App {
  const app = readApp(folder);
  if (app.sendsJson) {
    warn("The app is Remix without single fetch, so its pages load from their HTML and cannot submit. Turn on future.v3_singleFetch.");
  }
  return app;
}
