import { redirect } from "react-router";
import { signOut } from "../stories/session.server";
import type { Route } from "./+types/logout";

export async function action({ request }: Route.ActionArgs) {
  return redirect("/", { headers: await signOut(request) });
}
