import { createMemorySessionStorage, data, redirect } from "react-router";

const WEEK = 7 * 24 * 60 * 60;

// The sessions are in memory, so restarting the server ends them all.
const sessions = createMemorySessionStorage<{ name: string; csrfToken: string }, { toast: string }>({
  cookie: { name: "session", httpOnly: true, sameSite: "lax", maxAge: WEEK, secrets: ["only an example"] },
});

export function sessionOf(request: Request) {
  return sessions.getSession(request.headers.get("Cookie"));
}

/** Only the first request after it was set gets it. */
export async function takeToast(session: Awaited<ReturnType<typeof sessionOf>>): Promise<string | undefined> {
  const toast = session.get("toast");
  if (toast) await sessions.commitSession(session);
  return toast;
}

export async function requireReader(request: Request): Promise<string> {
  const name = (await sessionOf(request)).get("name");
  if (!name) throw redirect("/login");
  return name;
}

/** An action in a session must send back the token that the root's loader gave. */
export async function requireCsrfToken(request: Request): Promise<void> {
  const token = (await sessionOf(request)).get("csrfToken");
  if (token && request.headers.get("X-CSRF-Token") !== token) throw data("The CSRF token is wrong", { status: 403 });
}

export async function signIn(name: string): Promise<HeadersInit> {
  const session = await sessions.getSession();
  session.set("name", name);
  session.set("csrfToken", crypto.randomUUID());
  session.flash("toast", `Welcome, ${name}.`);
  return { "Set-Cookie": await sessions.commitSession(session) };
}

export async function signOut(request: Request): Promise<HeadersInit> {
  return { "Set-Cookie": await sessions.destroySession(await sessionOf(request)) };
}
