// Stands in for an identity provider, which only a browser can use. It believes any name.
import { redirect } from "react-router";
import { signIn } from "../stories/session.server";
import type { Route } from "./+types/provider";

const PAGE = `<!doctype html><meta name="viewport" content="width=device-width"><title>Identity provider</title>
<form method="post"><label>Name <input name="name" required></label> <button>Sign in</button></form>`;

export function loader() {
  return new Response(PAGE, { headers: { "Content-Type": "text/html; charset=utf-8" } });
}

export async function action({ request }: Route.ActionArgs) {
  const name = String((await request.formData()).get("name"));
  const returnTo = new URL(request.url).searchParams.get("returnTo");
  return redirect(returnTo?.startsWith("/app-sign-in?") ? returnTo : "/", { headers: await signIn(name) });
}
