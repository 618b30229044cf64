// How a stage builds its model from the one before. Types refer to each other in cycles, so a plain recursive copy would not end.
import { type Declaration, type Field, isDeclaration, type Model, type Route, type RoutePart, type Type } from "./model.ts";

/** Gives the new model's type for one of the old. Its declarations are filled in later, so do not look inside them. */
export type Link<From, To> = (type: Type<From>) => Type<To>;

export interface Rewriter<From, To> {
  route(route: Route<From>, link: Link<From, To>): Route<To>;
  /** Called once for each declaration that the new model reaches. */
  declaration(shape: Declaration<From>, link: Link<From, To>): Declaration<To>;
  /** The declaration to use in place of `shape`, if several are to become one. */
  representative?(shape: Declaration<From>): Declaration<From>;
}

export function rewrite<From, To>(model: Model<From>, rewriter: Rewriter<From, To>): Model<To> {
  const copies = new Map<Declaration<From>, Declaration<To>>();
  const link: Link<From, To> = (type) => {
    const { shape } = type;
    if (isDeclaration(shape)) {
      const original = rewriter.representative?.(shape) ?? shape;
      const copy = copies.get(original) ?? ({} as Declaration<To>);
      copies.set(original, copy);
      return { ...type, shape: copy };
    }
    if (shape.kind === "scalar") return { ...type, shape };
    const item = link(shape.item);
    return { ...type, shape: shape.kind === "Map" ? { ...shape, key: link(shape.key), item } : { ...shape, item } };
  };
  const routes = model.routes.map((route) => rewriter.route(route, link));
  const root = model.root && { name: model.root.name, type: link(model.root.type) };
  // The loop also visits the entries that it adds.
  for (const [original, copy] of copies) Object.assign(copy, rewriter.declaration(original, link));
  return { routes, root };
}

export function linkParts<From, To>(route: Route<From>, link: Link<From, To>): Record<RoutePart, Type<To> | undefined> {
  const [loader, action, form, query] = [route.loader, route.action, route.form, route.query].map((type) => type && link(type));
  return { loader, action, form, query };
}

/** Changes to a model that stays in its stage. Each function is given a part of the old model. */
export interface Edits<N> {
  /** Undefined leaves the field out. */
  field?(field: Field<N>, owner?: Declaration<N>): Field<N> | undefined;
  declaration?(shape: Declaration<N>): Declaration<N>;
  representative?(shape: Declaration<N>): Declaration<N>;
}

export function edit<N, M extends Model<N>>(model: M & Model<N>, edits: Edits<N>): M {
  const editFields = (fields: readonly Field<N>[], link: Link<N, N>, owner?: Declaration<N>): Field<N>[] =>
    fields.flatMap((field) => {
      const edited = edits.field ? edits.field(field, owner) : field;
      return edited ? [{ ...edited, type: link(edited.type) }] : [];
    });
  const edited = rewrite<N, N>(model, {
    representative: edits.representative,
    route: (route, link) => ({
      ...route,
      ...linkParts<N, N>(route, link),
      submissions: route.submissions.map((submission) => ({ ...submission, fields: editFields(submission.fields, link) })),
    }),
    declaration(original, link) {
      const shape = edits.declaration?.(original) ?? original;
      if (shape.kind === "enum") return shape;
      if (shape.kind === "class") return { ...shape, fields: editFields(shape.fields, link, original) };
      return { ...shape, variants: shape.variants.map((variant) => ({ ...variant, fields: editFields(variant.fields, link, original) })) };
    },
  });
  return { ...model, ...edited };
}

/** Changes to single parts of a model. */
export class Revisions {
  readonly #changes = new Map<object, object>();

  add<T extends object>(part: T, changes: Partial<T>): void {
    this.#changes.set(part, { ...this.#changes.get(part), ...changes });
  }

  of<T extends object>(part: T): T {
    return { ...part, ...this.#changes.get(part) };
  }
}
