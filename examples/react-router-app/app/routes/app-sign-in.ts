import { redirect } from "react-router";
import { appSignIn } from "turbo-stream-kotlin-server";
import { sessionOf, signIn } from "../stories/session.server";

// With several servers, keep these in your database, and let them expire.
const codes = new Map<string, string>();

const handler = appSignIn({
  callbackUrls: ["example.news:/signed-in"],
  async requireUser(request) {
    const name = (await sessionOf(request)).get("name");
    const { pathname, search } = new URL(request.url);
    if (!name) throw redirect(`/provider?${new URLSearchParams({ returnTo: pathname + search })}`);
    return { id: name, name };
  },
  createSession: (id) => signIn(id),
  codes: {
    save: (key, value) => codes.set(key, value),
    take(key) {
      const value = codes.get(key);
      codes.delete(key);
      return value;
    },
  },
});

export { handler as action, handler as loader };
