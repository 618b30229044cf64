// The names in a contract: the TypeScript name where there is one, and otherwise a name nested under the route or type that holds it.
import { VERSION } from "../contract/schema.ts";
import {
  type AppModel,
  type Contract,
  type Declaration,
  declarationsFrom,
  declarationsIn,
  type Field,
  fieldsOf,
  type Model,
  ROUTE_PARTS,
  type Route,
  type RoutePart,
  type Type,
  typesOfRoute,
} from "../model/model.ts";
import { joinWords, pascalCase, singular, wordsOf } from "../support/words.ts";
import { carryNames } from "./carry.ts";
import { nameMembers, nameRouteMembers } from "./members.ts";
import { Names, startingWithLetter } from "./names.ts";
import type { Naming } from "./naming.ts";
import { IOS_APP_NAMES, TAKEN_CONTRACT_NAMES } from "./reserved.ts";
import { routeName } from "./routes.ts";

const NAME_OF_PART: Record<RoutePart, string> = { loader: "Data", action: "ActionData", form: "Form", query: "Query" };
const RESERVED = new Names(TAKEN_CONTRACT_NAMES);

/** Where a declaration is first met. `words` are the names of the fields on the way from `owner`, innermost first. */
interface Place {
  shape: Declaration;
  owner: Route | Declaration;
  route: Route;
  words: string[];
}

/** Names everything in `app`. What `old` has named keeps its name. */
export function nameContract(app: AppModel, old?: Contract): Contract {
  const { naming, revisions, retired } = carryNames(old, app);
  const places = placesOf(app, naming);
  const namer = new Namer(app, places, naming, retired);
  namer.nameRoutes();
  namer.nameDeclaredTypes();
  for (const place of places) namer.nameNested(place);
  for (const { shape } of places) retired.delete(naming.of(shape));
  for (const route of app.routes) nameRouteMembers(route, naming);
  return {
    routes: naming.apply(app, revisions).routes,
    version: VERSION,
    site: app.site,
    tree: app.tree,
    otherPaths: app.otherPaths,
    omitted: [],
    retired,
  };
}

/** Owners come before what they hold. */
function placesOf({ routes }: Model, naming: Naming): Place[] {
  const places = new Map<Declaration, Place>();
  const add = (type: Type, place: Omit<Place, "shape">): void => {
    const [word, ...outer] = place.words;
    const isCollection = /List|Set|Map/.test(type.shape.kind === "JsPromise" ? type.shape.item.shape.kind : type.shape.kind);
    const own = isCollection && word === "Data" ? "Item" : isCollection ? singular(word) : word;
    for (const shape of declarationsIn(type)) if (!places.has(shape)) places.set(shape, { ...place, shape, words: [own, ...outer] });
  };
  const addFields = (fields: readonly Field[], place: Omit<Place, "shape">): void => {
    for (const { key, label, type } of naming.inOrder(fields)) {
      add(type, { ...place, words: [startingWithLetter(pascalCase(label ?? key), "Item"), ...place.words] });
    }
  };
  for (const route of routes) {
    for (const part of ROUTE_PARTS) if (route[part]) add(route[part], { owner: route, route, words: [NAME_OF_PART[part]] });
    for (const { fields, intent } of route.submissions) {
      addFields(fields, { owner: route, route, words: [startingWithLetter(pascalCase(intent?.value ?? ""), "Form")] });
    }
  }
  for (const { shape, owner, route, words } of places.values()) {
    const outer = shape.source ? [] : words.slice(0, 3);
    for (const [prefix, fields] of groupsOf(shape, naming)) {
      addFields(fields, { owner: shape.source ? shape : owner, route, words: [...prefix, ...outer] });
    }
  }
  return [...places.values()];
}

function groupsOf(shape: Declaration, naming: Naming): [string[], readonly Field[]][] {
  if (shape.kind !== "sealed") return [[[], fieldsOf(shape)]];
  return naming.inOrder(shape.variants).map(({ tag, fields }) => [[startingWithLetter(pascalCase(String(tag)), "Case")], fields]);
}

/** `["Item", "Cart"]` gives `Item`, then `CartItem`. */
function qualifiedNames(words: string[]): string[] {
  return words.map((_, index) =>
    words
      .slice(0, index + 1)
      .toReversed()
      .reduce(joinWords),
  );
}

class Namer {
  /** The names that are taken inside each owner, by its full name. The top level is "". */
  readonly #scopes = new Map<string, Names>();

  constructor(
    private readonly app: Model,
    private readonly places: Place[],
    private readonly naming: Naming,
    private readonly retired: ReadonlyMap<string, string>,
  ) {
    for (const { shape } of places) {
      const name = naming.get(shape);
      if (!name) continue;
      this.#reserve(name);
      if (shape.kind === "sealed") for (const variant of naming.given(shape.variants)) this.#reserve(`${name}.${variant}`);
    }
  }

  nameRoutes(): void {
    const { naming, app } = this;
    const topLevel = this.#scope("");
    const stems = new Names(naming.given(app.routes));
    const isFree = (stem: string): boolean => !stems.has(stem) && !topLevel.has(`${stem}Page`) && !topLevel.has(`${stem}Route`);
    const wanted = countBy(app.routes.filter((route) => !naming.get(route)).map(stemOf));
    for (const route of app.routes) {
      if (!naming.get(route)) {
        const usual = stemOf(route);
        const candidates = [...(wanted.get(usual) === 1 ? [usual] : []), ...longerStems(route).map(withoutPageSuffix)];
        naming.set(route, stems.claim(candidates.find(isFree) ?? candidates[candidates.length - 1]));
      }
      for (const suffix of ["Route", "Page"]) this.#reserve(naming.of(route) + suffix);
    }
  }

