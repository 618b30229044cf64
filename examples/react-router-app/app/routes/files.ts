import type { Route } from "./+types/files";

export function loader({ params }: Route.LoaderArgs) {
  return params["*"].split("/");
}
