import { type EncodePlugin, encode } from "../../ts-encoder/src/index.ts";
import { type Form, taggedForm } from "../runner/tagged-form.ts";
import { tagPlugin } from "./graphs.ts";

export type Kind = "syntax" | "truncated" | "reference" | "limit" | "not-turbo-stream";
export type Wire = string | Uint8Array;
export type Encoder = (value: unknown, options: { plugins: EncodePlugin[] }) => ReadableStream<Uint8Array>;

export interface Case {
  /** `topic/name`. */
  name: string;
  wire: Wire;
  expect: Form;
  isPage?: boolean;
}

export async function encodeText(value: unknown, encoder: Encoder = encode): Promise<string> {
  return new Response(encoder(value, { plugins: [tagPlugin] })).text();
}

/** Cases that an encoder writes from each value. */
export async function encoded(topic: string, values: Record<string, unknown>, encoder?: Encoder): Promise<Case[]> {
  const cases: Case[] = [];
  for (const [name, value] of Object.entries(values)) {
    cases.push({ name: `${topic}/${name}`, wire: await encodeText(value, encoder), expect: await taggedForm(value) });
  }
  return cases;
}

/** Cases whose wire our encoder would not write, each with the value that it means. */
export function written(topic: string, cases: Record<string, [Wire, unknown]>): Promise<Case[]> {
  return Promise.all(
    Object.entries(cases).map(async ([name, [wire, value]]) => ({ name: `${topic}/${name}`, wire, expect: await taggedForm(value) })),
  );
}

export function refused(topic: string, kind: Kind, wires: Record<string, Wire>): Case[] {
  return Object.entries(wires).map(([name, wire]) => ({ name: `${topic}/${name}`, wire, expect: { t: "failure", kind } }));
}

/** Bytes from text in which each character stands for one byte. */
export const raw = (text: string): Uint8Array => Buffer.from(text, "latin1");
