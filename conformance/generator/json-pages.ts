import { defer } from "@remix-run/server-runtime";
import { dataMode, remixWithoutSingleFetch } from "../site/json-sites.ts";
import type { Route } from "../site/news.ts";
import type { Handler } from "../site/routers.ts";
import { type Case, raw, refused, type Wire, written } from "./case.ts";
import { rejected } from "./graphs.ts";

const ITEM = { name: 'Café "lamp" </script> \u2028😀', prices: [1, -5, 0.5, 1e21], tags: [], sold: false, note: null, more: {} };
const state = (loaderData: object, errors: object | null = null): object => ({ loaderData, actionData: null, errors });
const root = (loader: Route["loader"]): Route[] => [{ id: "root", path: "", loader }];
const script = (text: string): string => `<!DOCTYPE html><body><script>${text}</script></body>`;

/** `afterShell` runs when the first chunk has been written, so that a promise that it settles was pending in that chunk. */
async function render(handler: Handler, afterShell = (): void => {}): Promise<string> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of (await handler(new Request("http://localhost/"))).body ?? []) if (chunks.push(chunk) === 1) afterShell();
  return Buffer.concat(chunks).toString();
}

function renderDeferred(): Promise<string> {
  let release = (): void => {};
  const later = new Promise<void>((resolve) => {
    release = resolve;
  });
  const loader = (): unknown =>
    defer({
      early: Promise.resolve([1]),
      refused: rejected(new Error("secret")),
      name: "Lamp",
      'la"te': later.then(() => ITEM),
      fails: later.then(() => rejected(new Error("secret"))),
    });
  return render(remixWithoutSingleFetch(root(loader)), release);
}

/** Pages that hold JSON in place of a stream: as the real renderers write them, and with one fault each. */
export async function jsonPageCases(): Promise<Case[]> {
  const hidden = (): Promise<never> => rejected(new Error("Unexpected Server Error"));
  const gone = root(() => rejected(new Response("Gone", { status: 410, statusText: "Gone" })));
  const thrown = (rest: object): object => ({ root: { status: 410, statusText: "Gone", ...rest, __type: "RouteErrorResponse" } });
  const deferred = await renderDeferred();
  const small = JSON.stringify(state({ root: 1 }));
  const [context, decoy] = [`window.__remixContext = {"url":"/}","state":${small}};`, 'window.__remixContext = {"state":{}};'];
  const hydration = "window.__staticRouterHydrationData =";
  const valid: Record<string, [Wire, unknown]> = {
    remix: [await render(remixWithoutSingleFetch(root(() => ITEM))), state({ root: ITEM })],
    "remix-error": [await render(remixWithoutSingleFetch(gone)), state({}, thrown({ internal: false, data: "Gone" }))],
    "remix-deferred": [
      deferred,
      state({ root: { early: Promise.resolve([1]), refused: hidden(), name: "Lamp", 'la"te': Promise.resolve(ITEM), fails: hidden() } }),
    ],
    "data-mode": [await render(dataMode(root(() => ITEM))), state({ root: ITEM })],
    "data-mode-error": [await render(dataMode(gone)), state({}, thrown({ data: "Gone", internal: false }))],
    "data-mode-object": [script(`${hydration}\n${JSON.stringify(state({ root: ITEM.prices }), null, 2)}`), state({ root: ITEM.prices })],
    decoys: [
      `<p>${decoy}</p><!--<script>${decoy}</script>--><script type="text/plain">${decoy}</script>${script(context)}<script>${decoy}</script>`,
      state({ root: 1 }),
    ],
  };
  const cases = [
    ...(await written("json-pages", valid)),
    ...refused("json-pages", "not-turbo-stream", { "context-without-state": script('window.__remixContext = {"future":{"state":{}}};') }),
    ...refused("json-pages", "truncated", {
      "cut-in-state": script(context).slice(0, 80),
      "promise-never-settled": deferred.slice(0, deferred.indexOf("<div hidden")),
    }),
    ...refused("json-pages", "reference", { "unknown-promise": script(context) + script('__remixContext.r("root", "x", 1)') }),
    ...refused("json-pages", "syntax", {
      "state-is-no-json": script("window.__remixContext = {state:{loaderData:{root:load()}}};"),
      "trailing-comma": script(`${hydration} {"loaderData":[1,]};`),
      "text-after-json": script(`${hydration} JSON.parse("{} 1");`),
      "argument-is-no-literal": script(`${hydration} JSON.parse(text);`),
      "windows-1252": raw(script(`${hydration} JSON.parse("{\\"loaderData\\":\\"Caf\xe9\\"}");`)),
    }),
    ...refused("json-pages", "limit", { "long-number": script(`${hydration} [${"1".repeat(10_001)}]`) }),
  ];
  return cases.map((entry) => ({ ...entry, isPage: true }));
}
