import { data, redirect } from "react-router";
import { signIn } from "../stories/session.server";
import type { Route } from "./+types/login";

/** Any name can sign in, with the password "stream". */
export async function action({ request }: Route.ActionArgs) {
  const form = await request.formData();
  const name = String(form.get("name") ?? "").trim();
  if (!name) return data({ field: "name", problem: "Enter your name." }, { status: 422 });
  if (form.get("password") !== "stream") return data({ field: "password", problem: "That password is wrong." }, { status: 422 });
  return redirect("/stories", { headers: await signIn(name) });
}
