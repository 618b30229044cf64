// Reads HAR files, as Chromium, Firefox, Playwright and proxies write them.
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { z } from "zod";
import { readText } from "../../support/text-file.ts";
import { printable } from "../../support/words.ts";

const text = z.string().nullish();
/** Playwright can put a body in a `_file` beside the HAR file. */
const content = { text, mimeType: text, _file: text };
const entry = z.object({
  request: z.object({
    url: z.string(),
    method: z.string().default("GET"),
    postData: z.object({ ...content, params: z.array(z.object({ name: z.string(), value: text })).nullish() }).nullish(),
  }),
  response: z
    .object({
      status: z.number().nullish(),
      redirectURL: text,
      _error: text,
      _failureText: text,
      content: z.object({ ...content, encoding: text }).nullish(),
    })
    .nullish(),
});

export type HarEntry = z.infer<typeof entry>;

/** The top-level fields of a request's body. A file's value is its name. */
export interface SentForm {
  method: string;
  isJson: boolean;
  fields: [name: string, value: unknown][];
}

/** Undefined if the file is no HAR file, or cannot be read, which the decoder then reports. */
export function entriesOfHar(path: string): HarEntry[] | { problem: string } | undefined {
  let json: { log?: { entries?: unknown } } | null;
  try {
    const source = readText(path);
    if (source.startsWith("PK\x03\x04")) return { problem: "it is a zip file. Unpack it, and give the HAR file that is inside" };
    json = JSON.parse(source);
  } catch (error) {
    const isHar = error instanceof SyntaxError && /\.har$/i.test(path);
    return isHar ? { problem: `it is a damaged HAR file: ${printable(error.message, 120)}` } : undefined;
  }
  if (!json?.log) return undefined;
  return z.array(entry).safeParse(json.log.entries).data ?? { problem: "it is a damaged HAR file: its entries are no requests" };
}

/** False for a request that was cancelled, as a navigation cancels the one before it. */
export const wasAnswered = ({ response }: HarEntry): boolean =>
  (response?.status ?? 200) > 0 && !response?._error && !response?._failureText;

function attached(name: string | null | undefined, harPath: string): Buffer | undefined {
  const path = name && join(dirname(harPath), basename(name));
  return path && existsSync(path) ? readFileSync(path) : undefined;
}

export function responseBody({ response }: HarEntry, harPath: string): Buffer {
  const { text, encoding, _file, mimeType } = response?.content ?? {};
  if (!text) return attached(_file, harPath) ?? Buffer.alloc(0);
  if (encoding === "base64") return Buffer.from(text, "base64");
  return (/charset/i.test(mimeType ?? "") ? undefined : undoWindows1252(text)) ?? Buffer.from(text);
}

/** The characters of the bytes 0x80 to 0x9f. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** The router names no charset, so Chromium reads its UTF-8 as windows-1252. Undefined if `text` cannot have come about that way. */
function undoWindows1252(text: string): Buffer | undefined {
  const bytes = Buffer.alloc(text.length);
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    const byte = code < 0x100 ? code : 0x80 + WINDOWS_1252.indexOf(text[index]);
    if (code >= 0x100 && byte < 0x80) return undefined;
    bytes[index] = byte;
  }
  return Buffer.from(bytes.toString()).equals(bytes) ? bytes : undefined;
}

/** Undefined if the file lacks the body, or that is neither a form nor a JSON object. */
export async function sentForm({ request: { method, postData } }: HarEntry, harPath: string): Promise<SentForm | undefined> {
  const type = postData?.mimeType ?? "";
  const body = postData?.text || attached(postData?._file, harPath)?.toString();
  const sent = (fields: SentForm["fields"]): SentForm => ({ method: method.toUpperCase(), isJson: type.includes("json"), fields });
  if (!body) return postData?.params?.length ? sent(postData.params.map(({ name, value }) => [name, value ?? ""])) : undefined;
  try {
    const response = new Response(body, { headers: { "Content-Type": type } });
    if (!type.includes("json"))
      return sent([...(await response.formData())].map(([name, value]) => [name, typeof value === "string" ? value : value.name]));
    const json: unknown = await response.json();
    return typeof json === "object" && json !== null && !Array.isArray(json) ? sent(Object.entries(json)) : undefined;
  } catch {
    return undefined;
  }
}
