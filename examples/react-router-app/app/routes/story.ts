import { setTimeout as sleep } from "node:timers/promises";
import { data, redirect } from "react-router";
import { requireCsrfToken, requireReader } from "../stories/session.server";
import { STORIES } from "../stories/stories.server";
import type { Route } from "./+types/story";

/** Stands for a slow archive, which holds the comments that the stories start with. */
const COMMENT_DELAY = 700;

function findStory(id: string) {
  const story = STORIES.find((candidate) => String(candidate.id) === id);
  if (!story) throw data("No such story", { status: 404 });
  return story;
}

/** One story at once, and each of its comments when it is ready. */
export async function loader({ request, params }: Route.LoaderArgs) {
  await requireReader(request);
  if (params.id === "latest") throw redirect(`/stories/${STORIES.at(-1)?.id}`);
  const { id, topic, title, published, paragraphs, comments } = findStory(params.id);
  const later = comments.map((comment, index) => sleep(comment.author.startsWith("reader") ? COMMENT_DELAY * (index + 1) : 0, comment));
  return { id, topic, title, published, paragraphs, comments: later };
}

export async function action({ request, params }: Route.ActionArgs) {
  const author = await requireReader(request);
  await requireCsrfToken(request);
  const form = await request.formData();
  if (form.get("intent") !== "comment") throw data("Unknown intent", { status: 400 });
  const text = String(form.get("text") ?? "").trim();
  if (text.length < 3) return data({ problem: "Write at least three characters." }, { status: 422 });
  findStory(params.id).comments.push({ author, text });
  return { problem: null };
}
