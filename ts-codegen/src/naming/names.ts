import type { Tag } from "../model/model.ts";
import { camelCase, pascalCase } from "../support/words.ts";
import { KEYWORDS } from "./reserved.ts";

/** Hands out names that differ in more than case, as accessors and class files on some disks must. */
export class Names {
  readonly #taken = new Set<string>();
  readonly #nextNumber = new Map<string, number>();

  constructor(
    taken: Iterable<string> = [],
    private readonly outer?: Names,
  ) {
    for (const name of taken) this.#taken.add(name.toLowerCase());
  }

  has(name: string): boolean {
    return this.#taken.has(name.toLowerCase()) || (this.outer?.has(name) ?? false);
  }

  /** The first of `candidates` that is free, or else the last with a number. */
  claim(...candidates: string[]): string {
    const stem = candidates[candidates.length - 1];
    let name = candidates.find((candidate) => !this.has(candidate));
    while (name === undefined || this.has(name)) {
      const number = this.#nextNumber.get(stem) ?? 2;
      this.#nextNumber.set(stem, number + 1);
      name = stem + number;
    }
    this.#taken.add(name.toLowerCase());
    return name;
  }
}

export const startingWithLetter = (name: string, prefix: string): string => (/^\d|^$/.test(name) ? prefix + name : name);

export function memberName(key: string): string {
  const name = /^[a-z][a-zA-Z0-9]{0,59}$/.test(key) ? key : startingWithLetter(camelCase(key), "field");
  return KEYWORDS.has(name) ? `${name}Value` : name;
}

/** The names of properties or parameters. A key that is a fit name already keeps it, whatever comes before it. */
export function memberNames(keys: string[], taken: string[] = []): string[] {
  const names = new Names(taken);
  const wanted = keys.map(memberName);
  const kept = wanted.map((name, index) => (name === keys[index] && !names.has(name) ? names.claim(name) : undefined));
  return wanted.map((name, index) => kept[index] ?? names.claim(name));
}

/** A JVM method takes 255 words of arguments, a Long or a Double takes two, and the serialization plugin adds its own. */
export const FIELDS_PER_CLASS = 100;

/** The properties that hold the parts of a class with more fields than that. */
export function partNames(fieldCount: number): string[] {
  const length = fieldCount > FIELDS_PER_CLASS ? Math.ceil(fieldCount / FIELDS_PER_CLASS) : 0;
  return Array.from({ length }, (_, index) => `part${index + 1}`);
}

/** `toName` turns text into the words of a name. */
export function variantName(key: string, tag: Tag, toName: (text: string) => string = pascalCase): string {
  if (typeof tag === "boolean") return `${tag ? "" : "Not"}${startingWithLetter(pascalCase(key), "Set")}`;
  return startingWithLetter(toName(String(tag)), startingWithLetter(pascalCase(key), "Case"));
}

/** Whether a field or a parameter is named as an id, or as a list of them. */
export const isIdName = (key: string): boolean => /^_?ids?$|[a-z\d](Ids?|IDs?)$|[_-]ids?$|^IDs?$/.test(key);
