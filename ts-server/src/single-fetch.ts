// Writes a .data answer as React Router's classic server does in production.
import { type EncodePlugin, encode } from "../../ts-encoder/src/index.ts";

/** A value that is written as one of the router's tags. */
export class Tagged {
  constructor(readonly parts: [tag: string, ...unknown[]]) {}
}

const STATUSES_WITHOUT_BODY = [204, 205, 304];

const routerValues: EncodePlugin = (value) => {
  if (value instanceof Tagged) return value.parts;
  if (value instanceof Error) return ["SanitizedError", "Error", "Unexpected Server Error", undefined];
  // React marks its elements and references so. A server component's props are not meant to leave the server.
  return "$$typeof" in Object(value) && ["SingleFetchFallback"];
};

const otherValues: EncodePlugin = (value) =>
  typeof value === "object" ? ["SingleFetchClassInstance", { ...value }] : ["SingleFetchFallback"];

/** The promises in `result` are rejected after `timeoutMs`. */
export function singleFetchResponse(result: unknown, status: number, given: Headers, timeoutMs: number): Response {
  const headers = new Headers(given);
  headers.set("X-Remix-Response", "yes");
  if (STATUSES_WITHOUT_BODY.includes(status)) return new Response(null, { status, headers });

  const timeout = new AbortController();
  const timer = setTimeout(() => timeout.abort(new Error("Server Timeout")), timeoutMs);
  const stream = encode(result, { plugins: [routerValues], postPlugins: [otherValues], signal: timeout.signal });
  return new Response(stream.pipeThrough(new TransformStream({ flush: () => clearTimeout(timer) })), { status, headers });
}
