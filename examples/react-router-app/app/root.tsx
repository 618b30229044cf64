import { Outlet, Scripts } from "react-router";
import type { Route } from "./+types/root";
import { sessionOf, takeToast } from "./stories/session.server";

export async function loader({ request }: Route.LoaderArgs) {
  const session = await sessionOf(request);
  return { siteName: "The Daily Stream", csrfToken: session.get("csrfToken"), toast: await takeToast(session) };
}

export default function Root() {
  return (
    <html lang="en">
      <body>
        <Outlet />
        <Scripts />
      </body>
    </html>
  );
}
