import { resolve } from "node:path";
import { build, type Plugin } from "esbuild";
import * as router from "react-router-8";
import { decode } from "turbo-stream";
import { beforeAll, describe, expect, test } from "vitest";
import { serve } from "../../conformance/site/http.ts";
import { ROUTERS, requestHandler } from "../../conformance/site/routers.ts";
import { routesOf, SECRET } from "./routes.ts";

/** Vite puts references in place of the router's client components. */
const clientReferences: Plugin = {
  name: "client-references",
  setup(bundle) {
    bundle.onLoad({ filter: /index-react-server-client/ }, () => ({ contents: "module.exports = {};" }));
  },
};

const visitor = router.createContext("nobody");
const routes = routesOf(router, visitor);
const sites: Record<string, { classic: string; bridged: string }> = {};

beforeAll(async () => {
  const outfile = resolve("build/server-tests/bridged-site.cjs");
  const entryPoints = ["ts-server/test/bridged-site.ts"];
  await build({ entryPoints, outfile, bundle: true, platform: "node", conditions: ["react-server"], plugins: [clientReferences] });
  const { serveBridged } = await import(outfile);
  for (const basename of ["", "/app"]) {
    const handler: (...args) => Promise<Response> = requestHandler(ROUTERS["react-router-8"], routes, {
      basename: basename || "/",
      streamTimeout: 200,
    });
    const classic = await serve((request) => handler(request, new router.RouterContextProvider(new Map([[visitor, "ada"]]))));
    sites[basename] = { classic: classic + basename, bridged: (await serveBridged(basename || "/")) + basename };
  }
});

async function settled(value) {
  if (value instanceof Promise) return value.then(settled, (reason) => ({ rejected: reason }));
  if (Array.isArray(value)) return Promise.all(value.map(settled));
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(await Promise.all(Object.entries(value).map(async ([key, item]) => [key, await settled(item)])));
}

async function answerOf(url: string, method = "GET") {
  const body = method === "GET" ? undefined : new URLSearchParams({ a: "1" });
  const response = await fetch(url, { method, body, headers: { Cookie: "b=2" }, redirect: "manual" });
  const text = await response.clone().text();
  const decoded = text && (await decode(response.body, { plugins: [(tag, ...rest) => ({ value: [tag, ...rest] })] }));
  const headers = ["Set-Cookie", "X-Stamp", "X-Remix-Response", ...(text ? ["Content-Type"] : [])].map((name) =>
    response.headers.get(name),
  );
  return { status: response.status, headers, value: decoded && (await settled(decoded.value)), leaks: text.includes(SECRET) };
}

const DIFFERENT = ["undefined", "element"];
const SAME = routes.filter(({ id, action }) => action && id !== "home" && !DIFFERENT.includes(id)).map(({ id }) => `/${id}.data`);

describe.each(["", "/app"])("under the basename '%s', the bridge answers as the classic server", (basename) => {
  const loads = [
    "/_.data",
    "/layout/a%20b.data",
    "/layout/1.data?_routes=inner",
    "/values.data?_routes=root",
    "/guarded.data",
    "/nowhere.data",
  ];
  const requests = [...[...SAME, ...loads].map((path) => ["GET", path]), ...[...SAME, "/_.data?index"].map((path) => ["POST", path])];

  test.each(requests)("%s %s", async (method, path) => {
    const { classic, bridged } = sites[basename];
    const answer = await answerOf(bridged + path, method);
    expect(answer).toEqual(await answerOf(classic + path, method));
    expect(answer.leaks).toBe(false);
  });
});

test("the home page's data has each of its names", async () => {
  for (const path of ["/_root.data", "/.data"]) {
    expect((await answerOf(sites[""].bridged + path)).value).toEqual({ root: { data: "shell" }, home: { data: "home" } });
  }
});

test("a React element does not leave the server, and a loader's undefined becomes null", async () => {
  const { bridged } = sites[""];
  const dropped = ["SingleFetchFallback"];
  expect(await answerOf(`${bridged}/element.data`)).toMatchObject({
    leaks: false,
    value: { element: { data: { view: dropped, later: [dropped] } } },
  });
  expect((await answerOf(`${bridged}/undefined.data`)).value.undefined).toEqual({ data: null });
});

test("other URLs are left to the site, and an action refuses another origin", async () => {
  const { bridged } = sites[""];
  expect(await (await fetch(`${bridged}/values`)).text()).toBe("a page");
  expect((await fetch(`${bridged}/echo.data`, { method: "POST", headers: { Origin: "https://example.com" } })).status).toBe(400);
});
