/** The generator's one model. Apps and samples are read into it, a contract writes it down, and the printers turn it into code. */

export const SCALARS = [
  "String",
  "Boolean",
  "Int",
  "Long",
  "Double",
  "Instant",
  "ByteArray",
  "JsBigInt",
  "JsUrl",
  "JsRegExp",
  "JsSymbol",
  "JsTagged",
  "TurboStreamJsError",
  "JsonElement",
  "Unread",
] as const;

export type Scalar = (typeof SCALARS)[number];

export type Tag = string | number | boolean;

export type Shape =
  | { kind: "scalar"; name: Scalar }
  | { kind: "List" | "Set" | "JsPromise"; item: Type }
  | { kind: "Map"; key: Type; item: Type; isRecord?: boolean }
  | Declaration;

export interface Type {
  shape: Shape;
  isNullable: boolean;

  // The rest is known only of an app that has just been read.

  /** Set if a nullable type has only one of null and undefined, or neither, as for `never` and a field that may be false. */
  absence?: "null" | "undefined" | "never";
  /** It has no value but those of its absence, like the items of `[]`. */
  isEmpty?: boolean;
  /** The only value that it has. */
  literal?: Tag;
  /** What to tell the user if this type ends up in their code. */
  warning?: string;
}

/** A type of the user's own, by its qualified name in each language. */
export interface Replacement {
  kotlin?: string;
  swift?: string;
}

export interface Field {
  key: string;
  type: Type;
  doc?: string;
  /** The property's name, once it has been given. */
  name?: string;
  /** What to name it after, if not its key. */
  label?: string;
  /** As for `isAdmin && user`, a falsy value stands for none. */
  mayBeFalse?: boolean;
  /** Its numbers are whole by its name or by a setting, though TypeScript does not prove it. */
  isAssumedWhole?: boolean;
  replacement?: Replacement;
}

interface Named {
  /** The names that it could have, best first. */
  names: string[];
  /** Whether the first is the author's own, which goes before any that was made up. */
  isDeclared?: boolean;
  /** The file that declares it. */
  file?: string;
  doc?: string;
  /** Its name, once it has been given. That of a nested type has dots, as in `HomeRoute.Headline`. */
  name?: string;
  /** The name that a setting changed. */
  renamedFrom?: string;
  replacement?: Replacement;
}

export interface ClassShape extends Named {
  kind: "class";
  fields: Field[];
  /** Classes with equal fields become one unless this differs. */
  identity?: string;
  /** It is sent as an array, and the keys of its fields are their positions. */
  isTuple?: boolean;
}

export interface EnumEntry {
  value: string | number;
  name?: string;
  /** Its name in a TypeScript enum. */
  label?: string;
}

export interface EnumShape extends Named {
  kind: "enum";
  entries: EnumEntry[];
}

export interface Variant {
  tag: Tag;
  fields: Field[];
  doc?: string;
  name?: string;
}

export interface SealedShape extends Named {
  kind: "sealed";
  /** The field that tells the variants apart. */
  key: string;
  variants: Variant[];
}

export type Declaration = ClassShape | EnumShape | SealedShape;

export type Segment =
  | { kind: "text"; text: string; isOptional: boolean }
  | { kind: "parameter"; name: string; suffix: string; isOptional: boolean }
  | { kind: "splat" };

/** A parameter of a page. `segment` is an index into its route's segments. */
export interface Parameter {
  segment: number;
  name: string;
}

export const ROUTE_PARTS = ["loader", "action", "form", "query"] as const;

export type RoutePart = (typeof ROUTE_PARTS)[number];

export interface RouteModel extends Partial<Record<RoutePart, Type>> {
  id: string;
  /** The stem of its names. */
  name: string;
  isIndex: boolean;
  /** Undefined for a route that is no page of its own, such as a layout. */
  segments?: Segment[];
  /** In the order of the page's constructor, once they have been named. */
  parameters?: Parameter[];
  /** The ids of the routes that it is nested in. */
  parents: string[];
  /** A handler that only redirects has no type. */
  hasLoader: boolean;
  hasAction: boolean;
  /** Where the types of its form and query are declared, as `FILE#NAME`. */
  sources?: Partial<Record<"form" | "query", string>>;
  doc?: string;
}

export interface Model {
  routes: RouteModel[];
  /** For samples: the type that gets the name that the user chose. */
  root?: { name: string; type: Type };
}

/** A model whose names are kept from one run to the next. */
export interface Contract extends Model {
  basename: string;
  /** False for Remix without single fetch. */
  hasDataUrls: boolean;
  /** The names of types that are gone, each with what it stood for. They are given to nothing else. */
  retired: Map<string, string>;
}

/** A failure that one line explains. */
export class Refusal extends Error {}

export type Warn = (message: string) => void;

export const scalar = (name: Scalar, isNullable = false): Type => ({ shape: { kind: "scalar", name }, isNullable });

export const isDeclaration = (shape: Shape): shape is Declaration => "names" in shape;

export const isContract = (model: Model): model is Contract => "retired" in model;

export const isScalar = ({ shape }: Type, ...names: Scalar[]): boolean => shape.kind === "scalar" && names.includes(shape.name);

/** The name of something in a model that has been named. */
export const nameOf = ({ name }: { name?: string }): string => name as string;

export const typesOfRoute = (route: RouteModel): Type[] => ROUTE_PARTS.flatMap((part) => route[part] ?? []);

export const rootsOf = ({ routes, root }: Model): Type[] => [...(root ? [root.type] : []), ...routes.flatMap(typesOfRoute)];

export function fieldsOf(shape: Declaration): Field[] {
  return shape.kind === "class" ? shape.fields : shape.kind === "sealed" ? shape.variants.flatMap(({ fields }) => fields) : [];
}

/** `type` and the types inside it, down to the first declarations. */
export function partsOf(type: Type): Type[] {
  const { shape } = type;
  return [type, ...(shape.kind === "Map" ? partsOf(shape.key) : []), ...("item" in shape ? partsOf(shape.item) : [])];
}

export const declarationsIn = (type: Type): Declaration[] => partsOf(type).flatMap(({ shape }) => (isDeclaration(shape) ? [shape] : []));

/** Every declaration that `isWanted` lets a reader of `roots` reach, in the order in which they would meet it. */
export function declarationsFrom(roots: Type[], isWanted: (part: Declaration | Field) => boolean = () => true): Declaration[] {
  const found = new Set<Declaration>();
  const waiting = roots.toReversed();
  for (let type = waiting.pop(); type; type = waiting.pop()) {
    for (const shape of declarationsIn(type)) {
      if (found.has(shape) || !isWanted(shape)) continue;
      found.add(shape);
      for (const field of fieldsOf(shape).toReversed()) if (isWanted(field)) waiting.push(field.type);
    }
  }
  return [...found];
}

export const declarationsOf = (model: Model): Declaration[] => declarationsFrom(rootsOf(model));
