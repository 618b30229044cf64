import { fileURLToPath } from "node:url";
import type { Case } from "./case.ts";
import { differentialLines } from "./differential.ts";
import { encoderCases } from "./encoders.ts";
import { faultCases } from "./faults.ts";
import { jsonPageCases } from "./json-pages.ts";
import { pageCases } from "./pages.ts";
import { savedFormCases } from "./saved-forms.ts";
import { typedCases } from "./typed.ts";
import { valueCases } from "./values.ts";

export const CORPUS_FOLDER: string = fileURLToPath(new URL("../corpus", import.meta.url));

function isRefusal({ expect }: Case): boolean {
  return typeof expect === "object" && expect !== null && "t" in expect && expect.t === "failure";
}

/** The content of every file of the corpus, by its path. */
export async function generateCorpus(): Promise<Map<string, Buffer>> {
  const files = new Map([["differential.jsonl", Buffer.from(await differentialLines())]]);
  for (const topic of [valueCases, savedFormCases, faultCases, encoderCases, pageCases, jsonPageCases, typedCases]) {
    for (const entry of await topic()) {
      const path = `${isRefusal(entry) ? "invalid" : "valid"}/${entry.name}`;
      if (files.has(`${path}.json`)) throw new Error(`Two cases are named ${path}.`);
      files.set(`${path}.${entry.isPage ? "html" : "data"}`, Buffer.from(entry.wire as string));
      files.set(`${path}.json`, Buffer.from(`${JSON.stringify(entry.expect)}\n`));
    }
  }
  return files;
}
