// Prints one line of JSON with the address of each server, and serves until standard input closes.
import { hosts } from "./hosts.ts";
import { listen, serve } from "./http.ts";
import { JSON_SITES } from "./json-sites.ts";
import { newsRoutes } from "./news.ts";
import { oddities } from "./oddities.ts";
import { ROUTERS, requestHandler } from "./routers.ts";

const addresses: Record<string, string> = {
  demo: await serve(requestHandler(ROUTERS["react-router-8"], newsRoutes(ROUTERS["react-router-8"], 400))),
  oddities: await listen(oddities),
  elsewhere: await listen(oddities),
};
for (const [name, router] of Object.entries(ROUTERS)) {
  for (const [host, handler] of Object.entries(await hosts(name, router))) addresses[`${name}/${host}`] = await serve(handler);
}
for (const [name, handler] of Object.entries(JSON_SITES)) addresses[name] = await serve(handler);
console.log(JSON.stringify(addresses));
process.stdin.on("end", () => process.exit()).resume();
