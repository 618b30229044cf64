import { type ClassShape, type Field, type Model, type Scalar, type Shape, scalar, type Type, type Warn } from "../../model/model.ts";
import { pascalCase, printable, singular } from "../../support/words.ts";
import { generalize } from "./generalize.ts";
import { observe } from "./observe.ts";
import type { Outline } from "./outline.ts";
import { type Container, containerAt, find, Place } from "./places.ts";

/** By the kinds of value that a place holds, in alphabetical order. */
const SCALARS: Record<string, Scalar> = {
  string: "String",
  boolean: "Boolean",
  integer: "Long",
  number: "Double",
  "integer number": "Double",
  bigint: "JsBigInt",
  "bigint integer": "JsBigInt",
  date: "Instant",
  "date string": "String",
  url: "JsUrl",
  "string url": "String",
  regexp: "JsRegExp",
  symbol: "JsSymbol",
  error: "TurboStreamJsError",
  tagged: "JsTagged",
};

/** Collections nested deeper than this, with no class between them, are no type that a person would write. */
const MAX_NESTING = 8;

interface Hint {
  name: string;
  parent: string;
  /** For warnings. It holds no key that is data. */
  path: string;
  nesting: number;
}

/** `isRouteData` says that the samples will be read through the router's tags. */
export function modelOfSamples(samples: Outline[], name: string, isRouteData: boolean, warn: Warn): Model {
  const root = new Place();
  for (const sample of samples) observe(sample, root);
  generalize(root);

  const classes = new Map<Container, ClassShape>();
  const unfilled: [Container, Field[], Hint][] = [];

  function typeAt(given: Place | undefined, hint: Hint): Type {
    const place = find(given ?? new Place());
    const { facts } = place;
    if (facts.has("closes-cycle")) {
      warn(`${printable(hint.path)} is left Unread, as it closes a cycle.`);
      return scalar("Unread", true);
    }
    const shape = shapeAt(place, hint);
    const isUnknown = !shape && place.leaves.size + place.containers.size === 0;
    const fallback = scalar(facts.has("beyond-json") && !isUnknown ? "Unread" : "JsonElement").shape;
    if (!shape && !isUnknown) warn(`${printable(hint.path)} holds values of several kinds, so it gets no type of its own.`);
    const content = shape ?? fallback;
    if (!facts.has("promise")) return { shape: content, isNullable: facts.has("null") || isUnknown };
    return {
      shape: { kind: "JsPromise", item: { shape: content, isNullable: facts.has("resolves-null") || isUnknown } },
      isNullable: facts.has("null"),
    };
  }

  function shapeAt(place: Place, hint: Hint): Shape | undefined {
    const leaves = [...place.leaves].map((kind) => (kind === "sanitized-error" ? (isRouteData ? "error" : "tagged") : kind));
    const kinds = [...new Set([...leaves, ...place.containers.keys()])].sort().join(" ");
    if (kinds in SCALARS) return scalar(SCALARS[kinds]).shape;
    if (kinds === "typed-array") return { kind: "List", item: scalar("Long") };
    if (kinds !== "list" && kinds !== "map" && kinds !== "object") return undefined;

    const container = containerAt(place, kinds) as Container;
    if (kinds === "object" && !container.values && container.parts.size > 0) return classOf(container, hint);
    if (hint.nesting >= MAX_NESTING) return undefined;
    const itemName = hint.name === name ? `${name}Item` : singular(hint.name);
    const inner = { ...hint, name: itemName, path: `${hint.path}[]`, nesting: hint.nesting + 1 };
    const item = typeAt(container.values ?? container.parts.get("item")?.place, inner);
    if (kinds === "list") return { kind: container.hasArrays ? "List" : "Set", item };
    const keys = kinds === "map" ? container.parts.get("key")?.place : undefined;
    return { kind: "Map", key: keys ? typeAt(keys, { ...inner, name: `${itemName}Key`, nesting: MAX_NESTING }) : scalar("String"), item };
  }

  function classOf(container: Container, hint: Hint): ClassShape {
    let shape = classes.get(container);
    if (!shape) {
      const fields: Field[] = [];
      shape = { kind: "class", fields, nameHints: [hint.name, hint.parent + hint.name] };
      classes.set(container, shape);
      unfilled.push([container, fields, hint]);
    }
    return shape;
  }

  const type = typeAt(root, { name, parent: "", path: name, nesting: 0 });
  for (const [container, fields, { name: parent, path }] of unfilled) {
    for (const [key, { place, count }] of container.parts) {
      const field = typeAt(place, { name: pascalCase(key), parent, path: `${path.slice(-200)}.${key}`, nesting: 0 });
      fields.push({ key, type: { ...field, isNullable: field.isNullable || count < container.count } });
    }
  }
  return { routes: [], root: { name, type } };
}