  /** If several types have one TypeScript name, each that only one route uses is nested under that route. */
  nameDeclaredTypes(): void {
    const unnamed = this.places.filter(({ shape }) => shape.source && !this.naming.get(shape));
    const wanted = countBy(unnamed.map(({ shape }) => shape.source?.toLowerCase()));
    const users = countBy(this.app.routes.flatMap((route) => (unnamed.length > 0 ? declarationsFrom(typesOfRoute(route)) : [])));
    for (const { shape, route, words } of unnamed) {
      const source = startingWithLetter(shape.source ?? "", "Item");
      const own = RESERVED.has(source) || IOS_APP_NAMES.includes(source) ? `${source}Data` : source;
      const isUnique = wanted.get(shape.source?.toLowerCase()) === 1 && this.#isFree("", own, shape);
      const qualified = qualifiedNames(words).map((prefix) => joinWords(prefix, own));
      if (!isUnique && users.get(shape) === 1) this.#give(shape, `${this.naming.of(route)}Route`, [own, ...qualified]);
      else
        this.#give(shape, "", [
          ...(isUnique ? [own] : []),
          ...fileWords(shape).map((word) => joinWords(word, own)),
          own,
          joinWords(own, "Data"),
          ...qualified,
        ]);
    }
  }

  nameNested({ shape, owner, words }: Place): void {
    const { naming } = this;
    if (!naming.get(shape)) {
      const qualified = qualifiedNames(words.filter((word, index) => index === 0 || word !== "Data"));
      const ofOwner = joinWords(naming.of(owner).replace(/^.*\./, ""), words[0]);
      const ownerName = naming.of(owner) + ("id" in owner ? "Route" : "");
      this.#give(shape, ownerName, [...qualified, ofOwner, joinWords(words[0], "Item"), joinWords(words[0], "Data"), `${words[0]}Value`]);
    }
    nameMembers(shape, this.#scope(naming.of(shape)), naming);
  }

  #give(shape: Declaration, owner: string, candidates: string[]): void {
    const free = candidates.find((name) => this.#isFree(owner, name, shape));
    const name = this.#scope(owner).claim(free ?? `${candidates.at(-1)}Other`);
    this.naming.set(shape, owner ? `${owner}.${name}` : name);
  }

  #isFree(owner: string, name: string, shape: Declaration): boolean {
    const retiredFor = this.retired.get(owner ? `${owner}.${name}` : name);
    const isOwnersName = owner.split(".").includes(name);
    return !this.#scope(owner).has(name) && !isOwnersName && (retiredFor === undefined || retiredFor === (shape.source ?? ""));
  }

  /** An owner that is gone still holds the names of the types that were nested in it. */
  #reserve(fullName: string): void {
    const parts = fullName.split(".");
    for (const [index, part] of parts.entries()) {
      const scope = this.#scope(parts.slice(0, index).join("."));
      if (!scope.has(part)) scope.claim(part);
    }
  }

  #scope(owner: string): Names {
    // At the top level, `Data` would hide Foundation's from the rest of an iOS app.
    if (!this.#scopes.has(owner)) this.#scopes.set(owner, new Names(owner ? [] : ["Data"], RESERVED));
    return this.#scopes.get(owner) as Names;
  }
}

/** `routes/login-page` gives `LoginPage`, not `LoginPagePage`. */
const withoutPageSuffix = (stem: string): string => stem.replace(/(?<=.)(Page|Route)$/, "");

const stemOf = ({ id }: Route): string =>
  withoutPageSuffix(
    routeName(id)
      .split(/(?=[A-Z])/)
      .reduce(joinWords),
  );

/** For routes whose usual names are equal or taken: all the words of the id, then with those of the URL. */
function longerStems({ id, segments, isIndex }: Route): string[] {
  const ofId = pascalCase(id.replace(/^(.*\/)?routes\/|\/route$/g, ""));
  const ofUrl = (segments ?? []).map((part) => (part.kind === "splat" ? "All" : part.kind === "text" ? part.text : `by ${part.name}`));
  const kind = segments ? (isIndex ? "Index" : "") : "Layout";
  return [ofId, routeName(id) + kind, pascalCase(ofUrl.join(" ")) + kind, ofId + pascalCase(ofUrl.join(" ")), `${ofId}View`]
    .filter(Boolean)
    .map((stem) => startingWithLetter(stem, "Path"));
}

/** `app/shop/cart.server.ts` gives `Cart`, then `ShopCart`. */
function fileWords({ file }: Declaration): string[] {
  const parts = (file ?? "").replace(/(\.(server|d|[cm]?[jt]sx?))+$/, "").split("/");
  const words = parts.filter((part) => !/^(index|types?|models?|app|src|routes?|dist)$/.test(part) && wordsOf(part).length > 0).slice(-2);
  return words.map((_, index) => startingWithLetter(pascalCase(words.slice(-index - 1).join(" ")), "Path"));
}

function countBy<T>(items: T[]): Map<T, number> {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}
