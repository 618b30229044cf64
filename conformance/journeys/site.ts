// A site with sessions as real ones have them, which a browser can run too.
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { createCookieSessionStorage, data, redirect } from "react-router-8";
import { serve } from "../site/http.ts";
import type { Route } from "../site/news.ts";
import { clientManifest, ROUTERS, requestHandler } from "../site/routers.ts";

/** What the server knows. A journey changes it behind the clients' backs to revoke a session. */
export class World {
  /** By session id, who has signed in. */
  readonly sessions = new Map<string, string>();
  readonly notes = new Map<string, { owner: string; title: string }>();
  lastId = 0;
  /** Milliseconds that each data request takes. */
  latency = 0;
  readonly requests: string[] = [];
}

export interface JourneySite {
  origin: string;
  world: World;
}

/** The only user whose sign-in has a second step. */
export const CAREFUL_USER = "bob";

const cookies = createCookieSessionStorage<{ id: string; csrf: string; unverified: string }, { flash: string }>({
  cookie: { name: "session", secrets: ["a test"] },
});
const sessionOf = (request: Request) => cookies.getSession(request.headers.get("Cookie"));
type Session = Awaited<ReturnType<typeof sessionOf>>;

async function redirectWith(session: Session, to: string, flash: string): Promise<Response> {
  session.flash("flash", flash);
  return redirect(to, { headers: { "Set-Cookie": await cookies.commitSession(session) } });
}

function routesOf(site: JourneySite): Route[] {
  const userOf = (session: Session): string | null => site.world.sessions.get(session.get("id") ?? "") ?? null;
  const requireUser = async (request: Request): Promise<string> => {
    const user = userOf(await sessionOf(request));
    if (!user) throw redirect("/login");
    return user;
  };
  const requireNote = async (request: Request, id = ""): Promise<{ owner: string; title: string }> => {
    const user = await requireUser(request);
    const note = site.world.notes.get(id);
    if (note?.owner !== user) throw data("No such note", { status: 404 });
    return note;
  };
  const readForm = async (request: Request): Promise<[Session, Record<string, string>]> => {
    const [session, form] = [await sessionOf(request), Object.fromEntries(await request.formData()) as Record<string, string>];
    if (form.csrf !== session.get("csrf")) throw data("The CSRF token is wrong", { status: 403 });
    return [session, form];
  };
  const signIn = (session: Session, name: string): Promise<Response> => {
    const id = crypto.randomUUID();
    site.world.sessions.set(id, name);
    session.set("id", id);
    session.set("csrf", crypto.randomUUID());
    return redirectWith(session, "/notes", `Welcome, ${name}`);
  };
  return [
    {
      id: "root",
      path: "",
      async loader({ request }) {
        const session = await sessionOf(request);
        const flash = session.get("flash") ?? null;
        const isChanged = flash !== null || !session.has("csrf");
        if (!session.has("csrf")) session.set("csrf", crypto.randomUUID());
        const headers: HeadersInit = isChanged ? { "Set-Cookie": await cookies.commitSession(session) } : {};
        return data({ user: userOf(session), csrf: session.get("csrf"), flash }, { headers });
      },
    },
    { id: "home", index: true, loader: () => `${site.world.notes.size} notes` },
    {
      id: "login",
      path: "login",
      loader: () => "Sign in",
      async action({ request }) {
        const [session, { name, password }] = await readForm(request);
        if (password !== "right") return redirectWith(session, "/login", "Wrong password");
        if (name !== CAREFUL_USER) return signIn(session, name);
        session.set("unverified", name);
        return redirectWith(session, "/verify", "Enter your code");
      },
    },
    {
      id: "verify",
      path: "verify",
      loader: () => "Verify",
      async action({ request }) {
        const [session, { code }] = await readForm(request);
        return code === "right" ? signIn(session, session.get("unverified") ?? "") : data("Wrong code", { status: 400 });
      },
    },
    {
      id: "account",
      path: "account",
      loader: async ({ request }) => `<${await requireUser(request)}>`,
      async action({ request }) {
        const [session] = await readForm(request);
        site.world.sessions.delete(session.get("id") ?? "");
        return redirectWith(await cookies.getSession(), "/", "Signed out");
      },
    },
    {
      id: "notes",
      path: "notes",
      async loader({ request }) {
        const user = await requireUser(request);
        return `<${user}> ${[...site.world.notes.values()].flatMap(({ owner, title }) => (owner === user ? [title] : [])).join(" ")}`;
      },
      async action({ request }) {
        const owner = await requireUser(request);
        const [session, { title }] = await readForm(request);
        if (!title) return data("A note needs a title", { status: 422 });
        site.world.notes.set(String(++site.world.lastId), { owner, title });
        return redirectWith(session, `/notes/${site.world.lastId}`, "Created");
      },
    },
    {
      id: "note",
      path: "notes/:id",
      loader: async ({ request, params }) => requireNote(request, params.id).then(({ owner, title }) => `<${owner}> ${title}`),
      async action({ request, params }) {
        const note = await requireNote(request, params.id);
        const [session, { intent, title }] = await readForm(request);
        if (intent === "delete") site.world.notes.delete(params.id ?? "");
        else note.title = title;
        return intent === "rename" ? "Renamed" : redirectWith(session, intent === "delete" ? "/notes" : `/notes/${params.id}`, intent);
      },
    },
    { id: "team", path: "team/:team", loader: async ({ request, params }) => `<${await requireUser(request)}> in ${params.team}` },
    { id: "tab", parentId: "team", path: ":tab", loader: ({ params }) => `${params.tab} of ${params.team}` },
  ];
}

/** The scripts that the router's Vite plugin would build: one runtime, and a module for each route. */
function scriptAt(path: string, runtime: string, routes: Route[]): string {
  if (path === "/runtime.js") return runtime;
  if (path === "/entry.js") return 'import { start } from "/runtime.js"; start();';
  if (path === "/manifest.js") return `window.__reactRouterManifest = ${JSON.stringify(clientManifest(routes))};`;
  return `export { ${path === "/root.js" ? "Root as default, Root as ErrorBoundary" : "Empty as default"} } from "/runtime.js";`;
}

export async function startJourneySite(): Promise<JourneySite> {
  const entryPoints = [fileURLToPath(new URL("runtime.ts", import.meta.url))];
  const [runtime] = buildSync({
    entryPoints,
    alias: { "react-router": "react-router-8" },
    bundle: true,
    format: "esm",
    write: false,
    minify: true,
    logLevel: "error",
  }).outputFiles;
  const site: JourneySite = { origin: "", world: new World() };
  const routes = routesOf(site);
  const handle = requestHandler(ROUTERS["react-router-8"], routes);
  site.origin = await serve(async (request) => {
    const { pathname } = new URL(request.url);
    if (pathname.endsWith(".js"))
      return new Response(scriptAt(pathname, runtime.text, routes), { headers: { "Content-Type": "text/javascript" } });
    if (pathname === "/favicon.ico") return new Response(null, { status: 404 });
    site.world.requests.push(`${request.method} ${pathname}`);
    await sleep(site.world.latency);
    return handle(request);
  });
  return site;
}
