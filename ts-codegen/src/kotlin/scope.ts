import { type Field, isContract, isDeclaration, type Model, nameOf, type Type } from "../model.ts";
import { Names } from "../naming/names.ts";
import { CONTRACT_PACKAGE_OF, PACKAGE_OF } from "../naming/reserved.ts";
import { Nesting } from "../nesting.ts";
import { qualifiedName } from "./text.ts";

/** The names of one file: those that it declares, and those that it has to import. */
export class Scope {
  readonly nesting: Nesting;
  readonly imports = new Set<string>();
  /** A contract's code has more than released code without one may gain. */
  readonly isExact: boolean;
  readonly topLevel: Names;

  constructor(
    readonly model: Model,
    readonly packageName: string,
  ) {
    this.nesting = new Nesting(model, "kotlin");
    this.isExact = isContract(model);
    const declared = this.nesting.membersOf("").map(({ name }) => name);
    this.topLevel = new Names([...declared, ...(model.root ? [model.root.name] : [])]);
  }

  /** A name from Kotlin or the library. Only the name that the user chose can hide one. */
  use(name: string): string {
    const home = PACKAGE_OF[name] ?? CONTRACT_PACKAGE_OF[name];
    if (name === this.model.root?.name) return `${home}.${name}`;
    if (!/^kotlin(\.collections)?$/.test(home)) this.imports.add(`${home}.${name}`);
    return name;
  }

  qualified(fullName: string): string {
    return `${qualifiedName(this.packageName)}.${fullName}`;
  }

  /** As it is written inside the declaration called `from`. */
  type(type: Type, from = ""): string {
    return this.#text(type, (name) => this.nesting.relativeName(name, from) ?? this.qualified(name));
  }

  /** For the head of `owner`, where its nested types have no short names yet, but may hide top-level ones. */
  typeInHead(type: Type, owner: string): string {
    return this.#text(type, (name) => (owner && this.nesting.declares(owner, name.split(".")[0]) ? this.qualified(name) : name));
  }

  #text({ shape, isNullable }: Type, reference: (fullName: string) => string): string {
    const mark = isNullable ? "?" : "";
    if (isDeclaration(shape)) {
      const own = shape.replacement?.kotlin;
      return (own ? qualifiedName(own) : reference(nameOf(shape))) + mark;
    }
    if (shape.kind === "scalar") return this.use(shape.name) + mark;
    const key = shape.kind === "Map" ? `${this.#text(shape.key, reference)}, ` : "";
    return `${this.use(shape.kind)}<${key}${this.#text(shape.item, reference)}>${mark}`;
  }

  typeOfField({ type, replacement }: Field, from: string): string {
    return replacement?.kotlin ? qualifiedName(replacement.kotlin) + (type.isNullable ? "?" : "") : this.type(type, from);
  }
}
