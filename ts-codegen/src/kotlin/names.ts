import { camelCase } from "../words.ts";

export const KEYWORDS: ReadonlySet<string> = new Set(
  `as break class continue do else false for fun if in interface is null object package return super this throw true try typealias
  typeof val var when while`.split(/\s+/),
);

/** The names that generated code refers to, with their packages. */
export const PACKAGE_OF: Readonly<Record<string, string>> = Object.fromEntries(
  Object.entries({
    kotlin: "Any Boolean ByteArray Double Int Long OptIn String Suppress Unit",
    "kotlin.collections": "List Map Set",
    "kotlin.time": "Instant",
    "kotlinx.serialization": "ExperimentalSerializationApi KSerializer SerialName Serializable serializer",
    "kotlinx.serialization.json": "JsonElement JsonIgnoreUnknownKeys",
    "dev.turbostream": "JsBigInt JsPromise JsRegExp JsSymbol JsTagged JsUrl TurboStreamJsError",
    "dev.turbostream.generated": "OpenEnumSerializer OpenSealedSerializer PartsSerializer Unread Variant",
    "dev.turbostream.reactrouter": "PageBuilder Route RoutePage",
  }).flatMap(([name, members]) => members.split(" ").map((member) => [member, name])),
);

/** A class with one of these names would hide one that the generated code, or the app's code beside it, needs. */
export const TAKEN_CLASS_NAMES: readonly string[] = [
  ...Object.keys(PACKAGE_OF),
  ..."Array Char Class Companion Enum Error Exception Float Nothing Number Object Page Pair Result Serializer Unknown".split(" "),
];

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

/** The names of properties or parameters. A key that is a fit name already keeps it, whatever comes before it. */
export function memberNames(keys: string[], taken: string[] = []): string[] {
  const names = new Names(taken);
  const wanted = keys.map((key) => {
    const name = /^[a-z][a-zA-Z0-9]{0,59}$/.test(key) ? key : startingWithLetter(camelCase(key), "field");
    return KEYWORDS.has(name) ? `${name}Value` : name;
  });
  const kept = wanted.map((name, index) => (name === keys[index] && !names.has(name) ? names.claim(name) : undefined));
  return wanted.map((name, index) => kept[index] ?? names.claim(name));
}
