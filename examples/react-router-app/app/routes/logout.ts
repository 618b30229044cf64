import { redirect } from "react-router";
import { requireCsrfToken, signOut } from "../stories/session.server";
import type { Route } from "./+types/logout";

export async function action({ request }: Route.ActionArgs) {
  await requireCsrfToken(request);
  return redirect("/", { headers: await signOut(request) });
}
