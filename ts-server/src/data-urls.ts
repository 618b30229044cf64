// Goes on serving .data from a site that is built with Server Components.
import { singleFetchResponse, Tagged } from "./single-fetch.ts";

/** All but `streamTimeout` are passed on to the router. Give them the values that your site does. */
export interface DataUrlOptions {
  routes: unknown[];
  basename?: string;
  requestContext?: unknown;
  allowedActionOrigins?: string[];
  onError?(error: unknown): unknown;
  /** When pending promises are rejected, in milliseconds. */
  streamTimeout?: number;
}

/** What this file reads of the router's payload. */
interface Match {
  statusCode: number;
  headers: Headers;
  payload: Redirect | Render;
}

interface Redirect {
  type: "redirect";
  location: string;
  status: number;
  reload: boolean;
  replace: boolean;
}

interface Render {
  type: "render";
  loaderData: Record<string, unknown>;
  actionData: Record<string, unknown> | null;
  errors: Record<string, unknown> | null;
  matches: { id: string; hasLoader: boolean }[];
}

/** The classic server's. */
const DEFAULT_STREAM_TIMEOUT = 4950;

/**
 * Answers a request for a `.data` URL, and gives undefined for any other.
 *
 * @param match React Router's `unstable_matchRSCServerRequest`.
 */
export async function unstable_serveDataUrl(
  request: Request,
  match: (options: never) => Promise<Response>,
  { streamTimeout = DEFAULT_STREAM_TIMEOUT, routes, basename, requestContext, allowedActionOrigins, onError }: DataUrlOptions,
): Promise<Response | undefined> {
  const url = new URL(request.url);
  if (!url.pathname.endsWith(".data")) return undefined;
  url.pathname = url.pathname.replace(/\/(_root|_)?\.data$/, "/_.rsc").replace(/\.data$/, ".rsc");
  const routeIds = url.searchParams.get("_routes")?.split(",");
  const isLoad = request.method === "GET" || request.method === "HEAD";

  const generateResponse = ({ statusCode, headers, payload }: Match): Response => {
    const result = payload.type === "redirect" ? redirectOf(payload, headers) : isLoad ? routesOf(payload, routeIds) : actionOf(payload);
    const isTagged = payload.type === "redirect" && isLoad;
    return singleFetchResponse(isTagged ? new Tagged(["SingleFetchRedirect", result]) : result, statusCode, headers, streamTimeout);
  };
  // The router gets no way to decode a call of a server function, so none can run through these URLs.
  const site = { routes, basename, requestContext, allowedActionOrigins, onError };
  const response = await match({
    ...site,
    request: new Request(url, request),
    createTemporaryReferenceSet: () => ({}),
    generateResponse,
  } as never);
  // The router labels whatever it is given as React Flight.
  if (response.headers.get("Content-Type") === "text/x-component") response.headers.set("Content-Type", "text/x-script");
  return response;
}

function redirectOf({ location, status, reload, replace }: Redirect, headers: Headers): object {
  return { redirect: location, status, revalidate: headers.has("X-Remix-Revalidate") || headers.has("Set-Cookie"), reload, replace };
}

/** The payload has a null for each route that has not run, which an answer leaves out. */
function routesOf({ matches, loaderData, errors }: Render, routeIds: string[] | undefined): object {
  const failed = Object.entries(errors ?? {}).map(([id, error]) => [id, { error: errorOf(error) }]);
  const loaded = matches.filter(({ id, hasLoader }) => hasLoader && (routeIds?.includes(id) ?? true) && !(id in (errors ?? {})));
  return Object.fromEntries([...failed, ...loaded.map(({ id }) => [id, { data: loaderData[id] }])]);
}

function actionOf({ actionData, errors }: Render): object {
  return errors ? { error: errorOf(Object.values(errors)[0]) } : { data: Object.values(actionData ?? {})[0] };
}

/** A thrown response has become a plain object, which may hold the error that caused it. */
function errorOf(error: unknown): unknown {
  const { data, status, statusText, internal } = Object(error);
  return typeof status === "number" && typeof internal === "boolean" ? new Tagged(["ErrorResponse", data, status, statusText]) : error;
}
