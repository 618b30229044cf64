// Sites whose pages hold JSON in place of a stream, and that have no .data URLs.
import { defer } from "@remix-run/server-runtime";
import { createElement } from "react";
import { renderToString } from "react-dom/server";
import { createStaticHandler, createStaticRouter, type RouteObject, StaticRouterProvider } from "react-router-8";
import type { Route } from "./news.ts";
import { count, gate } from "./probes.ts";
import { type Handler, ROUTERS, requestHandler } from "./routers.ts";

export function remixWithoutSingleFetch(routes: Route[]): Handler {
  return requestHandler(ROUTERS["remix-2.17"], routes, { singleFetch: false });
}

/** React Router's data mode, rendered as its manual's own server does. Each route but the first is a child of the first. */
export function dataMode([root, ...children]: Route[]): Handler {
  const { query, dataRoutes } = createStaticHandler([
    { ...root, path: "/", element: null, errorElement: "Error", children },
  ] as RouteObject[]);
  return async (request) => {
    const context = await query(request);
    if (context instanceof Response) return context;
    const html = renderToString(createElement(StaticRouterProvider, { router: createStaticRouter(dataRoutes, context), context }));
    return new Response(`<!DOCTYPE html>${html}`, { status: context.statusCode, headers: { "Content-Type": "text/html" } });
  };
}

function counted<T>(request: Request, answer: T): T {
  count(new URL(request.url).searchParams.get("count"));
  return answer;
}

function shopRoutes(item: (id: string, hold: string | null) => unknown): Route[] {
  const redirect = (to: string): Response => new Response(null, { status: 302, headers: { Location: to } });
  return [
    { id: "root", path: "", loader: () => ({ shop: "Lamps" }) },
    { id: "routes/home", index: true, loader: () => ({ items: 2 }) },
    { id: "routes/about", path: "about", loader: () => ({ about: "A shop" }), action: () => "sent" },
    {
      id: "routes/item",
      path: "items/:id",
      loader: ({ request, params: { id = "" } }) => {
        if (id === "9") throw new Response("No such item", { status: 404 });
        return item(id, new URL(request.url).searchParams.get("hold"));
      },
      action: ({ request }) => counted(request, "bought"),
    },
    { id: "routes/post", path: "posts/:id", loader: () => ({}), action: ({ request }) => counted(request, redirect("/about")) },
    { id: "routes/like", path: "likes/:id", isResource: true, action: ({ request }) => counted(request, redirect("/about")) },
    // These two trip over a parameter that ends in .data.
    { id: "routes/order", path: "orders/:id", loader: ({ params }) => ({ id: BigInt(params.id ?? "").toString() }) },
    { id: "routes/brand", path: "brands/:id", loader: ({ params }) => (params.id === "lux" ? { id: "lux" } : redirect("/about")) },
  ];
}

export const JSON_SITES: Record<string, Handler> = {
  "remix-json": remixWithoutSingleFetch(shopRoutes((id, hold) => defer({ id, stock: hold ? gate(hold).opened.then(() => 3) : 3 }))),
  "data-mode": dataMode(shopRoutes((id) => ({ id, stock: 3 }))),
};
