import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { type App, readApp } from "../app/framework.ts";
import { readAnswers, readForContract, withUsefulRoutes } from "../app/index.ts";
import { withoutConformInternals } from "../conform.ts";
import { parseContract, readContract } from "../contract/read.ts";
import { contractText } from "../contract/write.ts";
import { printFile } from "../kotlin/file.ts";
import type { Contract, Warn } from "../model.ts";
import { nameContract } from "../naming/contract.ts";
import type { NumberType } from "../numbers.ts";
import { PLAIN_RULES, plainKotlin } from "../plain/index.ts";
import { applySettings, chooseRoutes } from "../settings/apply.ts";
import { readSettings, type Settings } from "../settings/read.ts";
import type { NumberChoice } from "../settings/selectors.ts";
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
  const model = withUsefulRoutes(readAnswers(folder, readAppWithWarning(folder, warn), PLAIN_RULES, warn));
  warnOfTypes(model, warn);
  const chosen = (lists: string[] | undefined, type: NumberType): NumberChoice[] =>
    (lists ?? []).flatMap((list) => list.split(",")).map((field) => [field, type]);
  const text = plainKotlin(model, packageName, [...chosen(values.int, "Int"), ...chosen(values.long, "Long")], warn);
  return { outputs: [{ path: values.out, text }] };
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
  const read = withUsefulRoutes(readForContract(folder, app, { routes: (ids) => chooseRoutes(ids, settings), forms, queries }, warn));
  const pages = read.routes.filter(({ segments }) => segments);
  for (const id of forms.keys()) {
    if (!pages.some((page) => page.id === id && page.hasAction))
      throw settings.refuse(`"forms" has ${printable(id)}, which is no page with an action`);
  }
  for (const id of queries.keys()) {
    if (!pages.some((page) => page.id === id)) throw settings.refuse(`"queries" has ${printable(id)}, which is no page`);
  }
  const contract = applySettings(nameContract(withoutConformInternals(read, old, settings), old), settings);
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
