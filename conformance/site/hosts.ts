import { newsRoutes, type Route, userOf } from "./news.ts";
import { count } from "./probes.ts";
import { type Handler, type Router, requestHandler } from "./routers.ts";

/** The ways that people host one router's site, by name. */
export async function hosts(name: string, router: Router): Promise<Record<string, Handler>> {
  const routes = newsRoutes(router, 5);
  const plain = requestHandler(router, routes);
  const underBasename = requestHandler(router, routes, { basename: "/app" });
  const withSplat = requestHandler(router, [...routes, { id: "routes/splat", path: "*", loader: () => "splat", action: () => "splat" }]);
  const isVersion8 = name.endsWith("-8");
  return {
    plain,
    basename: underBasename,
    impatient: requestHandler(router, routes, { streamTimeout: 100 }),
    splat: withSplat,
    noDotFiles: async (request) => (request.url.includes("/.") ? new Response("Forbidden", { status: 403 }) : withSplat(request)),
    noData: async (request) => (request.url.includes(".data") ? new Response("Not found", { status: 404 }) : plain(request)),
    // Answers for /users as middleware would, with the status that the query names, until sign-in. It also blocks dot files on request.
    members: async (request) => {
      const { pathname, searchParams } = new URL(request.url);
      if (searchParams.has("strict") && pathname.includes("/.")) return new Response("Forbidden", { status: 403 });
      if (userOf(request) || !/^\/users\/?(\.data)?$/.test(pathname)) return plain(request);
      count(searchParams.get("count"));
      return Response.json({ problem: "Sign in" }, { status: Number(searchParams.get("status")), headers: { "Retry-After": "7" } });
    },
    withFiles: withFiles(plain),
    splatWithFiles: withFiles(withSplat),
    gateway: async (request) =>
      new URL(request.url).pathname === "/signin" ? staticPage() : new Response(null, { status: 302, headers: { Location: "/signin" } }),
    homeForAll: async (request) =>
      new URL(request.url).pathname.includes(".") ? new Response("Not found", { status: 404 }) : plain(new Request("http://localhost/")),
    singlePage: await singlePageHost(router, routes),
    prerendered: await staticHost(plain, "", isVersion8),
    prerenderedBasename: await staticHost(underBasename, "/app", isVersion8),
  };
}

const staticPage = (): Response => new Response("<!DOCTYPE html><title>Static</title>", { headers: { "Content-Type": "text/html" } });

/** A host that serves `/terms` itself, and redirects `/old` there. */
function withFiles(handler: Handler): Handler {
  return async (request) => {
    const { pathname } = new URL(request.url);
    if (pathname.startsWith("/old")) return new Response(null, { status: 302, headers: { Location: "/terms" } });
    return pathname === "/terms" ? staticPage() : handler(request);
  };
}

/** The shell of a single-page app, rendered once as a build does, on a host that serves it for every path and sends no ETag. */
async function singlePageHost(router: Router, routes: Route[]): Promise<Handler> {
  const render = requestHandler(router, routes.slice(0, 1), { isSpaMode: true });
  const shell = await (await render(new Request("http://localhost/", { headers: { "X-React-Router-SPA-Mode": "yes" } }))).text();
  return async () => new Response(shell, { headers: { "Content-Type": "text/html" } });
}

/** Files as a prerender leaves them, on a host that answers 200 with its fallback page for any other path. */
async function staticHost(handler: Handler, basename: string, isVersion8: boolean): Promise<Handler> {
  const render = async (path: string): Promise<string> => (await handler(new Request(`http://localhost${basename}${path}`))).text();
  const files = new Map([
    [isVersion8 ? "/_.data" : "/_root.data", await render("/.data")],
    [isVersion8 ? "/about/_.data" : "/about.data", await render("/about.data")],
    ["/articles/1.data", await render("/articles/1.data")],
    ["/account.data", await render("/account.data")],
    ["/login.data", await render("/login.data")],
    ["/articles/2", await render("/articles/2")],
  ]);
  return async (request) => {
    const url = new URL(request.url);
    count(url.searchParams.get("count"));
    const file = url.pathname.startsWith(basename) ? files.get(url.pathname.slice(basename.length)) : undefined;
    return new Response(file ?? "<!DOCTYPE html><title>Fallback</title>", {
      headers: { "Content-Type": file ? "application/octet-stream" : "text/html" },
    });
  };
}
