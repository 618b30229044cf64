// Reads live pages, saved answers and HAR files through the library's own client and decoder.
import { z } from "zod";
import type { Node } from "../../read/samples/outline.ts";
import { runDecoder } from "../../support/decoder.ts";
import { readText } from "../../support/text-file.ts";
import { printable } from "../../support/words.ts";

/** What `turbo-stream --answer` prints of an answer with data. An action's root has the empty name. */
export interface Data {
  roots: Record<string, number | undefined>;
  errors: Record<string, string>;
  nodes: Node[];
  /** The text of each node that is a number, a BigInt or a boolean. */
  texts: Record<number, string | undefined>;
}

export interface Answer {
  /** For messages. It has no query, which may hold a secret. */
  name: string;
  /** That of its page. A saved answer has none. */
  url?: URL;
  isAction: boolean;
  /** It comes from a HAR file, which also holds what no app asks for. */
  isCaptured: boolean;
  /** The only routes whose loaders were asked for. */
  onlyRoutes?: string[];
  content: Data | { redirect: string } | { problem: string };
}

const harEntries = z.array(
  z.object({
    request: z.object({ url: z.string(), method: z.string().default("GET") }),
    response: z
      .object({
        status: z.number().optional(),
        redirectURL: z.string().optional(),
        content: z.object({ text: z.string().optional(), encoding: z.string().optional() }).optional(),
      })
      .optional(),
  }),
);

type HarEntry = z.infer<typeof harEntries>[number];

export const isUrl = (source: string): boolean => /^https?:\/\//i.test(source);

/** What an answer shows of itself, from the URL of its page or of its data. */
function describe(text: string): Pick<Answer, "name" | "url" | "onlyRoutes"> {
  const url = new URL(text);
  url.pathname = url.pathname.replace(/(?<=\/)(_root|_)\.data$|\.data$/, "");
  return { name: url.origin + url.pathname, url, onlyRoutes: url.searchParams.get("_routes")?.split(",") };
}

export class AnswerReader {
  constructor(
    private readonly decoder: string,
    private readonly headers: string[],
    private readonly basenames: string[],
  ) {}

  async *read(source: string): AsyncGenerator<Answer> {
    const given = { name: source, isAction: false, isCaptured: false };
    if (isUrl(source)) {
      const isValid = URL.canParse(source);
      yield isValid
        ? { ...given, ...describe(source), content: await this.#load(source) }
        : { ...given, content: { problem: "it is no valid URL" } };
      return;
    }
    const entries = this.#entriesOfHar(source);
    if (!entries) yield { ...given, content: await this.#run(["decode", "--answer", "--", source]) };
    else if ("problem" in entries) yield { ...given, content: entries };
    else for (const entry of entries) yield* this.#captured(entry);
  }

  #load(url: string): Promise<Answer["content"]> {
    const path = `${new URL(url).pathname.replace(/\.data$/, "")}/`;
    const basename = this.basenames.find((name) => path.startsWith(`${name.replace(/\/$/, "")}/`)) ?? "/";
    const options = [`--basename=${basename}`, ...this.headers.map((header) => `--header=${header}`)];
    return this.#run(["get", "--answer", "--no-follow", "--timeout=30", ...options, "--", url]);
  }

  async #run(args: string[], input?: Buffer): Promise<Answer["content"]> {
    const { output, messages } = await runDecoder(this.decoder, args, input);
    return output === undefined
      ? { problem: `it could not be read: ${(messages.at(-1) ?? "it is too large or too slow").replace(/\.$/, "")}` }
      : JSON.parse(output);
  }

  /** Undefined if the file is no HAR file, or cannot be read, which the decoder then reports. */
  #entriesOfHar(path: string): HarEntry[] | { problem: string } | undefined {
    let json: { log?: { entries?: unknown } } | null;
    try {
      json = JSON.parse(readText(path));
    } catch (error) {
      return error instanceof SyntaxError && /\.har$/i.test(path)
        ? { problem: `it is a damaged HAR file: ${printable(error.message, 120)}` }
        : undefined;
    }
    if (!json?.log) return undefined;
    return harEntries.safeParse(json.log.entries).data ?? { problem: "it is a damaged HAR file: its entries are no requests" };
  }

  async *#captured({ request, response }: HarEntry): AsyncGenerator<Answer> {
    if (!isUrl(request.url) || !URL.canParse(request.url)) return;
    const body = Buffer.from(response?.content?.text ?? "", response?.content?.encoding === "base64" ? "base64" : "utf8");
    const isData = new URL(request.url).pathname.endsWith(".data");
    const isAction = request.method.toUpperCase() !== "GET";
    const isPage = !isAction && /<script[^>]*>\s*window\.__(reactRouter|remix)Context/.test(body.toString("latin1"));
    if ((!isData && !isPage) || (isAction && response?.status === 204)) return;
    const empty = response?.redirectURL ? { redirect: response.redirectURL } : { problem: "the HAR file lacks its content" };
    const content = body.length > 0 ? await this.#run(["decode", "--answer"], body) : empty;
    yield { ...describe(request.url), isAction, isCaptured: true, content };
  }
}
