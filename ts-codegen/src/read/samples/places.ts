/** What has been seen at one place of the samples, and in the containers there. Places and containers merge as in union-find. */

export class Place {
  /** The kinds of the values that are no containers. */
  readonly leaves = new Set<string>();
  readonly containers = new Map<"list" | "map" | "object", Container>();
  readonly facts = new Set<"null" | "promise" | "resolves-null" | "closes-cycle" | "beyond-json">();
  merged?: Place;
}

export class Container {
  /** An object's fields, each with the number of objects that have it. A list has the part `item`, and a Map also `key`. */
  readonly parts = new Map<string, { place: Place; count: number }>();
  count = 0;
  hasArrays = false;
  /** Whether some object's key is a value of the object under it, as an id is. */
  isKeyedByContent = false;
  /** For an object whose keys are data, the one place of all its values. */
  values?: Place;
  merged?: Container;

  part(key: string): Place {
    let part = this.parts.get(key);
    if (!part) {
      part = { place: new Place(), count: 0 };
      this.parts.set(key, part);
    }
    part.count++;
    return find(part.place);
  }
}

export function find<T extends { merged?: T }>(start: T): T {
  let root = start;
  while (root.merged) root = root.merged;
  for (let step = start; step !== root; ) {
    const next = step.merged as T;
    step.merged = root;
    step = next;
  }
  return root;
}

export function containerAt(place: Place, kind: "list" | "map" | "object"): Container | undefined {
  const container = find(place).containers.get(kind);
  return container && find(container);
}

/** Makes the two one, and with them all that is below them. */
export function unify<T extends Place | Container>(first: T, second: T): void {
  const waiting: [Place | Container, Place | Container][] = [[first, second]];
  for (let pair = waiting.pop(); pair; pair = waiting.pop()) {
    if (pair[0] instanceof Place) mergePlaces(find(pair[0]), find(pair[1] as Place), waiting);
    else mergeContainers(find(pair[0]), find(pair[1] as Container), waiting);
  }
}

function mergePlaces(kept: Place, other: Place, waiting: [Place | Container, Place | Container][]): void {
  if (kept === other) return;
  other.merged = kept;
  for (const leaf of other.leaves) kept.leaves.add(leaf);
  for (const fact of other.facts) kept.facts.add(fact);
  for (const [kind, container] of other.containers) {
    const own = kept.containers.get(kind);
    if (own) waiting.push([own, container]);
    else kept.containers.set(kind, container);
  }
}

function mergeContainers(first: Container, second: Container, waiting: [Place | Container, Place | Container][]): void {
  if (first === second) return;
  // Moving the smaller keeps the whole near linear.
  const [kept, other] = first.parts.size >= second.parts.size ? [first, second] : [second, first];
  other.merged = kept;
  kept.count += other.count;
  kept.hasArrays ||= other.hasArrays;
  kept.isKeyedByContent ||= other.isKeyedByContent;
  for (const [key, part] of other.parts) {
    const own = kept.parts.get(key);
    if (own) {
      own.count += part.count;
      waiting.push([own.place, part.place]);
    } else kept.parts.set(key, part);
  }
  if (kept.values && other.values) waiting.push([kept.values, other.values]);
  else if (kept.values ?? other.values) {
    const values = (kept.values ?? other.values) as Place;
    for (const { place } of (kept.values ? other : kept).parts.values()) waiting.push([values, place]);
    kept.values = values;
  }
}
