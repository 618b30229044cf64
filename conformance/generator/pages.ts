import { type Case, encodeText, raw, refused, type Wire, written } from "./case.ts";

const CALL = "window.__reactRouterContext.streamController";
const CLOSE = `<script>${CALL}.close();</script>`;

function literal(text: string): string {
  return JSON.stringify(text).replace(/[<>&\u2028]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** As a minifier rewrites a literal. */
function template(text: string): string {
  return `\`${text
    .replace(/[\\`]|\$\{/g, "\\$&")
    .replaceAll("<", "\\x3c")
    .replaceAll("😀", "\\u{1F600}")}\``;
}

const enqueue = (text: string, attributes = ""): string => `<script${attributes}>${CALL}.enqueue(${literal(text)});</script>`;
const page = (body: string): string => `<!DOCTYPE html><html><head><title>News</title></head><body>${body}</body></html>`;

/** Pages that carry a stream in their scripts, among things that only look like it. */
export async function pageCases(): Promise<Case[]> {
  const value = {
    loaderData: { root: { text: `");</script> it's é😀\\\u2028\ud800`, later: Promise.resolve([1]) } },
    actionData: null,
    errors: null,
  };
  const [root, later] = (await encodeText(value)).split(/(?<=\n)/);
  const stream = `${enqueue(root)}<div hidden id="S:0">${enqueue(later)}</div>${CLOSE}`;
  const decoy = enqueue('["decoy"]\n');
  const formatted = (text: string): string => {
    const singleQuoted = literal(text)
      .slice(1, -1)
      .replace(/\\.|'/g, (match) => (match === '\\"' ? '"' : match === "'" ? "\\'" : match));
    return `<script>\n  window.__reactRouterContext\n    .streamController.enqueue(\n    '${singleQuoted}',\n  )\n</script>\n`;
  };
  const pages: Record<string, Wire> = {
    plain: page(stream),
    "remix-context": page(stream.replaceAll("__reactRouterContext", "__remixContext")),
    attributes: page(
      enqueue(root, ' nonce="a>b" type="module" async').replace(/<\/?script/g, (tag) => tag.toUpperCase()) +
        enqueue(later, " type=text/javascript"),
    ),
    "frame-across-scripts": page(enqueue(root.slice(0, 9)) + enqueue(root.slice(9) + later) + CLOSE),
    "calls-in-one-script": page(stream.replace(/<\/script>.*?<script>/g, "")),
    "only-ascii": page(stream).replace(/[^ -~]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`),
    "call-in-prose": page(`<p>1 < 2</p><code>${CALL}.enqueue("[1]")</code>${stream}`),
    "call-in-comment": page(`<!-- a > b ${decoy} --><!-->${stream}`),
    "call-in-attribute": page(`<div title='${decoy}' data-x=it's></div>${stream}`),
    "call-in-inert-elements": page(`<textarea>${decoy}</textarea><noscript>${decoy}</noscript><template>${decoy}</template>${stream}`),
    "call-in-other-scripts": page(
      `${enqueue("[1]", ' type="text/plain"')}${enqueue("[1]", ' src="a.js"')}<script>let help = '${CALL}.enqueue("[1]")';</script>${stream}`,
    ),
    "call-after-close": page(stream + decoy),
    "self-closing-title": page(`<svg><title/></svg>${stream}`),
    "saved-by-browser": `\ufeff<!-- saved from url=(0020)https://example.com/ -->\r\n${page(stream)}`,
    utf16: Buffer.from(`\ufeff\r\n${page(stream)}`, "utf16le"),
    "template-literals": page([root, later].map((text) => `<script>${CALL}.enqueue(${template(text)})</script>`).join("")),
    "calls-joined-by-commas": page(stream.replace(/;<\/script>.*?<script>/g, ",")),
    "pretty-printed": page(formatted(root) + formatted(later)),
  };
  const cases = [
    ...(await written("pages", Object.fromEntries(Object.entries(pages).map(([name, wire]) => [name, [wire, value]])))),
    ...refused("pages", "not-turbo-stream", {
      "no-stream": page("<p>Hello</p>"),
      "saved-data-tab": page('<pre>[{"_1":2},"a",1]</pre>'),
      "view-source": page(stream.replaceAll("<", "&lt;")),
    }),
    ...refused("pages", "truncated", {
      "cut-in-literal": page(stream).slice(0, 150),
      "promise-never-settled": page(enqueue(root) + CLOSE),
    }),
    ...refused("pages", "syntax", {
      "bad-escape": page(`<script>${CALL}.enqueue("[\\u12g4]");</script>`),
      "argument-is-no-literal": page(`${enqueue(root)}<script>${CALL}.enqueue(chunk);</script>`),
      "template-with-substitution": page(`<script>${CALL}.enqueue(\`["$\{name}"]\`);</script>`),
      "windows-1252": raw(page(enqueue('["Caf\xe9"]\n'))),
      "argument-is-a-sum": page(`<script>${CALL}.enqueue("-5" + "5");</script>`),
    }),
  ];
  return cases.map((entry) => ({ ...entry, isPage: true }));
}
