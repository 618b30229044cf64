import type { RequestListener, ServerResponse } from "node:http";
import { pipeline, Readable } from "node:stream";
import { brotliCompressSync, createGzip } from "node:zlib";
import { count, countOf, gate } from "./probes.ts";

const PENDING_ROOT = '[{"_1":2},"root",{"_3":4},"data",{"_5":6},"later",["P",6]]\n';
const SETTLED = `${PENDING_ROOT}P6:["done"]\n`;
const DONE = '[{"_1":2},"data","done"]\n';
const FROM_ROUTER = { "X-Remix-Response": "yes" };
const CACHEABLE = { "Cache-Control": "max-age=600" };
const MAINTENANCE_PAGE = '<title>Back soon</title><script>window.__staticRouterHydrationData={"loaderData":{"root":1}}</script>';
/** Past every limit, so that the client ends the exchange; but finite, so that the server stops by itself. */
const FLOOD_MEBIBYTES = 200;

const streamOf = (data: unknown): string => `[{"_1":2},"data",${JSON.stringify(data)}]\n`;

function flood(head: string): Readable {
  const block = Buffer.alloc(1024 * 1024, "x");
  return Readable.from([Buffer.from(head), ...Array.from({ length: FLOOD_MEBIBYTES }, () => block)]);
}

function cutOff(response: ServerResponse, text: string): void {
  response.writeHead(200, FROM_ROUTER).write(text);
  setTimeout(() => response.destroy(), 200);
}

const ignore = (): void => {};

/** What no real router does: proxies, broken connections and floods. It also gives tests their probes. */
export const oddities: RequestListener = (request, response) => {
  const url = new URL(request.url ?? "/", "http://localhost");
  const key = url.searchParams.get("key") ?? "";
  const to = url.searchParams.get("to") ?? "/";
  count(url.searchParams.get("count"));
  const answers: Record<string, () => unknown> = {
    "/count": () => response.end(String(countOf(key))),
    "/release": () => response.end(gate(key).open()),
    "/proxy": () => response.writeHead(403).end("Blocked by \u001b[31mthe proxy".padEnd(100_000, ".")),
    "/html": () => response.end("<!DOCTYPE html><title>Welcome</title>"),
    "/empty": () => response.end(),
    "/not-modified": () => response.writeHead(304).end(),
    "/moved": () => response.writeHead(Number(url.searchParams.get("status") ?? 302), { Location: to }).end("<html>Moved</html>"),
    "/remix-redirect": () => response.writeHead(204, { "X-Remix-Redirect": to, "X-Remix-Status": "303" }).end(),
    "/fine": () => response.end(SETTLED),
    "/failure": () => response.writeHead(500, FROM_ROUTER).end('[{"_1":2},"error","Outside any loader"]\n'),
    "/cut-in-root": () => cutOff(response, PENDING_ROOT.slice(0, 20)),
    "/cut-later": () => cutOff(response, PENDING_ROOT),
    "/ends-early": () => response.end(PENDING_ROOT),
    "/silent": ignore,
    "/late": () => setTimeout(() => response.end(SETTLED), 60),
    "/stalls": () => response.writeHead(200, FROM_ROUTER).write(PENDING_ROOT),
    "/tagged": () => response.writeHead(request.headers["if-none-match"] === '"1"' ? 304 : 200, { ETag: '"1"' }).end(SETTLED),
    // Like a server whose keep-alive time is up, it closes the connection without having said that it would.
    "/hangs-up": () => response.on("finish", () => setTimeout(() => request.socket.destroy(), 50)).end(SETTLED),
    "/act": () => request.resume().on("end", () => response.writeHead(200, FROM_ROUTER).end(DONE)),
    "/protected": () =>
      request.headers.authorization === "Bearer good"
        ? answers["/act"]()
        : response.writeHead(401, { "WWW-Authenticate": 'Bearer realm="news"' }).end(),
    "/compressed": () => {
      const isBrowser = request.headers["accept-encoding"] === "gzip, deflate, br, zstd";
      response.writeHead(200, isBrowser ? { "Content-Encoding": "br" } : {}).end(isBrowser ? brotliCompressSync(SETTLED) : SETTLED);
    },
    "/maintenance": () => response.writeHead(503).end(MAINTENANCE_PAGE),
    "/offline": () => response.writeHead(504).end(),
    "/accented": () => request.socket.end("HTTP/1.1 302 Found\r\nLocation: /café.data\r\nConnection: close\r\nContent-Length: 0\r\n\r\n"),
    "/caf%C3%A9": () => response.end(SETTLED),
    "/unchanged": () => response.writeHead(304, { "Content-Length": "1000" }).end(),
    "/content-type": () =>
      request.resume().on("end", () => response.end(streamOf(`${request.headers["content-type"]} ${request.headers["x-injected"]}`))),
    "/connection": () => request.resume().on("end", () => response.end(streamOf(request.socket.remotePort))),
    "/cookies": () => response.writeHead(200, { ...CACHEABLE, Vary: "Cookie" }).end(streamOf(request.headers.cookie ?? "none")),
    "/sets": () => response.writeHead(302, { "Set-Cookie": url.searchParams.getAll("cookie"), Location: "/cookies.data" }).end(),
    "/ends-late": () => {
      response.writeHead(200, CACHEABLE).write(streamOf(request.socket.remotePort));
      setTimeout(() => response.end(), 30);
    },
    "/length": () => {
      let length = 0;
      request
        .on("data", (chunk: Buffer) => {
          length += chunk.length;
        })
        .on("end", () => response.end(streamOf(length)));
    },
    // As Hono's csrf() does.
    "/csrf": () => (request.headers["sec-fetch-site"] === "same-origin" ? answers["/act"]() : response.writeHead(403).end("Forbidden")),
    "/stays-open": () => response.writeHead(200, FROM_ROUTER).write(SETTLED),
    "/drop": () => request.resume().on("end", () => response.destroy()),
    "/flood": () => pipeline(flood('["'), response, ignore),
    "/flood-page": () => pipeline(flood("<html>"), response, ignore),
    "/flood-error": () => pipeline(flood("Error "), response.writeHead(502), ignore),
    "/flood-gzip": () => pipeline(flood('["'), createGzip(), response.writeHead(200, { "Content-Encoding": "gzip" }), ignore),
  };
  (answers[url.pathname.replace(/^\/v\d(?=\/)|\.data$/g, "")] ?? (() => response.writeHead(404).end("Not found")))();
};
