import { type Declaration, declarationsOf, isDeclaration, type Model, type RouteModel, type Type } from "../model.ts";
import { Names, PACKAGE_OF, startingWithLetter, TAKEN_CLASS_NAMES } from "./names.ts";

/** The names of one file: those that it declares, and those that it has to import. */
export class Scope {
  readonly names: Names;
  readonly declarations: Declaration[];
  readonly imports = new Set<string>();
  readonly #declared = new Map<Declaration, string>();
  readonly #stems = new Map<RouteModel, string>();
  readonly #rootName?: string;

  constructor(
    model: Model,
    readonly packageName: string,
  ) {
    const { root, routes } = model;
    this.#rootName = root?.name;
    this.names = new Names([...TAKEN_CLASS_NAMES, ...(root ? [root.name] : [])]);
    this.declarations = declarationsOf(model);
    if (root && isDeclaration(root.type.shape) && !root.type.isNullable) this.#declared.set(root.type.shape, root.name);

    const stems = new Names();
    for (const route of routes) {
      const stem = stems.claim(this.names.has(`${route.name}Page`) ? `${route.name}Data` : route.name);
      this.#stems.set(route, stem);
      for (const suffix of ["Route", "Page"]) this.names.claim(stem + suffix);
    }
    for (const shape of this.declarations.toSorted((a, b) => Number(b.isDeclared ?? false) - Number(a.isDeclared ?? false))) {
      if (this.#declared.has(shape)) continue;
      const candidates = shape.names.map((name) => startingWithLetter(name, "Item"));
      const last = candidates[candidates.length - 1];
      this.#declared.set(shape, this.names.claim(...candidates, last.endsWith("Data") ? last : `${last}Data`));
    }
  }

  nameOf(shape: Declaration): string {
    return this.#declared.get(shape) as string;
  }

  stemOf(route: RouteModel): string {
    return this.#stems.get(route) as string;
  }

  /** A name from Kotlin or the library. Only the name that the user chose can hide one. */
  use(name: string): string {
    const qualified = `${PACKAGE_OF[name]}.${name}`;
    if (name === this.#rootName) return qualified;
    if (!/^kotlin(\.collections)?$/.test(PACKAGE_OF[name])) this.imports.add(qualified);
    return name;
  }

  type({ shape, isNullable }: Type): string {
    const mark = isNullable ? "?" : "";
    if (isDeclaration(shape)) return this.nameOf(shape) + mark;
    if (shape.kind === "scalar") return this.use(shape.name) + mark;
    return `${this.use(shape.kind)}<${shape.kind === "Map" ? `${this.type(shape.key)}, ` : ""}${this.type(shape.item)}>${mark}`;
  }
}
