import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { CORPUS_FOLDER, generateCorpus } from "./corpus.ts";

const files = await generateCorpus();
rmSync(CORPUS_FOLDER, { recursive: true, force: true });
for (const [path, content] of files) {
  mkdirSync(dirname(join(CORPUS_FOLDER, path)), { recursive: true });
  writeFileSync(join(CORPUS_FOLDER, path), content);
}
console.log(`Wrote ${files.size} files to conformance/corpus.`);
// A router's stream timeout would keep the process waiting.
process.exit();
