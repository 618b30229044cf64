import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Form } from "./tagged-form.ts";

export interface StoredCase {
  /** Such as `valid/promises/nested`. */
  name: string;
  input: Buffer;
  expected: Form;
  isPage: boolean;
}

/** Each `.data` or `.html` file under `folder`, with the `.json` file beside it. */
export function readCases(folder: string): StoredCase[] {
  const inputs = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) => /\.(data|html)$/.test(path));
  return inputs.sort().map((path) => {
    const name = path.replace(/\.\w+$/, "").replaceAll("\\", "/");
    const expected = JSON.parse(readFileSync(join(folder, `${name}.json`), "utf8"));
    return { name, input: readFileSync(join(folder, path)), expected, isPage: path.endsWith(".html") };
  });
}
