import { resolve } from "node:path";
import type ts from "typescript";
import type { Contract, Model, RouteModel, Segment, Type, Warn } from "../model.ts";
import { segmentsOf } from "../paths.ts";
import { warnOfTypes } from "../warnings.ts";
import { printable } from "../words.ts";
import { Converter, type Place, type Wire } from "./converter.ts";
import type { App, RouteEntry } from "./framework.ts";
import { type Handler, readHandler } from "./handlers.ts";
import { fileOfSource, inputType } from "./inputs.ts";
import { Inspector } from "./inspector.ts";
import { routeName } from "./paths.ts";
import { createProgram } from "./program.ts";
import { TypeNames } from "./type-names.ts";

interface FlatRoute extends RouteEntry {
  segments: Segment[];
  parents: string[];
}

/** What to read for a contract. The sources are by route id. */
export interface Choice {
  routes(ids: string[]): Set<string>;
  forms: Map<string, string>;
  queries: Map<string, string>;
}

/** The routes of the app in `folder`, each with the types of its loader and its action, as they are without a contract. */
export function modelOfApp(folder: string, app: App, warn: Warn): Model {
  const model = { routes: readRoutes(folder, app, warn).filter(isWorthCode) };
  warnOfTypes(model, warn);
  return model;
}

/** The same for a contract, with more exact types. It has no names yet. */
export function contractOfApp(folder: string, app: App, warn: Warn, choice: Choice): Contract {
  return { routes: readRoutes(folder, app, warn, choice), basename: app.basename ?? "/", hasDataUrls: !app.sendsJson, retired: new Map() };
}

export const isWorthCode = ({ segments, loader }: RouteModel): boolean => Boolean(segments ?? loader);

function flatten(entries: RouteEntry[], parent?: FlatRoute): FlatRoute[] {
  return entries.flatMap((entry) => {
    const route = {
      ...entry,
      segments: segmentsOf(entry.path, parent?.segments ?? []),
      parents: parent ? [...parent.parents, parent.id] : [],
    };
    return [route, ...flatten(entry.children ?? [], route)];
  });
}

function readRoutes(folder: string, app: App, warn: Warn, choice?: Choice): RouteModel[] {
  // By id, as the order in which a folder lists its files differs between machines.
  const all = flatten(app.routes).sort((a, b) => (a.id < b.id ? -1 : 1));
  const chosen = choice?.routes(all.map(({ id }) => id));
  const entries = all.filter(({ id }) => chosen?.has(id) ?? true);
  const sources = [...(choice?.forms.values() ?? []), ...(choice?.queries.values() ?? [])];
  const files = [...entries.map(({ file }) => resolve(app.appFolder, file)), ...sources.map((source) => fileOfSource(folder, source))];
  const reader = new RouteReader(folder, app, createProgram(folder, files), warn, choice);
  return entries.map((entry) => reader.read(entry));
}

class RouteReader {
  readonly #inspector: Inspector;
  readonly #converter: Converter;

  constructor(
    private readonly folder: string,
    private readonly app: App,
    private readonly program: ts.Program,
    private readonly warn: Warn,
    private readonly choice?: Choice,
  ) {
    this.#inspector = new Inspector(program);
    this.#converter = new Converter(this.#inspector, choice && { folder, typeNames: new TypeNames(program, this.#inspector) });
  }

  read({ id, path, index, file, segments, parents }: FlatRoute): RouteModel {
    const module = this.program.getSourceFile(resolve(this.app.appFolder, file));
    if (!module) {
      this.warn(
        `${printable(id)}: it gets no types, as ${printable(file)} is no TypeScript or JavaScript. Export its loader from such a file.`,
      );
    }
    const [loader, action] = ["loader", "action"].map((part) => module && readHandler(module, part, this.app.sendsJson, this.#inspector));
    // A layout has no URL of its own. The root has, but is worth a page only for its action.
    const isPage = Boolean(index || path || (id === "root" && action));
    const sources = { form: this.choice?.forms.get(id), query: this.choice?.queries.get(id) };
    return {
      id,
      name: routeName(id),
      isIndex: Boolean(index),
      segments: isPage ? segments : undefined,
      parents,
      hasLoader: Boolean(loader),
      hasAction: Boolean(action),
      loader: this.#resultOf(loader, id, "loader"),
      action: this.#resultOf(action, id, "action"),
      form: this.#inputOf(sources.form, id, "form"),
      query: this.#inputOf(sources.query, id, "query"),
      sources,
      doc: loader?.doc ?? action?.doc,
    };
  }

  #resultOf(handler: Handler | undefined, id: string, part: "loader" | "action"): Type | undefined {
    if (handler?.returnsUntypedJson) {
      this.warn(
        `${printable(id)}: ${part} returns Response.json(), whose data has no type. Return data() instead, or throw it if it is an error.`,
      );
    }
    if (!handler || handler.results.length === 0) return undefined;
    return this.#converter.convert(handler.results, placeOf(id, part, handler.wire));
  }

  #inputOf(source: string | undefined, id: string, part: "form" | "query"): Type | undefined {
    if (!source) return undefined;
    const file = this.program.getSourceFile(fileOfSource(this.folder, source));
    return inputType(source, file, placeOf(id, part, "stream"), this.#inspector, this.#converter);
  }
}

function placeOf(routeId: string, part: string, wire: Wire): Place {
  const stem = routeName(routeId);
  return { routeId, owner: routeId, stem, name: stem + (part === "action" ? "Result" : ""), path: part, wire, depth: 0, around: [] };
}
