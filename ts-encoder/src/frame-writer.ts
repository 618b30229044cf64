import { Container, type Frame } from "./frame.ts";

const QUOTE = 0x22;
const COMMA = 0x2c;
const MINUS = 0x2d;
const ZERO = 0x30;
const COLON = 0x3a;
const BACKSLASH = 0x5c;
const UNDERSCORE = 0x5f;
/** A sign, ten digits, and the punctuation of a key. */
const LONGEST_REFERENCE = 16;
/** Up to here, a loop beats the fixed cost of calling the platform's encoder. */
const SHORT_TEXT = 96;

const utf8 = new TextEncoder();

/** Writes frames straight to UTF-8, with no string for a container in between. */
export class FrameWriter {
  #bytes = new Uint8Array(1024);
  #size = 0;

  write(header: string, { slots, refs, sentinel }: Frame): Uint8Array {
    this.#size = 0;
    this.#reserve(slots.length * 32);
    this.#text(slots.length > 0 ? `${header}[` : `${header}${sentinel}`);
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index];
      if (typeof slot === "string") this.#string(slot);
      else if (typeof slot === "number") this.#number(slot);
      else if (slot instanceof Container) this.#container(slot, refs);
      else this.#text(slot.text);
      this.#reserve(1);
      if (index < slots.length - 1) this.#bytes[this.#size++] = COMMA;
    }
    this.#text(slots.length > 0 ? "]\n" : "\n");
    return this.#bytes.slice(0, this.#size);
  }

  #container({ open, close, start, count, hasKeys }: Container, refs: Int32Array): void {
    this.#text(open);
    this.#reserve(count * LONGEST_REFERENCE);
    const bytes = this.#bytes;
    let size = this.#size;
    for (let index = start; index < start + count; index++) {
      if (index > start) bytes[size++] = COMMA;
      if (hasKeys) {
        bytes[size++] = QUOTE;
        bytes[size++] = UNDERSCORE;
        size = writeInteger(bytes, size, refs[index++]);
        bytes[size++] = QUOTE;
        bytes[size++] = COLON;
      }
      size = writeInteger(bytes, size, refs[index]);
    }
    this.#size = size;
    this.#text(close);
  }

  #number(value: number): void {
    this.#reserve(LONGEST_REFERENCE);
    if (Number.isInteger(value) && Math.abs(value) < 2 ** 31) this.#size = writeInteger(this.#bytes, this.#size, value | 0);
    else this.#text(String(value));
  }

  #string(text: string): void {
    if (!this.#plainString(text)) this.#text(JSON.stringify(text));
  }

  /** Writes a short ASCII string that needs no escape, or returns false. */
  #plainString(text: string): boolean {
    if (text.length > SHORT_TEXT) return false;
    this.#reserve(text.length + 2);
    const bytes = this.#bytes;
    let size = this.#size;
    bytes[size++] = QUOTE;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code < 0x20 || code > 0x7f || code === QUOTE || code === BACKSLASH) return false;
      bytes[size++] = code;
    }
    bytes[size++] = QUOTE;
    this.#size = size;
    return true;
  }

  #text(text: string): void {
    this.#reserve(3 * text.length);
    if (text.length === 1 && text.charCodeAt(0) < 0x80) this.#bytes[this.#size++] = text.charCodeAt(0);
    else this.#size += utf8.encodeInto(text, this.#bytes.subarray(this.#size)).written;
  }

  #reserve(count: number): void {
    if (this.#size + count <= this.#bytes.length) return;
    const bytes = new Uint8Array(Math.max(2 * this.#bytes.length, this.#size + count));
    bytes.set(this.#bytes.subarray(0, this.#size));
    this.#bytes = bytes;
  }
}

function writeInteger(bytes: Uint8Array, start: number, value: number): number {
  let end = start;
  if (value < 0) bytes[end++] = MINUS;
  let rest = Math.abs(value);
  for (let bound = 10; bound <= rest; bound *= 10) end++;
  let at = end;
  do {
    const tens = (rest / 10) | 0;
    bytes[at--] = ZERO + rest - 10 * tens;
    rest = tens;
  } while (rest > 0);
  return end + 1;
}
