// One site, for the classic server and for Server Components. `router` is the build of React Router that serves it.
import { createElement } from "react";

export const SECRET = "the database's password";

class Money {
  cents = 5;
}

export function routesOf({ redirect, replace, redirectDocument, data }, visitor) {
  const fail = () => {
    throw new Error(SECRET);
  };
  const later = (value) => new Promise((resolve) => setTimeout(resolve, 5, value));
  const answers = {
    values: () => ({ at: new Date(5), tags: new Set(["a"]), big: 2n, none: undefined, price: new Money(), call: () => 1 }),
    promises: () => ({ soon: later({ next: later(1) }), failed: later(1).then(fail), never: new Promise(() => {}) }),
    cookie: () => data("set", { status: 201, headers: { "Set-Cookie": "a=1" } }),
    json: () => Response.json({ a: 1 }, { status: 422 }),
    empty: () => data(null, { status: 204 }),
    null: () => null,
    undefined: () => undefined,
    element: () => ({ view: createElement("p", { secret: SECRET }), later: later([createElement("p", null, SECRET)]) }),
    context: ({ context }) => context.get(visitor),
    redirect: () => redirect("/values?a=1#b"),
    "redirect-cookie": () => redirect("/", { status: 303, headers: { "Set-Cookie": "a=2" } }),
    replace: () => replace("/values"),
    document: () => redirectDocument("https://example.com/"),
    error: fail,
    missing: () => {
      throw data({ why: "gone" }, { status: 404, statusText: "Not Found" });
    },
    echo: async ({ request }) => ({ cookie: request.headers.get("Cookie"), body: await request.text() }),
  };
  const stamp = async (_, next) => {
    const response = await next();
    response.headers.set("X-Stamp", "1");
    return response;
  };
  const guard = () => {
    throw redirect("/values");
  };
  return [
    { id: "root", path: "", loader: () => "shell", middleware: [stamp] },
    { id: "home", index: true, loader: () => "home", action: () => "posted" },
    { id: "layout", path: "layout" },
    { id: "inner", parentId: "layout", path: ":id", loader: ({ params }) => params.id },
    { id: "guarded", path: "guarded", loader: () => SECRET, middleware: [guard] },
    ...Object.entries(answers).map(([id, answer]) => ({ id, path: id, loader: answer, action: answer })),
  ];
}
