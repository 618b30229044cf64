/** The shapes that both sources of types are turned into, and that the printer turns into Kotlin. */

export type Scalar =
  | "String"
  | "Boolean"
  | "Int"
  | "Long"
  | "Double"
  | "Instant"
  | "ByteArray"
  | "JsBigInt"
  | "JsUrl"
  | "JsRegExp"
  | "JsSymbol"
  | "JsTagged"
  | "TurboStreamJsError"
  | "JsonElement"
  | "Unread";

export type Shape =
  | { kind: "scalar"; name: Scalar }
  | { kind: "List" | "Set" | "JsPromise"; item: Type }
  | { kind: "Map"; key: Type; item: Type }
  | Declaration;

export interface Type {
  shape: Shape;
  isNullable: boolean;
}

export interface Field {
  key: string;
  type: Type;
  doc?: string;
}

interface Named {
  /** The names that it could have, best first. */
  names: string[];
  /** Whether the first is the author's own, which goes before any that was made up. */
  isDeclared?: boolean;
  doc?: string;
}

export interface ClassShape extends Named {
  kind: "class";
  fields: Field[];
  /** Classes with equal fields become one unless this differs. */
  identity?: string;
}

export interface EnumShape extends Named {
  kind: "enum";
  values: string[];
}

export type Tag = string | number | boolean;

export interface SealedShape extends Named {
  kind: "sealed";
  /** The field that tells the variants apart. */
  key: string;
  variants: { tag: Tag; fields: Field[]; doc?: string }[];
}

export type Declaration = ClassShape | EnumShape | SealedShape;

export type Segment =
  | { kind: "text"; text: string; isOptional: boolean }
  | { kind: "parameter"; name: string; suffix: string; isOptional: boolean }
  | { kind: "splat" };

export interface RouteModel {
  id: string;
  /** The stem of its Kotlin names. */
  name: string;
  isIndex: boolean;
  /** Undefined for a route that is no page of its own, such as a layout. */
  segments?: Segment[];
  loader?: Type;
  action?: Type;
  doc?: string;
}

export interface Model {
  routes: RouteModel[];
  /** For samples: the type that gets the name that the user chose. */
  root?: { name: string; type: Type };
}

/** A failure that one line explains. */
export class Refusal extends Error {}

export type Warn = (message: string) => void;

export const scalar = (name: Scalar, isNullable = false): Type => ({ shape: { kind: "scalar", name }, isNullable });

export const isDeclaration = (shape: Shape): shape is Declaration => "names" in shape;

export const rootsOf = ({ routes, root }: Model): Type[] =>
  [root?.type, ...routes.flatMap(({ loader, action }) => [loader, action])].filter((type) => type !== undefined);

export function fieldsOf(shape: Declaration): Field[] {
  return shape.kind === "class" ? shape.fields : shape.kind === "sealed" ? shape.variants.flatMap(({ fields }) => fields) : [];
}

/** `type` and the types inside it, down to the first declarations. */
export function partsOf(type: Type): Type[] {
  const { shape } = type;
  return [type, ...(shape.kind === "Map" ? partsOf(shape.key) : []), ...("item" in shape ? partsOf(shape.item) : [])];
}

/** Every declaration, in the order in which a reader of the roots would meet it. */
export function declarationsOf(model: Model): Declaration[] {
  const found = new Set<Declaration>();
  const waiting = rootsOf(model).reverse();
  for (let type = waiting.pop(); type; type = waiting.pop()) {
    for (const { shape } of partsOf(type)) {
      if (!isDeclaration(shape) || found.has(shape)) continue;
      found.add(shape);
      for (const field of fieldsOf(shape).toReversed()) waiting.push(field.type);
    }
  }
  return [...found];
}
