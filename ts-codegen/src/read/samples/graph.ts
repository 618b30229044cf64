import { Refusal } from "../../model/model.ts";
import type { Outline } from "./outline.ts";

/** The decoder's default `maxDepth`. */
const MAX_DEPTH = 256;
const CONTAINERS = new Set(["array", "set", "object", "map"]);

/** What a walk of a sample shows about decoding it into classes, which are trees. */
export interface Survey {
  /** Whether part `position` of `node` leads back to a value that it is inside of. */
  closesCycle(node: number, position: number): boolean;
  /** Whether `node` leads to a cycle or to a promise without a value, which JSON cannot hold. */
  isBeyondJson(node: number): boolean;
}

/** Visits each node once, without recursion. */
export function survey({ root, nodes }: Outline): Survey {
  joinCopiesOfRoot({ root, nodes });
  const [NEW, OPEN, DONE] = [0, 1, 2];
  const states = new Uint8Array(nodes.length);
  const beyondJson = new Uint8Array(nodes.length);
  const heights = new Uint32Array(nodes.length);
  const backEdges = new Set<string>();
  const stack = [{ node: root, position: 1 }];
  states[root] = OPEN;
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const content = nodes[top.node];
    const part = typeof content === "string" ? undefined : (content[top.position] as number | undefined);
    if (part === undefined) {
      if (typeof content !== "string" && CONTAINERS.has(content[0]) && ++heights[top.node] > MAX_DEPTH) {
        throw new Refusal(`A sample nests more than ${MAX_DEPTH} levels deep, which is the decoder's maxDepth. Use a shallower one.`);
      }
      if (content[0] === "promise" && content.length === 1) beyondJson[top.node] = 1;
      states[top.node] = DONE;
      stack.pop();
    } else if (states[part] === NEW) {
      states[part] = OPEN;
      stack.push({ node: part, position: 1 });
    } else {
      if (states[part] === OPEN) backEdges.add(`${top.node} ${top.position}`);
      else heights[top.node] = Math.max(heights[top.node], heights[part]);
      beyondJson[top.node] |= states[part] === OPEN ? 1 : beyondJson[part];
      top.position++;
    }
  }
  return {
    closesCycle: (node, position) => backEdges.size > 0 && backEdges.has(`${node} ${position}`),
    isBeyondJson: (node) => beyondJson[node] === 1,
  };
}

/** Encoders never refer to the root, but write it again. Its children would then seem to close the cycle, not the references to it. */
function joinCopiesOfRoot({ root, nodes }: Outline): void {
  const original = nodes[root];
  if (typeof original === "string" || original.length === 1) return;
  const isCopy = nodes.map(
    (node) => typeof node !== "string" && node.length === original.length && node.every((part, index) => part === original[index]),
  );
  for (const node of nodes) {
    if (typeof node !== "string")
      for (let position = 1; position < node.length; position++) if (isCopy[node[position] as number]) node[position] = root;
  }
}
