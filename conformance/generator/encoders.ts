import { encode as encode241 } from "turbo-stream";
import { encode as encode220 } from "turbo-stream-2.2";
import { Tagged } from "../runner/tagged-form.ts";
import { ROUTERS, requestHandler } from "../site/routers.ts";
import { type Case, type Encoder, encoded, encodeText, refused, written } from "./case.ts";
import { randomGraph, rejected } from "./graphs.ts";

function sample(): Record<string, unknown> {
  const author = { name: "Zoë", roles: new Set(["editor", "admin"]) };
  return {
    posts: [1, 2].map((id) => ({ id, author, created: new Date(id * 1e12), draft: undefined })),
    totals: new Map([["views", 10n ** 20n]]),
    links: [new URL("https://example.com/"), /a+/g, Symbol.for("s"), Number.NaN, "</script>\u2028"],
    later: Promise.resolve({ author, more: Promise.resolve([1, 2]) }),
  };
}

class Point {
  x = 1;
}

/** What a route's loader returns, and the value that the router's plugins turn that into. */
function routerSample(): [unknown, unknown] {
  const sanitized = new Tagged("SanitizedError", "Error", "Unexpected Server Error", undefined);
  return [
    { ...sample(), point: new Point(), format: () => "", fails: rejected(new Error("secret")) },
    {
      ...sample(),
      point: new Tagged("SingleFetchClassInstance", { x: 1 }),
      format: new Tagged("SingleFetchFallback"),
      fails: rejected(sanitized),
    },
  ];
}

/** Streams and pages that other people's encoders really wrote, and seeded graphs from ours. */
export async function encoderCases(): Promise<Case[]> {
  const graphs = Object.fromEntries(Array.from({ length: 40 }, (_, seed) => [`seed-${seed}`, [randomGraph(seed)]]));
  const earlier = { id: 1 };
  const miscounted = await encodeText([earlier, Promise.resolve(earlier), Promise.resolve(["after"])], encode220 as Encoder);
  const cases = [
    ...(await encoded("graphs", graphs)),
    ...(await encoded("encoders", { ours: sample() })),
    ...(await encoded("encoders", { "turbo-stream-2.2.0": sample() }, encode220 as Encoder)),
    ...(await encoded(
      "encoders",
      { "turbo-stream-2.4.1": sample(), "turbo-stream-2.4.1-invalid-date": new Date(Number.NaN) },
      encode241 as Encoder,
    )),
    ...refused("encoders", "reference", { "turbo-stream-2.2.0-after-z": miscounted }),
  ];
  for (const [name, router] of Object.entries(ROUTERS)) {
    const handler = requestHandler(router, [
      { id: "root", path: "", loader: () => routerSample()[0] },
      { id: "page", path: "page" },
    ]);
    const fetchText = async (path: string): Promise<string> => (await handler(new Request(`http://localhost${path}`))).text();
    const stream = await fetchText("/page.data?_routes=root");
    cases.push(...(await written("encoders", { [name]: [stream, { root: { data: routerSample()[1] } }] })));

    const withLoader = requestHandler(router, [{ id: "root", path: "", loader: sample }]);
    const page = await (await withLoader(new Request("http://localhost/"))).text();
    const [pageCase] = await written("pages", { [name]: [page, { loaderData: { root: sample() }, actionData: null, errors: null }] });
    cases.push({ ...pageCase, isPage: true });
  }
  return cases;
}
