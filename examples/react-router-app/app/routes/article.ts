import { setTimeout as sleep } from "node:timers/promises";
import { data, redirect } from "react-router";
import type { Article, Block, Comment, Status } from "../model";
import type { Route } from "./+types/article";

/** One article, with its comments. */
export function loader({ params }: Route.LoaderArgs): Article | Response {
  if (params.id === "latest") return redirect("/articles/1");
  // Article 2 stands for a later deploy, with a status and a block that an installed app does not know.
  const isNewer = params.id === "2";
  return {
    title: `Article ${params.id}`,
    status: isNewer ? ("archived" as Status) : "published",
    published: new Date("2026-03-14T09:30:00Z"),
    views: 1200,
    wordCount: 850n,
    isPinned: true,
    editor: null,
    tags: new Set(["city"]),
    viewsByDay: new Map([[new Date(0), 7]]),
    translations: { de: "Artikel" },
    location: [53.5, 10],
    body: isNewer
      ? [{ type: "video" } as unknown as Block]
      : [{ type: "text", text: "The bridge is open." }, { type: "rule" }, { type: "image", source: new URL("https://example.com/a.png") }],
    comments: sleep(500, [{ text: "About time.", replies: [{ text: "Agreed.", replies: [] }] }]),
    share() {},
  };
}

export async function action({ request }: Route.ActionArgs) {
  const text = (await request.formData()).get("text");
  if (typeof text !== "string" || !text) return data({ problem: "A comment needs text" }, { status: 422 });
  const posted: Comment = { text, replies: [] };
  return { posted };
}
