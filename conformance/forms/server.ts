// Serves the actions in the folder that is its argument with React Router, as site/main.ts serves the news.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { serve } from "../site/http.ts";
import { ROUTERS, requestHandler } from "../site/routers.ts";

const [folder] = process.argv.slice(2);
const ids = readdirSync(folder).flatMap((name) => /^form\d+/.exec(name) ?? []);
const routes = await Promise.all(
  ids.map(async (id) => ({ id, path: id, ...(await import(pathToFileURL(join(folder, `${id}.ts`)).href)) })),
);
console.log(JSON.stringify({ forms: await serve(requestHandler(ROUTERS["react-router-8"], [{ id: "root", path: "" }, ...routes])) }));
process.stdin.on("end", () => process.exit()).resume();
