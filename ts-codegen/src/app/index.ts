import { resolve } from "node:path";
import type { Model, RouteModel, Segment, Type, Warn } from "../model.ts";
import { printable } from "../words.ts";
import { Converter } from "./converter.ts";
import type { App, RouteEntry } from "./framework.ts";
import { readHandler } from "./handlers.ts";
import { Inspector } from "./inspector.ts";
import { routeName, segmentsOf } from "./paths.ts";
import { createProgram } from "./program.ts";

interface FlatRoute extends RouteEntry {
  segments: Segment[];
}

function flatten(entries: RouteEntry[], parent: Segment[]): FlatRoute[] {
  return entries.flatMap((entry) => {
    const segments = segmentsOf(entry.path, parent);
    return [{ ...entry, segments }, ...flatten(entry.children ?? [], segments)];
  });
}

/** The routes of the app in `folder`, each with the types of its loader and its action. */
export function modelOfApp(folder: string, app: App, warn: Warn): Model {
  // By id, as the order in which a folder lists its files differs between machines.
  const entries = flatten(app.routes, []).sort((a, b) => (a.id < b.id ? -1 : 1));
  const program = createProgram(
    folder,
    entries.map(({ file }) => resolve(app.appFolder, file)),
  );
  const inspector = new Inspector(program);
  const converter = new Converter(inspector, warn);

  const routes = entries.flatMap(({ id, path, index, file, segments }): RouteModel[] => {
    const name = routeName(id);
    const module = program.getSourceFile(resolve(app.appFolder, file));
    const [loader, action] = ["loader", "action"].map((part) => module && readHandler(module, part, app.sendsJson, inspector));
    if (!module)
      warn(`${printable(id)}: it gets no types, as ${printable(file)} is no TypeScript or JavaScript. Export its loader from such a file.`);
    const [data, result] = [loader, action].map((handler): Type | undefined => {
      if (!handler || handler.results.length === 0) return undefined;
      const [part, suffix] = handler === loader ? ["loader", ""] : ["action", "Result"];
      return converter.convert(handler.results, {
        routeId: id,
        stem: name,
        name: name + suffix,
        path: part,
        wire: handler.wire,
        depth: 0,
        around: [],
      });
    });
    // A layout has no URL of its own. The root has, but is worth a page only for its action.
    const isPage = Boolean(index || path || (id === "root" && action));
    if (!isPage && !data) return [];
    return [
      {
        id,
        name,
        isIndex: Boolean(index),
        segments: isPage ? segments : undefined,
        loader: data,
        action: result,
        doc: loader?.doc ?? action?.doc,
      },
    ];
  });
  return { routes };
}
