import { resolve } from "node:path";
import type ts from "typescript";
import type { Escape, Route, Type, Warn } from "../../model/model.ts";
import { parametersOf } from "../../model/paths.ts";
import { routeName } from "../../naming/routes.ts";
import { printable } from "../../support/words.ts";
import type { Carrier } from "../inputs/fields.ts";
import { classOfSchema, fileOfSource, namedSchema, submissionsOfSchema, withSpellings } from "../inputs/from-settings.ts";
import { InputReader } from "../inputs/index.ts";
import type { Schema } from "../inputs/trace.ts";
import { Converter, type Place, type TypeRules, type Wire } from "./converter.ts";
import type { App, FlatRoute } from "./framework.ts";
import { type Handler, readHandler } from "./handlers.ts";
import type { Inspector } from "./inspector.ts";

type RouteInputs = Pick<Route, "form" | "query" | "sources" | "submissions" | "escapes">;

const NO_INPUTS: RouteInputs = { sources: {}, submissions: [], escapes: [] };

/** Reads one route at a time. The routes that it reads share their types. */
export class RouteReader {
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
    const module = this.#moduleOf(file);
    if (!module) {
      this.warn(
        `${printable(id)}: it gets no types, as ${printable(file)} is no TypeScript or JavaScript. Export its loader from such a file.`,
      );
    }
    const [loader, action] = ["loader", "action"].map(
      (part) => module && readHandler(module, part, !this.app.site.hasDataUrls, this.inspector),
    );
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
      untypedResponses: [...(loader?.untypedResponse ? ["loader" as const] : []), ...(action?.untypedResponse ? ["action" as const] : [])],
      locations: { file: { file: resolve(this.app.appFolder, file), line: 1 }, loader: loader?.location, action: action?.location },
      doc: loader?.doc ?? action?.doc,
    };
  }

  #resultOf(handler: Handler | undefined, id: string, part: "loader" | "action"): Type | undefined {
    if (handler?.untypedResponse === "json") {
      this.warn(
        `${printable(id)}: ${part} returns Response.json(), whose data has no type. Return data() instead, or throw it if it is an error.`,
      );
    }
    if (handler?.untypedResponse === "other" && handler.results.length > 0) {
      this.warn(`${printable(id)}: ${part} returns its data, or a Response whose content has no type. Return data() in both cases.`);
    }
    if (!handler || handler.results.length === 0) return undefined;
    return this.#converter.convert(handler.results, placeOf(id, part, handler.wire));
  }

  /** What the route's code reads from a request, unless `sources` names a type for it. `branch` is the route and its parents. */
  readInputs({ id, file }: FlatRoute, branch: FlatRoute[], sources: Route["sources"]): RouteInputs {
    const { inspector } = this;
    const { fields } = this.#inputs;
    const module = this.#moduleOf(file);
    const [loader, action] = ["loader", "action"].map((name) => module && inspector.exportOf(module, name));
    const placeAt = (part: string): Place => placeOf(id, part, "stream");
    const found = this.#inputs.read(loader, action, placeAt);
    const escapes = [...found.escapes, ...(action ? branch.flatMap((route) => this.#escapesOfMiddleware(route)) : [])];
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

  #moduleOf(file: string): ts.SourceFile | undefined {
    return this.program.getSourceFile(resolve(this.app.appFolder, file));
  }

  #escapesOfMiddleware({ id, file }: FlatRoute): Escape[] {
    const module = this.#moduleOf(file);
    const middleware = module && (this.inspector.exportOf(module, "middleware") ?? this.inspector.exportOf(module, "unstable_middleware"));
    return middleware ? this.#inputs.escapesOfMiddleware(middleware, id) : [];
  }

  #namedSchema(source: string | undefined, place: Place): Schema | undefined {
    return source ? namedSchema(source, this.program.getSourceFile(fileOfSource(this.folder, source)), place, this.inspector) : undefined;
  }
}

function placeOf(routeId: string, part: string, wire: Wire): Place {
  const stem = routeName(routeId);
  return { routeId, owner: routeId, stem, name: stem + (part === "action" ? "Result" : ""), path: part, wire, depth: 0, around: [] };
}
