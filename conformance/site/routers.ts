import * as remixReact from "@remix-run/react";
import * as remixServer from "@remix-run/server-runtime";
import { type ComponentType, createElement, type ReactElement } from "react";
import { renderToReadableStream } from "react-dom/server";
import * as router71 from "react-router-7.1";
import * as router718 from "react-router-7.18";
import * as router8 from "react-router-8";
import type { Helpers, Route } from "./news.ts";

export type Handler = (request: Request) => Promise<Response>;

/** The little that the site needs from a router. Their own types differ by version, so each is cast to this. */
export interface Router extends Helpers {
  createRequestHandler(build: unknown, mode: string): Handler;
  ServerRouter: ComponentType<{ context: unknown; url: string }>;
  Scripts: ComponentType;
  Outlet: ComponentType;
}

export const ROUTERS = {
  "remix-2.17": { ...remixReact, ...remixServer, ServerRouter: remixReact.RemixServer },
  "react-router-7.1": router71,
  "react-router-7.18": router718,
  "react-router-8": router8,
} as unknown as Record<string, Router>;

export interface SiteOptions {
  basename?: string;
  streamTimeout?: number;
  isSpaMode?: boolean;
  /** Only Remix can do without. */
  singleFetch?: boolean;
}

const byId = (routes: Route[], describe: (route: Route) => object): object =>
  Object.fromEntries(
    routes.map((route) => {
      const { id, path, index, parentId = "root" } = route;
      return [id, { id, path, index, parentId: id === "root" ? undefined : parentId, ...describe(route) }];
    }),
  );

/** What a browser is told of `routes`. */
export const clientManifest = (routes: Route[]): object => ({
  version: "1",
  url: "/manifest.js",
  entry: { module: "/entry.js", imports: [] },
  routes: byId(routes, (route) => ({
    module: `/${route.id}.js`,
    hasLoader: Boolean(route.loader),
    hasAction: Boolean(route.action),
    hasErrorBoundary: route.id === "root",
  })),
});

/** The router's real request handler, over the server build that its Vite plugin would make of `routes`. */
export function requestHandler(router: Router, routes: Route[], options: SiteOptions = {}): Handler {
  const { basename = "/", streamTimeout = 30_000, singleFetch = true, isSpaMode = false } = options;
  const page = (content: ReactElement): ReactElement =>
    createElement("html", null, createElement("head"), createElement("body", null, content, createElement(router.Scripts)));
  const components = (route: Route): object => {
    if (route.id !== "root") return route.isResource ? {} : { default: () => createElement("main", null, route.id) };
    return { default: () => page(createElement(router.Outlet)), ErrorBoundary: () => page(createElement("h1", null, "Error")) };
  };
  const render = async (request: Request, status: number, headers: Headers, context: unknown): Promise<Response> => {
    headers.set("Content-Type", "text/html");
    const body = await renderToReadableStream(createElement(router.ServerRouter, { context, url: request.url }), { onError: () => {} });
    return new Response(body, { status, headers });
  };
  const build = {
    basename,
    ssr: !isSpaMode,
    isSpaMode,
    prerender: [],
    publicPath: "/",
    future: { v3_singleFetch: singleFetch, v8_middleware: true },
    routeDiscovery: { mode: "initial", manifestPath: "/__manifest" },
    entry: { module: { default: render, streamTimeout, handleError: () => {} } },
    routes: byId(routes, (route) => ({ module: { ...route, ...components(route) } })),
    assets: clientManifest(routes),
  };
  return router.createRequestHandler(build, "production");
}
