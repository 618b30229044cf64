// Sign-in for a native app through the system's browser, after RFC 8252 and RFC 7636.
import { confirmationPage } from "./sign-in-page.ts";

export interface SignedInUser {
  id: string;
  /** Shown on the confirmation page. */
  name: string;
}

export interface CodeStorage {
  /** The entry is of no use after `expiresAt`. */
  save(key: string, value: string, expiresAt: Date): unknown;
  /** Reads and deletes in one step, as Redis's GETDEL does. Otherwise two requests at the same moment could both get it. */
  take(key: string): string | null | undefined | Promise<string | null | undefined>;
}

export interface AppSignInOptions {
  /** The URLs that open your apps. Each must match exactly, except for the port of a loopback address. */
  callbackUrls: readonly string[];
  /** Who is signed in. If nobody is, throw a redirect to your sign-in page that leads back to `request.url`. */
  requireUser(request: Request): SignedInUser | Promise<SignedInUser>;
  /** Makes a new session, and returns the headers that set its cookie. */
  createSession(userId: string, request: Request): HeadersInit | Promise<HeadersInit>;
  codes: CodeStorage;
}

/** What a code stands for. */
interface Grant {
  userId: string;
  challenge: string;
  callbackUrl: string;
  expiresAt: number;
}

const CODE_LIFETIME_MS = 60_000;
const NO_STORE = { "Cache-Control": "no-store" };

/** Gives the function to export as both the loader and the action of a resource route. */
export function appSignIn(options: AppSignInOptions): (args: { request: Request }) => Promise<Response> {
  return async ({ request }) => {
    const form = request.method === "POST" ? await request.formData().catch(() => new FormData()) : undefined;
    return form?.has("code") ? exchange(request, form, options) : authorize(request, form, options);
  };
}

/** The browser's two requests: one for the confirmation page, and one with its `form`. */
async function authorize(request: Request, form: FormData | undefined, options: AppSignInOptions): Promise<Response> {
  const refuse = (problem: string, status = 400): Response => new Response(problem, { status, headers: NO_STORE });
  const query = new URL(request.url).searchParams;
  const [callbackUrl, state, challenge] = ["redirect_uri", "state", "code_challenge"].map((name) => query.get(name) ?? "");
  const isListed = options.callbackUrls.map(withoutLoopbackPort).includes(withoutLoopbackPort(callbackUrl));
  if (!isListed || !URL.canParse(callbackUrl)) return refuse("The callback URL is not on this site's list.");
  if (!state || !/^[\w-]{43}$/.test(challenge) || query.get("code_challenge_method") !== "S256") {
    return refuse("The link needs a state, and a code challenge of the method S256.");
  }
  if (form && !isFromOwnPage(request)) return refuse("The confirmation came from another origin.", 403);

  const user = await options.requireUser(request);
  if (!form) return confirmationPage(user.name);

  const callback = new URL(callbackUrl);
  if (form.get("answer") === "continue") {
    const code = base64Url(crypto.getRandomValues(new Uint8Array(32)));
    const grant: Grant = { userId: user.id, challenge, callbackUrl, expiresAt: Date.now() + CODE_LIFETIME_MS };
    // Under its hash, so that the storage holds no code.
    await options.codes.save(await sha256(code), JSON.stringify(grant), new Date(grant.expiresAt));
    callback.searchParams.set("code", code);
  } else {
    callback.searchParams.set("error", "access_denied");
  }
  callback.searchParams.set("state", state);
  return new Response(null, { status: 303, headers: { ...NO_STORE, Location: callback.href } });
}

/** The app's request. */
async function exchange(request: Request, form: FormData, options: AppSignInOptions): Promise<Response> {
  const refuse = (problem: string): Response => Response.json({ problem }, { status: 400, headers: NO_STORE });
  // Another site could otherwise sign a visitor's browser in to an account of its own.
  if (request.headers.has("Origin") && !isFromOwnPage(request)) return refuse("The code came from another origin.");

  const saved = await options.codes.take(await sha256(String(form.get("code"))));
  if (!saved) return refuse("The code is unknown, or has been used.");
  const grant: Grant = JSON.parse(saved);
  const verifier = String(form.get("code_verifier"));
  if (Date.now() >= grant.expiresAt) return refuse("The code has expired.");
  if (form.get("redirect_uri") !== grant.callbackUrl) return refuse("The code is for another callback URL.");
  if (!/^[\w.~-]{43,128}$/.test(verifier) || (await sha256(verifier)) !== grant.challenge) return refuse("The verifier is wrong.");

  const headers = new Headers(await options.createSession(grant.userId, request));
  headers.set("Cache-Control", "no-store");
  return Response.json({ signedIn: true }, { headers });
}

/** Behind a proxy the request's URL may not be the public one, so the browser's own word comes first. */
function isFromOwnPage({ headers, url }: Request): boolean {
  const site = headers.get("Sec-Fetch-Site");
  return site === null ? headers.get("Origin") === new URL(url).origin : site === "same-origin";
}

/** A desktop app listens on any free port (RFC 8252, section 7.3). */
const withoutLoopbackPort = (url: string): string => url.replace(/^(http:\/\/(?:127\.0\.0\.1|\[::1\])):\d{1,5}(?=\/)/, "$1");

const base64Url = (bytes: Uint8Array): string =>
  btoa(String.fromCharCode(...bytes))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");

async function sha256(text: string): Promise<string> {
  return base64Url(new Uint8Array(await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text))));
}
