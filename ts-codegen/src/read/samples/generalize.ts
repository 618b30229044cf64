import { type Container, containerAt, find, Place, unify } from "./places.ts";

/** Ids, dates, addresses and paths. One such key is enough, as it must not end up in the code. */
const CERTAINLY_DATA = [
  /^-?\d{4,}$|\d{4}-\d\d|^\d+([./]\d+){2}/,
  /[0-9a-f]{8}-[0-9a-f]{4}|^(?=.*\d)[0-9a-f]{12,}$|(?=[a-z\d]*\d[a-z]+\d[a-z]+\d)[a-z\d]{12,}/i,
  /.@.+\.\w|:\/\/|^\/[\w-]|^\+\d{6}/,
  /^.{100}/s,
];
/** Numbers, slugs and names. They are also how some fields are named, so most keys must be such, and the values alike. */
const LIKELY_DATA = /^-?\d+$|^[\p{L}\d]+([- .:/][\p{L}\d]+)+$|^[a-z]+_\w*\d\w*$|^\p{Lu}\p{Ll}+$|^[A-Z]{2,3}$/u;
const NUMBERED = /^[a-z]{1,10}\d+$/i;
const MAX_FIELDS = 2000;

const placesOf = (container: Container): Place[] =>
  (container.values ? [container.values] : [...container.parts.values()].map(({ place }) => place)).map(find);

function kindsAt(place: Place): string {
  const { leaves, containers } = find(place);
  return [...new Set([...leaves, ...containers.keys()].map((kind) => (kind === "integer" ? "number" : kind)))].sort().join();
}

/** The share of their keys that two objects have in common, or 0 if a common key holds different kinds of value. */
function likeness(first: Container, second: Container): number {
  const [small, large] = first.parts.size < second.parts.size ? [first, second] : [second, first];
  let common = 0;
  for (const [key, { place }] of small.parts) {
    const other = large.parts.get(key);
    if (!other) continue;
    const kinds = [kindsAt(place), kindsAt(other.place)];
    if (kinds[0] && kinds[1] && kinds[0] !== kinds[1]) return 0;
    common++;
  }
  return common / (first.parts.size + second.parts.size - common || 1);
}

function hasDataKeys(object: Container): boolean {
  const keys = [...object.parts.keys()];
  // A whole answer's keys are route ids.
  if (keys.length === 0 || keys.some((key) => key === "root" || key.startsWith("routes/"))) return keys.length > MAX_FIELDS;
  if (
    object.isKeyedByContent ||
    keys.length > MAX_FIELDS ||
    keys.some((key) => CERTAINLY_DATA.some((pattern) => pattern.test(key.slice(0, 100))))
  )
    return true;

  const places = placesOf(object);
  const kinds = new Set(places.map(kindsAt).filter(Boolean));
  const objects = places.flatMap((place) => containerAt(place, "object") ?? []);
  if (keys.every((key) => /^-?\d+$/.test(key))) return true;
  if (kinds.size > 1 || objects.some((value) => likeness(value, objects[0]) < 0.5 && !hasOnlyUnlikeKeys(value))) return false;
  const likely = keys.filter((key) => LIKELY_DATA.test(key) || (objects.length > 0 && NUMBERED.test(key))).length;
  const isRarelyRepeated =
    object.count > 1 && [...object.parts.values()].every(({ count }) => count <= object.count / 2) && keys.length >= 4;
  return likely >= keys.length / 2 || isRarelyRepeated || (objects.length >= 20 && objects.length === keys.length);
}

/** An empty object, or one that is itself a map, may differ from its siblings in every key. */
const hasOnlyUnlikeKeys = (object: Container): boolean => [...object.parts.keys()].every((key) => /\d/.test(key));

/** Whether `inner`, which is found under the field `key` of `outer`, is another level of the same tree. */
function isSameTree(outer: Container, key: string, inner: Container): boolean {
  if (outer.values || inner.values) return false;
  const next = inner.parts.get(key);
  // A leaf may lack the field that holds the children.
  if (!next) return /^(children|replies|nodes)$/.test(key) && likeness(outer, inner) >= 0.5;
  // `{data: {data: {...}}}` is two envelopes.
  const below = inner.parts.size === 1 && containerAt(next.place, "object");
  return likeness(outer, inner) >= 0.5 && !(below && !below.parts.has(key));
}

interface Ancestor {
  object: Container;
  key: string;
}

/** Turns objects whose keys are data into maps, and the levels of a tree into one class. Each step can lead to another. */
export function generalize(root: Place): void {
  for (let isChanged = true; isChanged; ) {
    isChanged = false;
    const visited = new Set<Container>();
    const queue: [Place, Ancestor[]][] = [[root, []]];
    for (const [place, ancestors] of queue) {
      for (const kind of find(place).containers.keys()) {
        const container = containerAt(place, kind) as Container;
        const tree =
          kind === "object" && ancestors.find(({ object, key }) => find(object) !== container && isSameTree(find(object), key, container));
        if (tree) {
          unify(tree.object, container);
          isChanged = true;
        }
        if (tree || visited.has(container)) continue;
        visited.add(container);
        if (kind === "object" && !container.values && hasDataKeys(container)) {
          const places = placesOf(container);
          container.values = new Place();
          for (const value of places) unify(find(container).values as Place, value);
          isChanged = true;
        }
        const merged = find(container);
        if (kind !== "object" || merged.values) for (const part of placesOf(merged)) queue.push([part, ancestors]);
        else for (const [key, part] of merged.parts) queue.push([part.place, [{ object: merged, key }, ...ancestors.slice(0, 2)]]);
      }
    }
  }
}
