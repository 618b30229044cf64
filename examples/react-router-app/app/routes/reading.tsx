import { data, Outlet } from "react-router";

export function loader() {
  return data({ fontSize: 16, experiment: JSON.parse('{"group":"b"}') }, { headers: { "Cache-Control": "no-store" } });
}

export default function Reading() {
  return <Outlet />;
}
