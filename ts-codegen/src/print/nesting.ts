import { type Declaration, declarationsFrom, type Model, type Named, type Replacement, rootsOf } from "../model/model.ts";

/** A name that code is printed for. Without a `shape`, it only holds the types that are nested in it. */
export interface Member {
  /** With those of its owners, as in `HomeRoute.Headline`. */
  fullName: string;
  name: string;
  shape?: Declaration<Named>;
}

/** The declarations that one language needs, as a tree by their names. */
export class Nesting {
  readonly declarations: Declaration<Named>[];
  readonly #members = new Map<string, Map<string, Member>>();
  /** The names of variants, and of the other nested types that the printers make. */
  readonly #variants = new Set<string>();

  readonly #simpleNames = new Set<string>();

  constructor(model: Model<Named>, language: keyof Replacement) {
    this.declarations = declarationsFrom(rootsOf(model), ({ replacement }) => !replacement?.[language]);
    for (const shape of this.declarations) {
      this.#add(shape.name).shape = shape;
      if (shape.kind === "sealed") for (const variant of shape.variants) this.#variants.add(`${shape.name}.${variant.name}`);
    }
  }

  /** The top level is "". */
  membersOf(owner: string): Member[] {
    return [...(this.#members.get(owner)?.values() ?? [])];
  }

  declares(owner: string, name: string): boolean {
    return Boolean(this.#members.get(owner)?.has(name)) || this.#variants.has(`${owner}.${name}`);
  }

  /** Whether a type at any depth is called `name`, and so would hide a library's. */
  usesName(name: string): boolean {
    return this.#simpleNames.has(name);
  }

  /** The shortest way to write `fullName` inside `from`. Undefined if a nested type there hides its first part. */
  relativeName(fullName: string, from: string): string | undefined {
    const [parts, scopes] = [fullName.split("."), from ? from.split(".") : []];
    for (let skipped = parts.length - 1; skipped >= 0; skipped--) {
      const found = this.#scopeOf(parts[skipped], scopes);
      if (found === parts.slice(0, skipped).join(".")) return parts.slice(skipped).join(".");
    }
    return undefined;
  }

  /** Where a compiler finds `name` from inside `scopes`: the innermost that declares it, else the top level. */
  #scopeOf(name: string, scopes: string[]): string {
    const owners = scopes.map((_, index) => scopes.slice(0, index + 1).join("."));
    return owners.findLast((owner) => this.declares(owner, name)) ?? "";
  }

  #add(fullName: string): Member {
    const dot = fullName.lastIndexOf(".");
    const [owner, name] = [fullName.slice(0, Math.max(dot, 0)), fullName.slice(dot + 1)];
    if (owner) this.#add(owner);
    this.#simpleNames.add(name);
    const siblings = this.#members.get(owner) ?? new Map<string, Member>();
    const member = siblings.get(name) ?? { fullName, name };
    this.#members.set(owner, siblings.set(name, member));
    return member;
  }
}
