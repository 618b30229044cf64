import type { Declaration, Field, Model, Named } from "../model/model.ts";
import { type Link, linkParts, Revisions, rewrite } from "../model/rewrite.ts";

/** The names that have been chosen so far for the parts of a model, and the order of those that an earlier contract had. */
export class Naming {
  readonly #names = new Map<object, string>();
  readonly #positions = new Map<object, number>();

  get(part: object): string | undefined {
    return this.#names.get(part);
  }

  /** The names that have been given to `parts` so far. */
  given(parts: readonly object[]): string[] {
    return parts.flatMap((part) => this.#names.get(part) ?? []);
  }

  /** The name of a part that has been named. */
  of(part: object): string {
    const name = this.#names.get(part);
    if (name === undefined) throw new Error("A part of the model was not named.");
    return name;
  }

  /** Members with a `position` come first, in that order. */
  set(part: object, name: string, position?: number): void {
    this.#names.set(part, name);
    if (position !== undefined) this.#positions.set(part, position);
  }

  /** Asks `choose` for the name of each of `parts` that has none. */
  fill<T extends object>(parts: readonly T[], choose: (part: T) => string | undefined): void {
    for (const part of parts) {
      const name = this.#names.has(part) ? undefined : choose(part);
      if (name !== undefined) this.#names.set(part, name);
    }
  }

  inOrder<T extends object>(members: readonly T[]): T[] {
    const positionOf = (member: T): number => this.#positions.get(member) ?? Number.MAX_SAFE_INTEGER;
    return members.toSorted((a, b) => positionOf(a) - positionOf(b));
  }

  /** `model` with these names. `revised` has the parts that an earlier contract changes in more than their names. */
  apply(model: Model, revised: Revisions = new Revisions()): Model<Named> {
    const named = <T extends object>(members: readonly T[]): (T & Named)[] =>
      this.inOrder(members).map((member) => ({ ...revised.of(member), name: this.of(member) }));
    const fieldsIn = (fields: readonly Field[], link: Link<unknown, Named>): Field<Named>[] =>
      named(fields).map((field) => ({ ...field, type: link(field.type) }));
    return rewrite<unknown, Named>(model, {
      route: (route, link) => ({
        ...route,
        ...linkParts(route, link),
        name: this.of(route),
        parameters: named(route.parameters),
        submissions: named(route.submissions).map((submission) => ({ ...submission, fields: fieldsIn(submission.fields, link) })),
      }),
      declaration: (original, link): Declaration<Named> => {
        const [shape] = named([original]);
        if (shape.kind === "class") return { ...shape, fields: fieldsIn(shape.fields, link) };
        if (shape.kind === "enum") return { ...shape, entries: named(shape.entries) };
        return { ...shape, variants: named(shape.variants).map((variant) => ({ ...variant, fields: fieldsIn(variant.fields, link) })) };
      },
    });
  }
}
