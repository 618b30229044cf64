import { requireReader } from "../stories/session.server";
import { STORIES } from "../stories/stories.server";
import type { Route } from "./+types/stories";

/** The front page, or the stories that match a search. */
export async function loader({ request }: Route.LoaderArgs) {
  const reader = await requireReader(request);
  const words = new URL(request.url).searchParams.get("q")?.toLowerCase() ?? "";
  const headlines = STORIES.filter(({ title, summary }) => `${title} ${summary}`.toLowerCase().includes(words)).map(
    ({ id, topic, title, summary, comments }) => ({ id, topic, title, summary, commentCount: comments.length }),
  );
  return { reader, headlines };
}
