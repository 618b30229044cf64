// The Gradle plugin runs a bundle of this inside the JVM, so nothing that it imports may need Node.
import { parseContract } from "./contract/parse.ts";
import { Refusal } from "./model/model.ts";
import { printFiles } from "./print/kotlin/file.ts";
import { isPackageName, printable } from "./support/words.ts";

/** The Kotlin files for the contract in `text`, or one line that says why there is none. */
export function printKotlin(text: string, path: string, packageName: string): { files: Record<string, string> } | { problem: string } {
  if (!isPackageName(packageName))
    return { problem: `packageName takes a name such as com.example.site, not "${printable(packageName)}".` };
  try {
    return { files: printFiles(parseContract(text, path), packageName) };
  } catch (error) {
    if (error instanceof Refusal) return { problem: printable(error.message, 1200) };
    throw error;
  }
}
