import { resolve } from "node:path";
import type ts from "typescript";
import type { AppModel, Model, Route, Warn } from "../../model/model.ts";
import { pathOf } from "../../model/paths.ts";
import { fileOfSource } from "../inputs/from-settings.ts";
import type { TypeRules } from "./converter.ts";
import { type App, type FlatRoute, firstLineOf, routesById, treeOf } from "./framework.ts";
import { Inspector } from "./inspector.ts";
import { createProgram } from "./program.ts";
import { type NamedInputs, RouteReader } from "./route-reader.ts";
import { TypeNames } from "./type-names.ts";

/** What to read for a contract. */
export interface Choice {
  routes(ids: string[]): Set<string>;
  inputsOf(id: string): NamedInputs;
}

/** An app's code, compiled once, however often it is read. */
export class AppReader {
  readonly #entries: Map<string, FlatRoute>;
  readonly #program: ts.Program;
  readonly #inspector: Inspector;
  #typeNames?: TypeNames;
  #quietReader?: RouteReader;
  readonly #withSources = new Map<string, Route>();

  /** `sources` are the types that settings name, each as `FILE#NAME`. */
  constructor(
    readonly folder: string,
    private readonly app: App,
    sources: string[] = [],
  ) {
    this.#entries = new Map(routesById(app).map((entry) => [entry.id, entry]));
    const modules = [...this.#entries.values()].map(({ file }) => resolve(app.appFolder, file));
    this.#program = createProgram(folder, [...modules, ...sources.map((source) => fileOfSource(folder, source))]);
    this.#inspector = new Inspector(this.#program, folder);
  }

  /** The routes with only the types of their loaders and actions. */
  readAnswers(rules: TypeRules, warn: Warn): Model {
    const reader = this.#reader(warn, rules);
    return { routes: [...this.#entries.values()].map((entry) => reader.read(entry)) };
  }

  /** The chosen routes, with all that a contract says of them. */
  read(choice: Choice, warn: Warn): AppModel {
    const { app, folder } = this;
    const chosen = choice.routes([...this.#entries.keys()]);
    const entries = [...this.#entries.values()];
    const reader = this.#reader(warn);
    // Answers come first, so that an enum which an app both loads and sends is named where it is loaded.
    const answers = entries.filter(({ id }) => chosen.has(id)).map((entry) => reader.read(entry));
    const routes = answers.map((route) => this.#withInputs(reader, route, choice.inputsOf(route.id)));
    const others = entries.filter(({ id, path, index }) => !chosen.has(id) && (path || index));
    const routesLocation = firstLineOf(app.appFolder, /^routes\.[cm]?[jt]s$/) ??
      app.site.location ?? { file: resolve(folder, "package.json"), line: 1 };
    const site = { ...app.site, location: app.site.location ?? routesLocation };
    return {
      routes,
      site,
      tree: treeOf(app.routes),
      otherPaths: [...new Set(others.map(({ segments }) => pathOf(segments)))].sort(),
      routesLocation,
    };
  }

  /** Every route as its code has it, without any settings. */
  readAll(): AppModel {
    return this.read({ routes: (ids) => new Set(ids), inputsOf: () => ({ forms: [] }) }, () => {});
  }

  /** A route from `readAll`, with the form and the query that `sources` names. */
  withSources(route: Route, sources: NamedInputs): Route {
    const key = JSON.stringify([route.id, sources]);
    this.#quietReader ??= this.#reader(() => {});
    const known = this.#withSources.get(key) ?? this.#withInputs(this.#quietReader, route, sources);
    this.#withSources.set(key, known);
    return known;
  }

  hasExport(source: string): boolean {
    const file = this.#program.getSourceFile(fileOfSource(this.folder, source));
    return file !== undefined && this.#inspector.exportOf(file, source.slice(source.lastIndexOf("#") + 1)) !== undefined;
  }

  #withInputs(reader: RouteReader, route: Route, sources: NamedInputs): Route {
    const branch = [...route.parents, route.id].flatMap((id) => this.#entries.get(id) ?? []);
    return route.segments ? { ...route, ...reader.readInputs(branch[branch.length - 1], branch, sources) } : route;
  }

  #reader(warn: Warn, rules = this.#contractRules()): RouteReader {
    return new RouteReader(this.folder, this.app, this.#program, this.#inspector, rules, warn);
  }

  #contractRules(): TypeRules {
    const names = this.#typeNames ?? new TypeNames(this.#program, this.#inspector);
    this.#typeNames = names;
    return { nameOf: (type) => names.nameOf(type), hasPreciseTypes: true, nestsUnnamedTypes: true };
  }
}

/** Leaves out the layouts that have no data, unless their ids are `kept`. */
export function withUsefulRoutes<M extends Model>(model: M, kept: string[] = []): M {
  return { ...model, routes: model.routes.filter(({ id, segments, loader }) => segments ?? loader ?? kept.includes(id)) };
}
