import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { stripVTControlCharacters } from "node:util";
import ts from "typescript";
import { type MatchRoutes, Router } from "../../check/compare/urls.ts";
import { type Location, Refusal, type RouteTree, type Segment, type Site } from "../../model/model.ts";
import { segmentsOf } from "../../model/paths.ts";
import { printable } from "../../support/words.ts";
import { type Config, resolveConfig } from "./config.ts";

export interface RouteEntry {
  id: string;
  path?: string;
  index?: boolean;
  caseSensitive?: boolean;
  /** Relative to the app's folder. */
  file: string;
  children?: RouteEntry[];
}

export interface App {
  routes: RouteEntry[];
  appFolder: string;
  site: Site;
}

const DEV_PACKAGES = { "@react-router/dev": "react-router", "@remix-run/dev": "remix" };

/** Asks the app's own React Router or Remix for its routes. That runs the app's configuration, as its build does. */
export function readApp(folder: string): App {
  const { command, script, version } = findCommand(folder);
  const run = (...args: string[]): { stdout: string; stderr: string } =>
    spawnSync(process.execPath, [script, ...args], { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 28, timeout: 300_000 });
  const { stdout, stderr } = run("routes", "--json");
  const routes = routesIn(stripVTControlCharacters(stdout));
  if (!routes) {
    const lines = stripVTControlCharacters(`${stderr}\n${stdout}`)
      .split("\n")
      .filter((line) => line.trim());
    const cause = (lines.find((line) => /error/i.test(line)) ?? lines[0] ?? "it printed nothing").trim();
    throw new Refusal(`Run "npx ${command} routes" in the app and fix what it reports: ${printable(cause)}`);
  }
  // A loader's arguments have the types that this writes, and its result often has theirs.
  if (command === "react-router") run("typegen");

  const config = resolveConfig(folder, command, script);
  if (!config && command === "remix") throw new Refusal("The app's Remix configuration could not be read. Check that the app builds.");
  const site = siteOf(config, command, version, firstLineOf(folder, /^(react-router|remix)\.config\./, /^vite\.config\./));
  const appFolder = findAppFolder(folder, config?.appDirectory, routes[0]);
  return { routes, appFolder, site: { ...site, hasServerComponents: site.hasServerComponents && !bridgesDataUrls(appFolder) } };
}

/** Whether the entry file of a site with Server Components calls the function of turbo-stream-kotlin-server that serves `.data`. */
function bridgesDataUrls(appFolder: string): boolean {
  const calls = (node: ts.Node): boolean =>
    (ts.isCallExpression(node) && /\bunstable_serveDataUrl$/.test(node.expression.getText())) || Boolean(node.forEachChild(calls));
  const parse = (name: string): ts.Node =>
    ts.createSourceFile(name, readFileSync(join(appFolder, name), "utf8"), ts.ScriptTarget.Latest, true);
  return readdirSync(appFolder).some((name) => name.startsWith("entry.rsc.") && calls(parse(name)));
}

function siteOf(config: Config | undefined, command: string, version: string, location: Location | undefined): Site {
  const { basename = "/", ssr = true, future = {}, plugins } = config ?? {};
  const namesFolders =
    Number.parseInt(version, 10) >= 8 || Object.entries(future).some(([flag, isOn]) => isOn && /trailingSlashAware/.test(flag));
  const problem = `the app's ${config ? "Vite configuration did not load, so its plugins are" : "configuration did not load, so its basename is"} not known`;
  return {
    basename,
    hasDataUrls: command !== "remix" || Boolean(future.v3_singleFetch || future.unstable_singleFetch),
    staticStyle: ssr ? undefined : namesFolders ? "ReactRouter8" : "ReactRouter7",
    hasServerComponents: plugins?.some((name) => name.startsWith("react-router/rsc")),
    doubt: plugins ? undefined : { problem, isAllUnknown: !config },
    location,
  };
}

/** The start of the first file in `folder` whose name fits a pattern. */
export function firstLineOf(folder: string, ...patterns: RegExp[]): Location | undefined {
  const names = readdirSync(folder).sort();
  const name = patterns.flatMap((pattern) => names.filter((candidate) => pattern.test(candidate)))[0];
  return name === undefined ? undefined : { file: join(folder, name), line: 1 };
}

