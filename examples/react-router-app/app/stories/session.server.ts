import { createMemorySessionStorage, redirect } from "react-router";

const WEEK = 7 * 24 * 60 * 60;

// The sessions are in memory, so restarting the server ends them all.
const sessions = createMemorySessionStorage<{ name: string }>({
  cookie: { name: "session", httpOnly: true, sameSite: "lax", maxAge: WEEK, secrets: ["only an example"] },
});

export async function requireReader(request: Request): Promise<string> {
  const name = (await sessions.getSession(request.headers.get("Cookie"))).get("name");
  if (!name) throw redirect("/login");
  return name;
}

export async function signIn(name: string): Promise<HeadersInit> {
  const session = await sessions.getSession();
  session.set("name", name);
  return { "Set-Cookie": await sessions.commitSession(session) };
}

export async function signOut(request: Request): Promise<HeadersInit> {
  return { "Set-Cookie": await sessions.destroySession(await sessions.getSession(request.headers.get("Cookie"))) };
}
