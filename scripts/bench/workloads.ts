import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decode } from "turbo-stream";
import { Random } from "../../conformance/generator/random.ts";
import { ROUTERS, requestHandler } from "../../conformance/site/routers.ts";
import { encode } from "../../ts-encoder/src/index.ts";
import { extraPayload } from "../system/payloads.ts";
import { ROOT } from "../system/process.ts";

export const WORKLOADS: string = join(ROOT, "build/bench");

const WORDS = `the of and a to in is for on with city council river market school budget report season station garden museum library
  harbour bridge festival election weather transport housing research opens closes plans wins delays returns new old first last`.split(
  /\s+/,
);
const RARE_WORDS = ["café", "Zürich", "naïve", "東京", "“quoted”", '"so-called"', "😀"];

function sentence(random: Random, words: number, rareOdds: number): string {
  return random.list(words, () => random.pick(random.oneIn(rareOdds) ? RARE_WORDS : WORDS)).join(" ");
}

function author(id: number): object {
  return { id, name: `Author ${id}`, email: `author${id}@example.com` };
}

/** Rows as a database returns them, to about `bytes` of JSON. Equal authors are separate objects. */
export function rows(bytes: number): object[] {
  const random = new Random(1);
  const result: object[] = [];
  for (let size = 0; size < bytes; size += JSON.stringify(result.at(-1)).length) {
    const id = result.length + 1;
    result.push({
      id,
      title: sentence(random, 4 + random.int(5), 150),
      slug: `${sentence(random, 3, 1e9).replaceAll(" ", "-")}-${id}`,
      summary: sentence(random, 8 + random.int(10), 150),
      category: random.pick(WORDS.slice(10, 22)),
      views: random.int(100_000),
      rating: random.int(500) / 100,
      published: !random.oneIn(5),
      editor: random.oneIn(3) ? `Editor ${random.int(10)}` : null,
      tags: random.list(random.int(5), () => random.pick(WORDS.slice(10, 30))),
      author: author(1 + random.int(200)),
    });
  }
  return result;
}

function longStrings(): object {
  const random = new Random(2);
  const paragraph = (): string => `<p class="text">${sentence(random, 40, 25)}</p>\n`;
  return { pages: random.list(4, (id) => ({ id, html: random.list(950, paragraph).join("") })) };
}

async function write(name: string, stream: Uint8Array | ReadableStream<Uint8Array>, plain: unknown): Promise<void> {
  writeFileSync(join(WORKLOADS, `${name}.data`), stream instanceof Uint8Array ? stream : await bytesOf(stream));
  writeFileSync(join(WORKLOADS, `${name}.json`), JSON.stringify(plain));
}

/** About `bytes` of markup, as a list of cards is rendered. */
function markup(bytes: number): string {
  const random = new Random(3);
  let html = "";
  for (let id = 1; html.length < bytes; id++) {
    const link = `<a class="text-lg font-semibold hover:underline" href="/articles/${id}" data-discover="true">${sentence(random, 6, 150)}</a>`;
    html += `<li class="flex flex-col gap-2 p-4"><h2>${link}</h2><p>${sentence(random, 14, 150)}</p><span>${id}<!-- --> views</span></li>`;
  }
  return `<ul>${html}</ul>`;
}

/** As React Router 8 serves `value` from a loader: as a `.data` answer, and in a page with 200 KB of markup. */
async function writeAsRoute(name: string, value: unknown): Promise<void> {
  const handler = requestHandler(ROUTERS["react-router-8"], [{ id: "root", path: "", loader: () => value }], { streamTimeout: 5000 });
  const [answer, page] = await Promise.all(
    ["/.data", "/"].map(async (path) => (await handler(new Request(`http://localhost${path}`))).text()),
  );
  writeFileSync(join(WORKLOADS, `${name}.answer`), answer);
  writeFileSync(join(WORKLOADS, `${name}.html`), page.replace("<body>", `<body>${markup(200_000)}`));
}

export async function bytesOf(stream: ReadableStream<Uint8Array>): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of stream) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** A tenth of the rows at once, and the rest in a promise. */
async function writeScreen(all: object[]): Promise<void> {
  const [first, rest] = [all.slice(0, all.length / 10), all.slice(all.length / 10)];
  const streamed = { first, rest: Promise.resolve(rest) };
  await write("screen", encode(streamed), { first, rest });
  await writeAsRoute("screen", streamed);
}

/** Writes each workload as a stream and as JSON. */
export async function writeWorkloads(): Promise<void> {
  mkdirSync(WORKLOADS, { recursive: true });
  const values = { "rows-10KB": rows(1e4), "rows-100KB": rows(1e5), "rows-1MB": rows(1e6), "rows-10MB": rows(1e7), strings: longStrings() };
  for (const [name, value] of Object.entries(values)) await write(name, encode(value), value);
  for (const size of ["10KB", "100KB", "1MB", "10MB"] as const) await writeAsRoute(`rows-${size}`, values[`rows-${size}`]);
  for (const count of [10_000, 20_000, 200_000]) {
    const items = Array.from({ length: count }, (_, id) => author(id));
    await write(`promises-${count}`, encode({ items: items.map((item) => Promise.resolve(item)) }), { items });
  }
  const numbers = Array.from({ length: 10_000 }, (_, index) => index);
  await write("numbers-10000", encode(numbers.map((number) => Promise.resolve(number))), numbers);
  await writeScreen(values["rows-100KB"]);
  for (const name of ["search-index", "docs-page"]) {
    const file = extraPayload(`${name}.data`);
    if (file) await write(name, readFileSync(file), (await decode(new Blob([readFileSync(file)]).stream())).value);
  }
}
