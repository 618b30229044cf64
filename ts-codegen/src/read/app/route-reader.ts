import { resolve } from "node:path";
import type ts from "typescript";
import type { DeclaredForm, Field, Route, Type, Warn } from "../../model/model.ts";
import { parametersOf } from "../../model/paths.ts";
import { routeName } from "../../naming/routes.ts";
import { printable } from "../../support/words.ts";
import { classOfSchema, fileOfSource, namedSchema, withDeclaredForm, withSpellings } from "../inputs/from-settings.ts";
import { type Handlers, InputReader } from "../inputs/index.ts";
import { FormBuilder } from "../inputs/submission.ts";
import type { Schema } from "../inputs/trace.ts";
import { Converter, type Place, type TypeRules, type Wire } from "./converter.ts";
import type { App, FlatRoute } from "./framework.ts";
import { type Handler, readHandler } from "./handlers.ts";
import type { Inspector } from "./inspector.ts";

type RouteInputs = Pick<Route, "form" | "query" | "sources" | "submissions" | "escapes" | "steps" | "words">;

/** What the settings name for one route. */
export interface NamedInputs {
  forms: DeclaredForm[];
  query?: string;
}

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

  /** What the route's code reads from a request, unless `named` has a type for it. `branch` is the route and its parents. */
  readInputs({ id, file }: FlatRoute, branch: FlatRoute[], named: NamedInputs): RouteInputs {
    const { inspector } = this;
    const { fields } = this.#inputs;
    const [loader, action] = ["loader", "action"].map((name) => this.#exportOf(file, name));
    const middleware = branch.flatMap((route): Handlers["middleware"] => {
      const handler = this.#exportOf(route.file, "middleware") ?? this.#exportOf(route.file, "unstable_middleware");
      return handler ? [[route.id, handler]] : [];
    });
    const placeAt = (part: string): Place => placeOf(id, part, "stream");
    let found = this.#inputs.read({ loader, action, middleware }, placeAt);

    const whole = named.forms.find(({ intent }) => !intent);
    for (const declared of [...(whole ? [whole] : []), ...named.forms.filter(({ intent }) => intent)]) {
      found = withDeclaredForm(found, declared, this.#namedSchema(declared.schema, placeAt("form")), placeAt("form"), fields, inspector);
    }
    const formFields = found.submissions.flatMap((submission) => submission.fields);
    const form =
      whole && classOfSchema(this.#namedSchema(whole.schema, placeAt("form")), formFields, placeAt("form"), inspector, this.#converter);

    const { submissions, escapes, steps, words } = found;
    const query = this.#queryOf(named.query, found.query, placeAt("query"));
    return { form, query, sources: { form: whole?.schema, query: named.query }, submissions, escapes, steps, words };
  }

  #queryOf(source: string | undefined, found: Field[], place: Place): Type | undefined {
    if (!source) return found.length > 0 ? { shape: { kind: "class", fields: found }, isNullable: false } : undefined;
    const schema = this.#namedSchema(source, place);
    const fields = this.#inputs.fields.ofSchema(schema, undefined, new FormBuilder("query", place).carrier("plain"));
    return classOfSchema(schema, withSpellings(fields, found), place, this.inspector, this.#converter);
  }

  #exportOf(file: string, name: string): ts.Symbol | undefined {
    const module = this.#moduleOf(file);
    return module && this.inspector.exportOf(module, name);
  }

  #moduleOf(file: string): ts.SourceFile | undefined {
    return this.program.getSourceFile(resolve(this.app.appFolder, file));
  }

  #namedSchema(source: string, place: Place): Schema {
    return namedSchema(source, this.program.getSourceFile(fileOfSource(this.folder, source)), place, this.inspector);
  }
}

function placeOf(routeId: string, part: string, wire: Wire): Place {
  const stem = routeName(routeId);
  return { routeId, owner: routeId, stem, name: stem + (part === "action" ? "Result" : ""), path: part, wire, depth: 0, around: [] };
}
