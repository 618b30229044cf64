// The values of an answer that generated Kotlin refuses. A seeded test holds these rules to what that code really does.

import { type Field, isScalar, type Shape, scalar, type Type } from "../../model/model.ts";
import { printable } from "../../support/words.ts";
import { describe } from "../compare/scalars.ts";
import type { Data } from "./answers.ts";
import { fitsBits, type Leaf, READS_LEAF } from "./scalars.ts";

export interface Refused {
  /** Such as `.headlines[0].title`. */
  path: string;
  problem: string;
  /** False where there was no value to check. */
  isCertain: boolean;
}

/** A value, and the type that an app reads it with. */
interface Step {
  node: number;
  type: Type;
  path: string;
  /** How many containers it is inside of, since the root or the last promise. */
  depth: number;
}

/** The decoder's default `maxDepth`. */
const MAX_DEPTH = 256;
const MAX_REFUSALS = 1000;
const ANY = scalar("JsonElement", true);
const PLAIN_ERROR: Field[] = [{ key: "message", type: scalar("String", true) }];
const PLAIN_REGEXP: Field[] = ["pattern", "flags"].map((key) => ({ key, type: scalar("String") }));

const NOUNS: Record<string, string> = {
  ...{ integer: "a number", number: "a number", null: "null", undefined: "undefined", array: "an array", object: "an object" },
  ...{ map: "a Map", set: "a Set", date: "a Date", "invalid-date": "an invalid Date", url: "a URL", bigint: "a BigInt", error: "an Error" },
};

export function refusalsOf(data: Data, root: number, type: Type): Refused[] {
  return new Verifier(data).run({ node: root, type, path: "", depth: 0 });
}

class Verifier {
  readonly #refused: Refused[] = [];
  readonly #waiting: Step[] = [];
  /** The greatest depth at which each shared value has been read as each shape. */
  readonly #seen = new Map<Shape, Map<number, number>>();

  constructor(private readonly data: Data) {}

  run(root: Step): Refused[] {
    this.#waiting.push(root);
    for (let step = this.#waiting.pop(); step && this.#refused.length < MAX_REFUSALS; step = this.#waiting.pop()) {
      const start = this.#waiting.length;
      const problem = this.#problemOf({ ...step, node: this.#unwrapped(step.node) }, step.node);
      if (problem) this.#refuse(step.path, problem);
      // So that values are reported in the order of the answer.
      for (const inner of this.#waiting.splice(start).reverse()) this.#waiting.push(inner);
    }
    return this.#refused;
  }

  #refuse(path: string, problem: string, isCertain = true): void {
    this.#refused.push({ path: path.length > 300 ? `${path.slice(0, 150)}...${path.slice(-150)}` : path, problem, isCertain });
  }

