import { resolve } from "node:path";
import { parseContract } from "../contract/parse.ts";
import { contractText } from "../contract/write.ts";
import { Refusal, type Warn } from "../model/model.ts";
import type { NumberType } from "../model/numbers.ts";
import { printFile } from "../print/kotlin/file.ts";
import { PLAIN_RULES, plainKotlin } from "../print/plain/index.ts";
import { type App, readApp } from "../read/app/framework.ts";
import { AppReader, withUsefulRoutes } from "../read/app/index.ts";
import { sourcesIn } from "../settings/read.ts";
import type { NumberChoice } from "../settings/selectors.ts";
import { notesOnGuessedForms } from "./forms.ts";
import { allowOnly, type Call, type Outcome, onlySource, packageOf, WrongCall } from "./options.ts";
import { ContractUpdate } from "./update.ts";
import { warnOfTypes } from "./warnings.ts";

export function run(call: Call): Outcome {
  const folder = resolve(onlySource(call, "app DIR, with one folder"));
  return call.values.contract === undefined ? withoutContract(folder, call) : withContract(folder, call.values.contract, call);
}

function withoutContract(folder: string, { values, warn }: Call): Outcome {
  allowOnly(values, "app", "package", "out", "check", "strict", "int", "long");
  const packageName = packageOf(values);
  const model = withUsefulRoutes(new AppReader(folder, readAppWithWarning(folder, warn)).readAnswers(PLAIN_RULES, warn));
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
  const update = new ContractUpdate(path);
  const contract = update.contractOf(new AppReader(folder, readAppWithWarning(folder, warn), sourcesIn(update.settings)), warn);
  const text = contractText(contract);
  const stale = values.check ? update.staleness(contract) : undefined;
  if (stale) throw new Refusal(`${stale}. Run this command without --check, and commit the result.`);
  // The code is made from the file's text, so it is the same as the command kotlin gives.
  const written = parseContract(text, path);
  const code = packageName ? [{ path: values.out, text: printFile(written, packageName) }] : [];
  const notes = [...notesOnGuessedForms(contract), `The contract's name is ${written.name}.`];
  return values.check ? { outputs: code } : { outputs: [{ path, text }, ...code], notes };
}

function readAppWithWarning(folder: string, warn: Warn): App {
  const app = readApp(folder);
  const { hasDataUrls, hasServerComponents, doubt } = app.site;
  if (!hasDataUrls) {
    warn("The app is Remix without single fetch, so its pages load from their HTML and cannot submit. Turn on future.v3_singleFetch.");
  }
  if (hasServerComponents)
    warn(
      "The app uses Server Components, so it has no .data URLs, and its pages will not load. Call unstable_serveDataUrl in entry.rsc.ts.",
    );
  if (doubt?.isAllUnknown) warn(`Check that the app builds here, as ${doubt.problem}.`);
  return app;
}
