// Reads live pages, saved answers and HAR files through the library's own client and decoder.
import type { Node } from "../../read/samples/outline.ts";
import { runDecoder } from "../../support/decoder.ts";
import { entriesOfHar, type HarEntry, responseBody, type SentForm, sentForm, wasAnswered } from "./har.ts";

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
  /** What a browser submitted. */
  request?: SentForm;
  content: Data | { redirect: string } | { problem: string };
}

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
    const entries = entriesOfHar(source);
    if (!entries) yield { ...given, content: await this.#run(["decode", "--answer", "--", source]) };
    else if ("problem" in entries) yield { ...given, content: entries };
    else for (const entry of entries) yield* this.#captured(entry, source);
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

  async *#captured(entry: HarEntry, path: string): AsyncGenerator<Answer> {
    const { request, response } = entry;
    if (!isUrl(request.url) || !URL.canParse(request.url) || !wasAnswered(entry)) return;
    const body = responseBody(entry, path);
    const isData = new URL(request.url).pathname.endsWith(".data");
    const isAction = request.method.toUpperCase() !== "GET";
    const isPage = !isAction && /<script[^>]*>\s*window\.__(reactRouter|remix)Context/.test(body.toString("latin1"));
    const status = response?.status ?? 200;
    const isRedirect = Boolean(response?.redirectURL) || status === 204 || (status >= 300 && status < 400);
    // A form that is sent without JavaScript goes to the page's own URL.
    const sent = isAction && status < 400 ? await sentForm(entry, path) : undefined;
    if (!isData && !isPage && !sent) return;
    const answer = { ...describe(request.url), isAction, isCaptured: true, request: sent };
    if (isRedirect || (isAction && !isData)) yield { ...answer, content: { redirect: response?.redirectURL ?? "" } };
    else if (body.length > 0) yield { ...answer, content: await this.#run(["decode", "--answer"], body) };
    else yield { ...answer, content: { problem: "the HAR file lacks its content" } };
  }
}