  #kindOf(node: number): string {
    const content = this.data.nodes[node];
    return typeof content === "string" ? "string" : content[0];
  }

  #partsOf(node: number): number[] {
    const content = this.data.nodes[node];
    return typeof content === "string" ? [] : (content.slice(1) as number[]);
  }

  #leafOf(node: number): Leaf {
    const content = this.data.nodes[node];
    return { kind: this.#kindOf(node), text: typeof content === "string" ? content : this.data.texts[node] };
  }

  #pairsOf(node: number): [key: number, value: number][] {
    const parts = this.#partsOf(node);
    return Array.from({ length: parts.length / 2 }, (_, index) => [parts[2 * index], parts[2 * index + 1]]);
  }

  /** The fields that a class's instance is wrapped around. */
  #unwrapped(node: number): number {
    return this.#kindOf(node) === "instance" ? (this.#partsOf(node)[0] ?? node) : node;
  }

  /** Says what is wrong with the value itself. What it holds joins the queue. `sent` is the node before it was unwrapped. */
  #problemOf(step: Step, sent: number): string | undefined {
    const { node, type, path, depth } = step;
    const { shape } = type;
    const leaf = this.#leafOf(node);
    if (isScalar(type, "Unread") || (type.isNullable && ["null", "undefined", "invalid-date"].includes(leaf.kind))) return undefined;
    if (shape.kind === "JsPromise") return this.#promise(step, shape.item, sent);
    if (leaf.kind === "promise") return "is a promise, which the app does not wait for";
    const hasParts = this.#partsOf(node).length > 0;
    if (hasParts && !this.#isNew(step)) return undefined;
    if (hasParts && depth >= MAX_DEPTH) return this.#tooDeep(step);

    const inner = (part: number, partType: Type, name: string): void => {
      this.#waiting.push({ node: part, type: partType, path: path + name, depth: depth + 1 });
    };
    const fits = this.#fits(step, sent !== node, inner);
    const noun = leaf.kind === "integer" && isScalar(type, "Int", "Long") ? "too large" : (NOUNS[leaf.kind] ?? `a ${leaf.kind}`);
    return fits ? undefined : `is ${noun}, where the app expects ${shape.kind === "enum" && isText(type) ? "string" : describe(type)}`;
  }

  /** A cycle would come back at every depth, so it is reported once, where it passes the limit. */
  #tooDeep({ type }: Step): string {
    this.#waiting.length = 0;
    return `is a ${describe(type)} more than ${MAX_DEPTH} levels deep, or in a cycle`;
  }

  #isNew({ node, type: { shape }, depth }: Step): boolean {
    const depths = this.#seen.get(shape) ?? new Map<number, number>();
    if ((depths.get(node) ?? -1) >= depth) return false;
    this.#seen.set(shape, depths.set(node, depth));
    return true;
  }

  /** Any other value fills a promise as a resolved one. */
  #promise(step: Step, item: Type, sent: number): undefined {
    const isPromise = this.#kindOf(step.node) === "promise";
    const [value] = isPromise ? this.#partsOf(step.node) : [sent];
    if (value === undefined) this.#refuse(step.path, "is a promise that the server rejected", false);
    else if (!isPromise) this.#waiting.push({ ...step, node: value, type: item });
    else if (this.#isNew({ ...step, depth: 0 })) this.#waiting.push({ ...step, node: value, type: item, depth: 0 });
  }

  #fits({ node, type, path }: Step, isInstance: boolean, inner: (part: number, type: Type, name: string) => void): boolean {
    const { shape } = type;
    const leaf = this.#leafOf(node);
    const items = this.#itemsOf(node, isInstance);
    const fieldsFit = (fields: readonly Field[]): boolean => {
      if (leaf.kind === "object") this.#checkFields(node, fields, path, inner);
      return leaf.kind === "object";
    };
    switch (shape.kind) {
      case "enum":
        return READS_LEAF[isText(type) ? "String" : "Double"]?.(leaf) ?? false;
      case "List":
      case "Set":
        for (const [index, item] of (items ?? []).entries()) inner(item, shape.item, `[${index}]`);
        return items !== undefined;
      case "Map":
        return this.#checkMap(node, shape.key, shape.item, inner);
      case "sealed": {
        const tag = this.#pairsOf(node).find(([key]) => this.#leafOf(key).text === shape.key)?.[1];
        const text = tag === undefined || this.#kindOf(tag) === "bigint" ? undefined : this.#leafOf(tag).text;
        return fieldsFit(shape.variants.find((variant) => String(variant.tag) === text)?.fields ?? []);
      }
      case "class":
        if (!shape.isTuple) return fieldsFit(shape.fields);
        for (const [index, field] of items ? shape.fields.entries() : []) {
          if (items?.[index] !== undefined) inner(items[index], field.type, `[${index}]`);
          else if (!field.type.isNullable) this.#refuse(`${path}[${index}]`, "is missing");
        }
        return items !== undefined;
      case "JsPromise":
        return false;
      case "scalar":
        if (shape.name === "JsonElement") return this.#checkJson(node, inner);
        if (shape.name === "ByteArray") return items?.every((item) => fitsBits(this.#leafOf(item), isInstance ? 9 : 8)) ?? false;
        if (leaf.kind === "object" && shape.name === "TurboStreamJsError") return fieldsFit(PLAIN_ERROR);
        if (leaf.kind === "object" && shape.name === "JsRegExp") return fieldsFit(PLAIN_REGEXP);
        return READS_LEAF[shape.name]?.(leaf) ?? false;
    }
  }

  /** Undefined for a value that is no list. React Router sends a typed array as an instance with numbered fields. */
  #itemsOf(node: number, isInstance: boolean): number[] | undefined {
    const kind = this.#kindOf(node);
    if (kind === "array" || kind === "set") return this.#partsOf(node);
    if (kind !== "object" || !isInstance) return undefined;
    const isItem = ([key, value]: number[], index: number): boolean =>
      this.#leafOf(key).text === String(index) && /integer|number|bigint/.test(this.#kindOf(value));
    const pairs = this.#pairsOf(node);
    return pairs.every(isItem) ? pairs.map(([, value]) => value) : undefined;
  }

  #checkFields(node: number, fields: readonly Field[], path: string, inner: (part: number, type: Type, name: string) => void): void {
    const values = new Map(this.#pairsOf(node).map(([key, value]) => [this.#leafOf(key).text, value]));
    for (const { key, type, mayBeFalse, replacement } of fields) {
      const value = values.get(key);
      const name = `.${printable(key, 60)}`;
      if (value === undefined || this.#kindOf(value) === "undefined") {
        if (!type.isNullable) this.#refuse(path + name, "is missing");
        continue;
      }
      const { kind, text } = this.#leafOf(value);
      const holdsValues = type.shape.kind !== "scalar" && type.shape.kind !== "enum";
      const isFalsy = (kind === "boolean" && text === "false") || (holdsValues && kind !== "bigint" && (text === "" || text === "0"));
      // What a type of the user's own refuses is not known.
      const isReplaced = replacement?.kotlin ?? ("replacement" in type.shape && type.shape.replacement?.kotlin);
      if (!(mayBeFalse && isFalsy) && !isReplaced) inner(value, type, name);
    }
  }

  /** A key is data, which may be private, so the path has its position. */
  #checkMap(node: number, keyType: Type, itemType: Type, inner: (part: number, type: Type, name: string) => void): boolean {
    const kind = this.#kindOf(node);
    if (kind !== "object" && kind !== "map") return false;
    for (const [index, [key, value]] of this.#pairsOf(node).entries()) {
      if (kind === "object" && this.#kindOf(value) === "undefined") continue;
      inner(key, keyType, `[key ${index}]`);
      inner(value, itemType, `[value ${index}]`);
    }
    return true;
  }

  /** JSON takes anything but a promise or a cycle. */
  #checkJson(node: number, inner: (part: number, type: Type, name: string) => void): boolean {
    if (this.#kindOf(node) === "object") {
      for (const [key, value] of this.#pairsOf(node)) inner(value, ANY, `.${printable(this.#leafOf(key).text ?? "", 60)}`);
    } else {
      for (const [index, part] of this.#partsOf(node).entries()) inner(part, ANY, `[${index}]`);
    }
    return true;
  }
}

const isText = ({ shape }: Type): boolean => shape.kind === "enum" && typeof shape.entries[0].value === "string";
