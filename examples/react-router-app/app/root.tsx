import { Outlet, Scripts } from "react-router";

export function loader() {
  return { siteName: "The Daily Stream" };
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
