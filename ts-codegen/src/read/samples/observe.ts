import { survey } from "./graph.ts";
import type { Node, Outline } from "./outline.ts";
import { Container, containerAt, find, type Place, unify } from "./places.ts";

const CONTAINER_OF: Record<string, "list" | "map" | "object"> = { array: "list", set: "list", map: "map", object: "object" };

/** Adds what `sample` holds to `root`. A container is read once; where it is met again, the two places share its shape. */
export function observe(sample: Outline, root: Place): void {
  const { nodes } = sample;
  const { closesCycle, isBeyondJson } = survey(sample);
  const seen = new Map<number, Container>();
  const queue: [node: number, place: Place, isInPromise: boolean][] = [[sample.root, root, false]];
  const follow = (node: number, position: number, place: Place, isInPromise = false): void => {
    if (closesCycle(node, position)) find(place).facts.add("closes-cycle");
    else queue.push([nodes[node][position] as number, place, isInPromise]);
  };
  const textsOfObject = new Map<number, Set<Node>>();
  const holdsText = (node: number, text: string): boolean => {
    const content = nodes[node];
    if (typeof content === "string" || content[0] !== "object") return false;
    if (!textsOfObject.has(node))
      textsOfObject.set(node, new Set(content.flatMap((part, at) => (at > 0 && at % 2 === 0 ? [nodes[part as number]] : []))));
    return textsOfObject.get(node)?.has(text) === true;
  };

  for (const [node, given, isInPromise] of queue) {
    const place = find(given);
    const content = nodes[node];
    const kind = typeof content === "string" ? "string" : content[0];
    if (isBeyondJson(node)) place.facts.add("beyond-json");
    if (["null", "undefined", "invalid-date"].includes(kind)) place.facts.add(isInPromise ? "resolves-null" : "null");
    if (kind === "promise") place.facts.add("promise");
    if (kind === "instance" && isTypedArray(nodes, content[1] as number)) place.leaves.add("typed-array");
    else if (kind === "promise" || kind === "instance") {
      if (content.length > 1) follow(node, 1, place, isInPromise || kind === "promise");
    } else if (kind in CONTAINER_OF) {
      const own = containerAt(place, CONTAINER_OF[kind]);
      const known = seen.get(node);
      const container = own ?? known ?? new Container();
      place.containers.set(CONTAINER_OF[kind], container);
      if (known) {
        unify(container, known);
        continue;
      }
      // An empty container says nothing of its type, and one constant often stands in unrelated places.
      if (content.length > 1) seen.set(node, container);
      container.count++;
      container.hasArrays ||= kind === "array";
      const keys = new Set<string>();
      for (let position = 1; position < content.length; position++) {
        if (kind !== "object") {
          follow(node, position, container.part(kind === "map" && position % 2 ? "key" : "item"));
        } else if (position % 2 === 0) {
          const key = nodes[content[position - 1] as number] as string;
          follow(node, position, keys.has(key) ? (container.parts.get(key)?.place as Place) : container.part(key));
          keys.add(key);
        }
      }
      container.isKeyedByContent ||= keys.size > 1 && [...keys].every((key, index) => holdsText(content[2 * index + 2] as number, key));
    } else if (kind !== "null" && kind !== "undefined") place.leaves.add(kind === "invalid-date" ? "date" : kind);
  }
}

const typedArrays = new WeakMap<object, boolean>();

function isTypedArray(nodes: Node[], node: number): boolean {
  const content = nodes[node];
  if (typeof content === "string" || content[0] !== "object" || content.length === 1) return false;
  const isEntry = (part: string | number, at: number): boolean =>
    at === 0 || (at % 2 ? nodes[part as number] === String((at - 1) / 2) : nodes[part as number][0] === "integer");
  if (!typedArrays.has(content)) typedArrays.set(content, content.every(isEntry));
  return typedArrays.get(content) === true;
}
