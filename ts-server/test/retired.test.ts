import { expect, test } from "vitest";
import { serve } from "../../conformance/site/http.ts";
import { ROUTERS, requestHandler } from "../../conformance/site/routers.ts";
import { refuseRetiredApp } from "../src/index.ts";

test.each(["react-router-7.18", "react-router-8"])("as the root's middleware on %s, it refuses only a retired app", async (version) => {
  let runs = 0;
  const middleware = [({ request }, next) => refuseRetiredApp(request, ["0ld"]) ?? next()];
  const routes = [
    { id: "root", path: "", middleware },
    { id: "page", path: "page", loader: () => ++runs, action: () => ++runs },
  ];
  const origin = await serve(requestHandler(ROUTERS[version], routes));
  const send = (method: string, headers = {}) => fetch(`${origin}/page.data`, { method, headers });

  for (const method of ["GET", "POST"]) {
    const { status, headers } = await send(method, { "Turbo-Stream-Contract": "0ld" });
    expect([status, headers.get("Turbo-Stream-Contract"), headers.get("Cache-Control"), runs]).toEqual([409, "retired", "no-store", 0]);
  }
  expect([(await send("GET")).status, (await send("POST", { "Turbo-Stream-Contract": "new" })).status, runs]).toEqual([200, 200, 2]);
});
