// Lets the runner test the decoder of npm's turbo-stream 2.4.1: a stream on standard input, its tagged form on standard output.
import { readFileSync } from "node:fs";
import { decode } from "turbo-stream";
import { Tagged, taggedForm } from "../runner/tagged-form.ts";

// A rejected promise is a value here, and is looked at only when the walk reaches it.
process.on("unhandledRejection", () => {});
// With a promise that never settles, Node would exit as if all were well.
process.exitCode = 13;

try {
  const plugins = [(tag: string, ...args: unknown[]): { value: unknown } => ({ value: new Tagged(tag, ...args) })];
  const { value, done } = await decode(new Blob([readFileSync(0)]).stream(), { plugins });
  await done;
  console.log(JSON.stringify(await taggedForm(value)));
} catch (error) {
  // Its errors have no kinds, so it is run with --any-kind.
  console.log(JSON.stringify({ t: "failure", kind: "syntax", message: String(error) }));
}
process.exitCode = 0;
