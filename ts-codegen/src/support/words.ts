/** Letters that every Kotlin target takes in a name: Greek, Cyrillic, Hebrew, Arabic, kana, Han and Hangul. */
const OTHER_LETTERS = "α-ωΑ-ΡΣ-ΩЁА-яёא-תء-غف-يぁ-んァ-ンー一-龥가-힣";
export const IDENTIFIER = /^\p{L}[\p{L}\p{M}0-9]{0,200}$/u;
const WORD = new RegExp(`[A-Z]+(?![a-z])\\d*|[A-Z]?[a-z]+\\d*|\\d+[a-z]*|[${OTHER_LETTERS}]+`, "g");
const LONGEST_NAME = 60;

/** The words of a key or an id, in lower case and without the accents of Latin letters. */
export function wordsOf(text: string): string[] {
  const plain = text
    .slice(0, 4 * LONGEST_NAME)
    .normalize("NFKD")
    .replace(/(?<=[a-z])\p{M}+/giu, "")
    .normalize("NFC");
  return (plain.match(WORD) ?? []).map((word) => word.toLowerCase());
}

export const capitalized = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

/** In ASCII alone, as a class's name is also a file's. It may be empty, or begin with a digit. */
export function pascalCase(text: string): string {
  return wordsOf(text)
    .filter((word) => /^\w+$/.test(word))
    .map(capitalized)
    .join("")
    .slice(0, LONGEST_NAME);
}

/** Two names in PascalCase as one, without the words that end the first and begin the second: `FieldType` and `Type` give `FieldType`. */
export function joinWords(first: string, second: string): string {
  const words = second.split(/(?=[A-Z])/);
  const beginnings = words.map((_, index) => words.slice(0, words.length - index).join(""));
  return first + second.slice(beginnings.find((beginning) => first.endsWith(beginning))?.length ?? 0);
}

export function camelCase(text: string): string {
  return wordsOf(text)
    .map((word, index) => (index === 0 ? word : capitalized(word)))
    .join("")
    .slice(0, LONGEST_NAME);
}

const SYMBOLS: Record<string, string> = Object.fromEntries(
  `<:LessThan >:GreaterThan <=:AtMost >=:AtLeast =:Equal ==:Equal !=:NotEqual <>:NotEqual -:Minus +:Plus *:Star /:Slash %:Percent
  !:Not ?:Question &:And |:Or ~:Tilde ^:Caret @:At #:Hash $:Dollar €:Euro £:Pound .:Dot ,:Comma _:Underscore`
    .split(/\s+/)
    .map((entry) => entry.split(":")),
);

function spellSymbols(symbols: string): string {
  return SYMBOLS[symbols] ?? [...symbols].map((symbol) => SYMBOLS[symbol] ?? "").join("");
}

/**
 * A value as a name, in any script that a name can have. Symbols at its ends carry meaning, as in `-date` and `c++`, so they are spelt.
 * With `spellsAll`, so are those between its words.
 */
export function spelledName(value: string, spellsAll = false): string {
  const pieces = value.slice(0, 4 * LONGEST_NAME).match(/[\p{L}\p{N}\p{M}]+|[^\p{L}\p{N}\p{M}\s]+/gu) ?? [];
  const words = pieces.map((piece, index) => {
    if (/[\p{L}\p{N}\p{M}]/u.test(piece)) return wordsOf(piece).map(capitalized).join("");
    return spellsAll || index === 0 || index === pieces.length - 1 ? spellSymbols(piece) : "";
  });
  return value === "" ? "Empty" : words.join("").slice(0, LONGEST_NAME);
}

export const uncapitalized = (name: string): string => name.replace(/^\p{Lu}+(?!\p{Ll})|^\p{Lu}/u, (start) => start.toLowerCase());

/** The name of one item of a list, by English's regular rules. */
export function singular(name: string): string {
  if (/(ss|us|is|news|series)$/i.test(name)) return name;
  return name
    .replace(/([cC])hildren$/, "$1hild")
    .replace(/(?<![mM]ov|[cC]ook)ies$/, "y")
    .replace(/(?<=ss|x|ch|sh|tus)es$/, "")
    .replace(/(?<=..[^s])s$/, "");
}

/** Text from a payload or a source file, made fit for a terminal. */
export function printable(text: string, limit = 200): string {
  const escaped = text
    .slice(0, limit)
    .replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Cs}]/gu, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return text.length > limit ? `${escaped}...` : escaped;
}

export const isPackageName = (text: string): boolean => /^[a-z]\w*(\.[a-z]\w*)*$/i.test(text);
