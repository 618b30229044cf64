import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { CORPUS_FOLDER, generateCorpus } from "../generator/corpus.ts";

test("the committed corpus is what the generator writes; if not, run npm run corpus", async () => {
  const generated = await generateCorpus();
  const committed = readdirSync(CORPUS_FOLDER, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(CORPUS_FOLDER, join(entry.parentPath, entry.name)));
  expect(committed.sort()).toEqual([...generated.keys()].sort());
  expect(committed.filter((path) => !generated.get(path)?.equals(readFileSync(join(CORPUS_FOLDER, path))))).toEqual([]);
});
