import { index, layout, type RouteConfig, route } from "@react-router/dev/routes";

export default [
  index("routes/home.ts"),
  layout("routes/reading.tsx", [route("articles/:id", "routes/article.ts")]),
  route(":lang?/search", "routes/search.ts"),
  route("files/*", "routes/files.ts"),
  route("notes", "routes/notes.ts"),
  route("stories", "routes/stories.ts"),
  route("stories/:id", "routes/story.ts"),
  route("login", "routes/login.ts"),
  route("logout", "routes/logout.ts"),
  route("app-sign-in", "routes/app-sign-in.ts"),
  route("provider", "routes/provider.ts"),
] satisfies RouteConfig;
