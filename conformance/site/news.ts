import { setTimeout as sleep } from "node:timers/promises";
import { count, gate } from "./probes.ts";

export interface Helpers {
  data(value: unknown, init?: ResponseInit): unknown;
  redirect(to: string, init?: ResponseInit): Response;
  redirectDocument(to: string): Response;
}

type Handler = (args: { request: Request; params: Record<string, string | undefined> }) => unknown;

export interface Route {
  id: string;
  /** The root by default. */
  parentId?: string;
  path?: string;
  index?: boolean;
  /** A resource route has no component, so its plain URL gives its raw Response. */
  isResource?: boolean;
  loader?: Handler;
  action?: Handler;
  middleware?: Handler[];
}

const ARTICLES = [
  { id: 1, title: "Harbour bridge reopens", published: new Date("2026-03-14T09:30:00Z"), tags: new Set(["city", "transport"]) },
  { id: 2, title: 'Café wins "best </script> name"', published: new Date("2026-03-15T12:00:00Z"), tags: new Set(["food"]) },
];
const COMMENTS = [
  { author: "reader1", text: "About time." },
  { author: "reader2", text: "Is the cycle lane open too?" },
  { author: "reader3", text: "It is, since this morning." },
];

const query = (request: Request, name: string): string | null => new URL(request.url).searchParams.get(name);
export const userOf = (request: Request): string | null => /user=(\w+)/.exec(request.headers.get("Cookie") ?? "")?.[1] ?? null;
const signIn = (user: unknown): ResponseInit => ({ headers: { "Set-Cookie": `user=${user}; Path=/; HttpOnly` } });

/** The news site, the same for every version of the router. Each route but the first is a child of the first. */
export function newsRoutes(helpers: Helpers, commentDelay: number): Route[] {
  const { data, redirect } = helpers;
  return [
    {
      id: "root",
      path: "",
      loader: ({ request }) => (query(request, "closed") ? redirect("/login") : { site: "The Daily Stream", user: userOf(request) }),
      action: () => "root",
    },
    { id: "routes/home", index: true, loader: () => ({ articles: ARTICLES }), action: () => "home" },
    {
      id: "routes/article",
      path: "articles/:id",
      loader: ({ request, params }) => {
        const article = ARTICLES.find(({ id }) => String(id) === params.id);
        if (!article) throw data("No such article", { status: 404 });
        const hold = query(request, "hold");
        const delay = Number(query(request, "delay") ?? commentDelay);
        const arrival = (index: number): Promise<void> => (hold ? gate(hold).opened : sleep(delay * (index + 1)));
        const comments = COMMENTS.map((comment, index) => arrival(index).then(() => comment));
        return { ...article, comments, ...(query(request, "ticks") ? { ticks: ticks(request, 300) } : {}) };
      },
      action: async ({ request }) => {
        const text = (await request.formData()).get("text");
        if (!text) return data({ problem: "A comment needs text" }, { status: 422 });
        return { author: userOf(request) ?? "guest", text };
      },
    },
    {
      id: "routes/login",
      path: "login",
      loader: ({ request }) => (query(request, "as") ? redirect("/account", signIn(query(request, "as"))) : { form: "login" }),
      action: async ({ request }) => redirect("/account", signIn((await request.formData()).get("user"))),
    },
    { id: "routes/account", path: "account", loader: ({ request }) => (userOf(request) ? { name: userOf(request) } : redirect("/login")) },
    { id: "routes/broken", path: "broken", loader: fail, action: fail },
    { id: "routes/stuck", path: "stuck", loader: () => ({ first: new Promise(() => {}), second: new Promise(() => {}) }) },
    { id: "routes/about", path: "about", loader: () => ({ about: "A small news site" }) },
    ...testRoutes(helpers),
  ];
}

/** Keeps a response talking, for an HTTP engine that can drop a connection only when data arrives on it. */
async function ticks(request: Request, left: number): Promise<unknown> {
  await sleep(100);
  return left > 0 && !request.signal.aborted ? { next: ticks(request, left - 1) } : null;
}

function fail(): never {
  throw new Error("The database is down");
}

class Money {
  constructor(readonly cents: number) {}
}

/** Pages that exist to show what the server received, or to make it answer in one particular way. */
function testRoutes({ data, redirect, redirectDocument }: Helpers): Route[] {
  return [
    {
      id: "routes/echo",
      path: "echo/:name?",
      loader: ({ request, params }) => ({
        name: params.name,
        query: [...new URL(request.url).searchParams].filter(([key]) => key !== "_routes").map((pair) => pair.join("=")),
        token: request.headers.get("X-Token"),
        ...(query(request, "cookies") ? { cookies: request.headers.get("Cookie") } : {}),
        later: sleep(Number(query(request, "delay")), params.name),
      }),
      action: async ({ request }) => {
        count(query(request, "count"));
        const isJson = request.headers.get("Content-Type")?.includes("json");
        const describe = async ([key, value]: [string, FormDataEntryValue]): Promise<string> =>
          `${key}=${typeof value === "string" ? value : `${value.name}:${await value.text()}`}`;
        const fields = isJson ? [JSON.stringify(await request.json())] : await Promise.all([...(await request.formData())].map(describe));
        return data(
          { method: request.method, fields },
          { status: Number(query(request, "status") ?? 200), headers: { "Retry-After": "0" } },
        );
      },
    },
    { id: "routes/go", path: "go", loader: ({ request }) => redirect(query(request, "to") ?? "?to=/about") },
    { id: "routes/leave", path: "leave", loader: ({ request }) => redirectDocument(query(request, "to") ?? "/") },
    { id: "routes/users", path: "users", loader: () => "users", action: () => "users" },
    { id: "routes/user", path: "users/:id", loader: ({ params }) => `user ${params.id}`, action: ({ params }) => `user ${params.id}` },
    {
      id: "routes/later",
      path: "later",
      action: ({ request }) => ({ receipt: gate(query(request, "hold") ?? "").opened.then(() => "paid") }),
    },
    {
      id: "routes/loop",
      path: "loop",
      // Each step is another page, unless the query says to stay.
      loader: ({ request }) => {
        count(query(request, "count"));
        const step = query(request, "stay") ? "stay=1" : `step=${Number(query(request, "step")) + 1}`;
        return redirect(`/loop?count=${query(request, "count")}&${step}`);
      },
    },
    { id: "routes/nothing", path: "nothing", loader: () => data(null, { status: 204 }), action: () => data(null, { status: 204 }) },
    { id: "routes/values", path: "values", loader: () => ({ price: new Money(250), format: () => "", problem: new TypeError("secret") }) },
    { id: "routes/feed", path: "feed", isResource: true, loader: () => new Response("plain text") },
    { id: "routes/guarded", path: "guarded", middleware: [() => Response.json({ blocked: true })], loader: () => "no middleware" },
  ];
}
