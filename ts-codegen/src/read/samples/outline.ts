import { Refusal, type Warn } from "../../model/model.ts";
import { runDecoder } from "../../support/decoder.ts";
import { printable } from "../../support/words.ts";

/** A string, or a kind with the indices of its parts. The keys and values of an object or a Map alternate. */
export type Node = string | [kind: string, ...parts: number[]];

/** One sample as the decoder read it: a flat graph, in which a shared value is one node. */
export interface Outline {
  root: number;
  nodes: Node[];
}

interface Printed {
  roots: Record<string, number>;
  nodes: Node[];
}

/** Reads a file or a URL with `decoder`, which is the `turbo-stream` command's script. A HAR file may hold several samples. */
export async function readSamples(decoder: string, source: string, route: string | undefined, warn: Warn): Promise<Outline[]> {
  const call = [
    /^https?:\/\//i.test(source) ? "get" : "decode",
    "--outline",
    ...(route === undefined ? [] : [`--route=${route}`]),
    "--",
    source,
  ];
  const { output, messages } = await runDecoder(decoder, call);
  if (output === undefined) throw new Refusal(messages.at(-1) ?? `${printable(source)} is too large to read. Use a smaller sample.`);
  messages.forEach(warn);
  const printed = JSON.parse(output);
  return (Array.isArray(printed.nodes) ? [printed] : Object.values<Printed>(printed)).map(withOneRoot);
}

/** A live page comes as the data of each route, which its stream holds as `{id: {data}}`. */
function withOneRoot({ roots, nodes }: Printed): Outline {
  if ("" in roots) return { root: roots[""], nodes };
  const add = (node: Node): number => nodes.push(node) - 1;
  const fields = Object.keys(roots)
    .sort()
    .flatMap((id) => [add(id), add(["object", add("data"), roots[id]])]);
  return { root: add(["object", ...fields]), nodes };
}
