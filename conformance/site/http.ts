import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { count } from "./probes.ts";
import type { Handler } from "./routers.ts";

/** Serves on a free loopback port, and returns the origin. A request with `?open=KEY` is counted while its response is open. */
export async function listen(listener: RequestListener): Promise<string> {
  const server = createServer((request, response) => {
    const key = new URLSearchParams(request.url?.split("?")[1]).get("open");
    count(key);
    response.on("close", () => count(key, -1));
    listener(request, response);
  });
  // Whoever starts a server has its own reason to keep running.
  server.unref();
  server.keepAliveTimeout = 600_000;
  await new Promise<void>((resolve) => server.listen({ port: 0, host: "127.0.0.1", backlog: 1024 }, resolve));
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

export function serve(handler: Handler): Promise<string> {
  return listen(async (incoming, outgoing) => {
    const left = new AbortController();
    outgoing.on("close", () => outgoing.writableFinished || left.abort());
    try {
      const headers = Object.entries(incoming.headers).map(([name, value]): [string, string] => [name, String(value)]);
      const body = incoming.method === "GET" ? undefined : new Uint8Array(await buffer(incoming));
      const url = `http://${incoming.headers.host}${incoming.url}`;
      const response = await handler(new Request(url, { method: incoming.method, headers, body, signal: left.signal }));
      outgoing.writeHead(response.status, [...response.headers].flat());
      for await (const chunk of response.body ?? []) outgoing.write(chunk);
      outgoing.end();
    } catch {
      outgoing.destroy();
    }
  });
}
