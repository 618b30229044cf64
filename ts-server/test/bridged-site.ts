// The test bundles this with the condition react-server, as Vite would.
import * as router from "react-router-8";
import { serve } from "../../conformance/site/http.ts";
import { unstable_serveDataUrl } from "../src/index.ts";
import { routesOf } from "./routes.ts";

const visitor = router.createContext("nobody");
const all = routesOf(router, visitor);

const nested = (route) => {
  const children = all.filter(({ id, parentId = "root" }) => id !== "root" && parentId === route.id).map(nested);
  return { ...route, Component: () => null, ...(children.length > 0 && { children }) };
};

export const serveBridged = (basename) =>
  serve(async (request) => {
    const requestContext = new router.RouterContextProvider(new Map([[visitor, "ada"]]));
    const options = { routes: [nested(all[0])], basename, requestContext, streamTimeout: 200, onError: () => {} };
    return (await unstable_serveDataUrl(request, router.unstable_matchRSCServerRequest, options)) ?? new Response("a page");
  });