export interface FlatRoute extends RouteEntry {
  segments: Segment[];
  parents: string[];
}

/** By id, as the order in which a folder lists its files differs between machines. */
export const routesById = ({ routes }: App): FlatRoute[] => flatten(routes).sort((a, b) => (a.id < b.id ? -1 : 1));

/** Without their files. */
export const treeOf = (entries: RouteEntry[]): RouteTree[] =>
  entries.map(({ id, path, index, caseSensitive, children }) => ({
    id,
    path,
    index,
    caseSensitive,
    children: children && treeOf(children),
  }));

function flatten(entries: RouteEntry[], parent?: FlatRoute): FlatRoute[] {
  return entries.flatMap((entry) => {
    const parents = parent ? [...parent.parents, parent.id] : [];
    const route = { ...entry, segments: segmentsOf(entry.path, parent?.segments ?? []), parents };
    return [route, ...flatten(entry.children ?? [], route)];
  });
}

/** The app's routes, with its own `matchRoutes`. Undefined if that cannot be loaded. */
export function routerOf(folder: string, app: App): Router | undefined {
  const paths = new Map(routesById(app).flatMap(({ id, path, index, segments }) => (path || index ? [[id, segments] as const] : [])));
  const isRemix =
    existsSync(join(folder, "package.json")) && readFileSync(join(folder, "package.json"), "utf8").includes('"@remix-run/dev"');
  try {
    const { matchRoutes } = createRequire(join(folder, "package.json"))(isRemix ? "@remix-run/react" : "react-router") as {
      matchRoutes?: MatchRoutes;
    };
    return matchRoutes && new Router(matchRoutes, app.routes, paths);
  } catch {
    return undefined;
  }
}

function findCommand(folder: string): { command: string; script: string; version: string } {
  const manifest = join(folder, "package.json");
  if (!existsSync(manifest)) throw new Refusal(`${printable(folder)} has no package.json. Give the folder of a React Router or Remix app.`);
  const text = readFileSync(manifest, "utf8");
  const listed = Object.entries(DEV_PACKAGES).filter(([name]) => text.includes(`"${name}"`));
  // In a monorepo, only the root may list it.
  const candidates = listed.length > 0 || !/"(react-router|@remix-run\/react)"/.test(text) ? listed : Object.entries(DEV_PACKAGES);
  for (const [name, command] of candidates) {
    for (let above = folder, previous = ""; above !== previous; [previous, above] = [above, dirname(above)]) {
      const installed = join(above, "node_modules", name, "package.json");
      if (!existsSync(installed)) continue;
      const { bin, version = "" } = JSON.parse(readFileSync(installed, "utf8"));
      return { command, script: join(dirname(installed), bin[command]), version };
    }
  }
  if (listed.length > 0)
    throw new Refusal(`${listed[0][0]} is not in the app's node_modules. Run npm install there, or the app's own installer.`);
  throw new Refusal(
    `${printable(folder)} is no React Router or Remix app, as it has no @react-router/dev. For any other site, use "samples".`,
  );
}

/** Warnings may come before the JSON, and after it. */
export function routesIn(output: string): RouteEntry[] | undefined {
  try {
    const routes = JSON.parse(/^\[\r?$.*?^\]/ms.exec(output)?.[0] ?? "");
    return routes[0]?.file ? routes : undefined;
  } catch {
    return undefined;
  }
}

/** A preset may have moved it, so it is the first likely folder that holds the routes' files. */
function findAppFolder(folder: string, configured: string | undefined, root: RouteEntry): string {
  const below = (path: string): string[] =>
    readdirSync(join(folder, path), { withFileTypes: true })
      .flatMap((entry) => (entry.isDirectory() && !/^\.|^node_modules$/.test(entry.name) ? [join(path, entry.name)] : []))
      .sort();
  const candidates = [configured ?? "app", ".", ...below("."), ...below(".").flatMap(below)].map((path) => resolve(folder, path));
  const found = candidates.find((path) => [root, ...(root.children ?? [])].every(({ file }) => existsSync(resolve(path, file))));
  if (!found)
    throw new Refusal(`No folder of the app holds ${printable(root.file)} and its routes. Check appDirectory in the app's configuration.`);
  return found;
}
