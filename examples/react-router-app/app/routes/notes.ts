import { type ActionFunctionArgs, data } from "react-router";

const notes = [{ id: 1, text: "Buy milk", created: new Date() }];

export function loader() {
  const tip = new Promise<string>((resolve) => setTimeout(resolve, 500, "Keep it short."));
  return { notes, tip }; // The tip arrives later, in the same response.
}

export async function action({ request }: ActionFunctionArgs) {
  const text = (await request.formData()).get("text");
  if (typeof text !== "string" || !text) return data({ problem: "Write something." }, { status: 422 });
  notes.push({ id: notes.length + 1, text, created: new Date() });
  return { problem: null };
}
