import { resolve } from "node:path";
import type ts from "typescript";
import type { Carrier } from "../inputs/fields.ts";
import { classOfSchema, fileOfSource, namedSchema, submissionsOfSchema, withSpellings } from "../inputs/from-settings.ts";
import { InputReader } from "../inputs/index.ts";
import type { Schema } from "../inputs/trace.ts";
import type { AppModel, Model, Route, Segment, Type, Warn } from "../model.ts";
import { routeName } from "../naming/routes.ts";
import { parametersOf, segmentsOf } from "../paths.ts";
import { printable } from "../words.ts";
import { Converter, type Place, type TypeRules, type Wire } from "./converter.ts";
import type { App, RouteEntry } from "./framework.ts";
import { type Handler, readHandler } from "./handlers.ts";
import { Inspector } from "./inspector.ts";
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

type RouteInputs = Pick<Route, "form" | "query" | "sources" | "submissions" | "escapes">;

const NO_INPUTS: RouteInputs = { sources: {}, submissions: [], escapes: [] };

/** The routes of the app in `folder`, each with the types of its loader and its action. */
export function readAnswers(folder: string, app: App, rules: TypeRules, warn: Warn): Model {
  const entries = routesById(app);
  const program = createProgram(folder, filesOf(entries, app));
  const reader = new RouteReader(folder, app, program, new Inspector(program, folder), rules, warn);
  return { routes: entries.map((entry) => reader.read(entry)) };
}

/** The chosen routes of the app in `folder`, with all that a contract says of them. */
export function readForContract(folder: string, app: App, choice: Choice, warn: Warn): AppModel {
  const all = routesById(app);
  const chosen = choice.routes(all.map(({ id }) => id));
  const entries = all.filter(({ id }) => chosen.has(id));
  const named = [...choice.forms.values(), ...choice.queries.values()].map((source) => fileOfSource(folder, source));
  const program = createProgram(folder, [...filesOf(entries, app), ...named]);
  const inspector = new Inspector(program, folder);
  const names = new TypeNames(program, inspector);
  const rules: TypeRules = { nameOf: (type) => names.nameOf(type), hasPreciseTypes: true, nestsUnnamedTypes: true };
  const reader = new RouteReader(folder, app, program, inspector, rules, warn);
  // Answers come first, so that an enum which an app both loads and sends is named where it is loaded.
  const answers = entries.map((entry) => reader.read(entry));
  const routes = answers.map((route, index) => {
    const sources = { form: choice.forms.get(route.id), query: choice.queries.get(route.id) };
    return route.segments ? { ...route, ...reader.readInputs(entries[index], sources) } : route;
  });
  return { routes, site: { basename: app.basename ?? "/", hasDataUrls: !app.sendsJson } };
}

/** Leaves out the layouts that have no data. */
export function withUsefulRoutes<M extends Model>(model: M): M {
  return { ...model, routes: model.routes.filter(({ segments, loader }) => segments ?? loader) };
}

/** By id, as the order in which a folder lists its files differs between machines. */
const routesById = (app: App): FlatRoute[] => flatten(app.routes).sort((a, b) => (a.id < b.id ? -1 : 1));

const filesOf = (entries: FlatRoute[], app: App): string[] => entries.map(({ file }) => resolve(app.appFolder, file));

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

class RouteReader {
  readonly #converter: Converter;
  readonly #inputs: InputReader;

  constructor(
    private readonly folder: string,
    private readonly app: App,
    private readonly program: ts.Program,
    private readonly inspector: Inspector,
    rules: TypeRules,
    private readonly warn: Warn,
  ) {
    this.#converter = new Converter(inspector, rules);
    this.#inputs = new InputReader(inspector, this.#converter);
  }

  read({ id, path, index, file, segments, parents }: FlatRoute): Route {
    const module = this.program.getSourceFile(resolve(this.app.appFolder, file));
    if (!module) {
      this.warn(
        `${printable(id)}: it gets no types, as ${printable(file)} is no TypeScript or JavaScript. Export its loader from such a file.`,
      );
    }
    const [loader, action] = ["loader", "action"].map((part) => module && readHandler(module, part, this.app.sendsJson, this.inspector));
    // A layout has no URL of its own. The root has, but is worth a page only for its action.
    const isPage = Boolean(index || path || (id === "root" && action));
    return {
      id,
      isIndex: Boolean(index),
      segments: isPage ? segments : undefined,
      parameters: isPage ? parametersOf(segments) : [],
      parents,
      hasLoader: Boolean(loader),
      hasAction: Boolean(action),
      loader: this.#resultOf(loader, id, "loader"),
      action: this.#resultOf(action, id, "action"),
      ...NO_INPUTS,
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

  /** What the route's code reads from a request, unless `sources` names a type for it. */
  readInputs({ id, file }: FlatRoute, sources: Route["sources"]): RouteInputs {
    const { inspector } = this;
    const { fields } = this.#inputs;
    const module = this.program.getSourceFile(resolve(this.app.appFolder, file));
    const [loader, action] = ["loader", "action"].map((name) => module && inspector.exportOf(module, name));
    const placeAt = (part: string): Place => placeOf(id, part, "stream");
    const found = this.#inputs.read(loader, action, placeAt);
    const escapes = [...found.escapes];
    const carrierOf = (part: "form" | "query"): Carrier => ({
      ...(part === "form" ? found.body : { source: "query", dialect: "plain" }),
      place: placeAt(part),
      leaveOut: (path) => part === "form" && escapes.push({ input: "body", reason: `${path} has a type that cannot be sent` }),
    });

    const form = this.#namedSchema(sources.form, placeAt("form"));
    const submissions = form ? submissionsOfSchema(form, found.submissions, carrierOf("form"), fields, inspector) : found.submissions;
    const formFields = submissions.flatMap((submission) => submission.fields);
    const query = this.#namedSchema(sources.query, placeAt("query"));
    const queryFields = query ? withSpellings(fields.ofSchema(query, undefined, carrierOf("query")), found.query) : found.query;
    const foundQuery: Type = { shape: { kind: "class", fields: queryFields }, isNullable: false };
    return {
      form: form && classOfSchema(form, formFields, placeAt("form"), inspector, this.#converter),
      query: query
        ? classOfSchema(query, queryFields, placeAt("query"), inspector, this.#converter)
        : queryFields.length > 0
          ? foundQuery
          : undefined,
      sources,
      submissions,
      escapes,
    };
  }

  #namedSchema(source: string | undefined, place: Place): Schema | undefined {
    return source ? namedSchema(source, this.program.getSourceFile(fileOfSource(this.folder, source)), place, this.inspector) : undefined;
  }
}

function placeOf(routeId: string, part: string, wire: Wire): Place {
  const stem = routeName(routeId);
  return { routeId, owner: routeId, stem, name: stem + (part === "action" ? "Result" : ""), path: part, wire, depth: 0, around: [] };
}
