import { type Field, isDeclaration, type Model, type Named, type Shape, type Type } from "../../model/model.ts";
import { inputClasses, layoutPaths } from "../../model/pages.ts";
import { Names } from "../../naming/names.ts";
import { CONTRACT_PACKAGE_OF, LATER_PACKAGE_OF, PACKAGE_OF } from "../../naming/reserved.ts";
import { Nesting } from "../nesting.ts";
import { qualifiedName } from "./text.ts";

export interface PrintOptions {
  /** Whether a page also takes its ids as numbers. */
  numericConstructors: boolean;
  /** Whether a sealed interface declares the fields that all its variants have. */
  sharedProperties: boolean;
  /** Whether a route has the function `sample`. */
  sampleData: boolean;
}

/** The names of one file: those that it declares, and those that it has to import. */
export class Scope {
  readonly nesting: Nesting;
  readonly imports = new Set<string>();
  readonly inputs: Set<Shape<Named>>;
  readonly topLevel: Names;
  readonly layoutPaths: ReadonlyMap<string, string>;

  constructor(
    readonly model: Model<Named>,
    readonly packageName: string,
    readonly options: PrintOptions,
  ) {
    this.nesting = new Nesting(model, "kotlin");
    this.inputs = inputClasses(model);
    this.layoutPaths = layoutPaths(model);
    const declared = this.nesting.membersOf("").map(({ name }) => name);
    this.topLevel = new Names([...declared, ...(model.root ? [model.root.name] : [])]);
  }

  /** A name from Kotlin or the library. It is written in full where a generated type would hide it. */
  use(name: string): string {
    const home = PACKAGE_OF[name] ?? CONTRACT_PACKAGE_OF[name] ?? LATER_PACKAGE_OF[name];
    if (name === this.model.root?.name || (name in LATER_PACKAGE_OF && this.nesting.usesName(name))) return `${home}.${name}`;
    if (!/^kotlin(\.collections)?$/.test(home)) this.imports.add(`${home}.${name}`);
    return name;
  }

  qualified(fullName: string): string {
    return `${qualifiedName(this.packageName)}.${fullName}`;
  }

  /** As it is written inside the declaration called `from`. */
  type(type: Type<Named>, from = ""): string {
    return this.#text(type, (name) => this.nesting.relativeName(name, from) ?? this.qualified(name));
  }

  /** For the head of `owner`, where its nested types have no short names yet, but may hide top-level ones. */
  typeInHead(type: Type<Named>, owner: string): string {
    return this.#text(type, (name) => (owner && this.nesting.declares(owner, name.split(".")[0]) ? this.qualified(name) : name));
  }

  #text({ shape, isNullable }: Type<Named>, reference: (fullName: string) => string): string {
    const mark = isNullable ? "?" : "";
    if (isDeclaration(shape)) {
      const own = shape.replacement?.kotlin;
      return (own ? qualifiedName(own) : reference(shape.name)) + mark;
    }
    if (shape.kind === "scalar") return this.use(shape.name === "form-file" ? "FormFile" : shape.name) + mark;
    const key = shape.kind === "Map" ? `${this.#text(shape.key, reference)}, ` : "";
    return `${this.use(shape.kind)}<${key}${this.#text(shape.item, reference)}>${mark}`;
  }

  typeOfField({ type, replacement }: Field<Named>, from: string): string {
    return replacement?.kotlin ? qualifiedName(replacement.kotlin) + (type.isNullable ? "?" : "") : this.type(type, from);
  }
}
