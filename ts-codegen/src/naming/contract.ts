// The names in a contract: the TypeScript name where there is one, and otherwise a name nested under the route or type that holds it.
import {
  type Contract,
  type Declaration,
  declarationsFrom,
  declarationsIn,
  fieldsOf,
  nameOf,
  ROUTE_PARTS,
  type RouteModel,
  type RoutePart,
  type Type,
  typesOfRoute,
} from "../model.ts";
import { pascalCase, singular, wordsOf } from "../words.ts";
import { carryNames, sourceOf } from "./carry.ts";
import { nameMembers, nameParameters } from "./members.ts";
import { Names, startingWithLetter } from "./names.ts";
import { TAKEN_CONTRACT_NAMES } from "./reserved.ts";

const NAME_OF_PART: Record<RoutePart, string> = { loader: "Data", action: "ActionData", form: "Form", query: "Query" };
const RESERVED = new Names(TAKEN_CONTRACT_NAMES);

/** Where a declaration is first met. `words` are the names of the fields on the way from `owner`, innermost first. */
interface Place {
  shape: Declaration;
  owner: RouteModel | Declaration;
  route: RouteModel;
  words: string[];
}

/** Names everything in `app`. What `old` has named keeps its name. */
export function nameContract(app: Contract, old?: Contract): void {
  const namedRoutes = old ? carryNames(old, app) : new Set<RouteModel>();
  const places = placesOf(app);
  const namer = new Namer(app, places);
  namer.nameRoutes(namedRoutes);
  namer.nameDeclaredTypes();
  for (const place of places) namer.nameNested(place);
  for (const { shape } of places) app.retired.delete(nameOf(shape));
  for (const route of app.routes) nameParameters(route);
}

/** Owners come before what they hold. */
function placesOf({ routes }: Contract): Place[] {
  const places = new Map<Declaration, Place>();
  const add = (type: Type, place: Omit<Place, "shape">): void => {
    const [word, ...outer] = place.words;
    const isCollection = /List|Set|Map/.test(type.shape.kind === "JsPromise" ? type.shape.item.shape.kind : type.shape.kind);
    const own = isCollection && word === "Data" ? "Item" : isCollection ? singular(word) : word;
    for (const shape of declarationsIn(type)) if (!places.has(shape)) places.set(shape, { ...place, shape, words: [own, ...outer] });
  };
  for (const route of routes) {
    for (const part of ROUTE_PARTS) if (route[part]) add(route[part], { owner: route, route, words: [NAME_OF_PART[part]] });
  }
  for (const { shape, owner, route, words } of places.values()) {
    const outer = shape.isDeclared ? [] : words.slice(0, 3);
    for (const [prefix, fields] of groupsOf(shape)) {
      for (const { key, label, type } of fields) {
        const word = startingWithLetter(pascalCase(label ?? key), "Item");
        add(type, { owner: shape.isDeclared ? shape : owner, route, words: [word, ...prefix, ...outer] });
      }
    }
  }
  return [...places.values()];
}

function groupsOf(shape: Declaration): [string[], ReturnType<typeof fieldsOf>][] {
  if (shape.kind !== "sealed") return [[[], fieldsOf(shape)]];
  return shape.variants.map(({ tag, fields }) => [[startingWithLetter(pascalCase(String(tag)), "Case")], fields]);
}

class Namer {
  /** The names that are taken inside each owner, by its full name. The top level is "". */
  readonly #scopes = new Map<string, Names>();

  constructor(
    private readonly app: Contract,
    private readonly places: Place[],
  ) {
    for (const { shape } of places) {
      if (!shape.name) continue;
      this.#reserve(shape.name);
      if (shape.kind === "sealed") for (const { name } of shape.variants) if (name) this.#reserve(`${shape.name}.${name}`);
    }
  }

  nameRoutes(named: Set<RouteModel>): void {
    const topLevel = this.#scope("");
    const stems = new Names([...named].map(({ name }) => name));
    const isFree = (stem: string): boolean => !stems.has(stem) && !topLevel.has(`${stem}Page`) && !topLevel.has(`${stem}Route`);
    const wanted = countBy(this.app.routes.filter((route) => !named.has(route)).map(({ name }) => name));
    for (const route of this.app.routes) {
      if (!named.has(route)) {
        const candidates = [...(wanted.get(route.name) === 1 ? [route.name] : []), ...longerStems(route)];
        route.name = stems.claim(candidates.find(isFree) ?? (candidates.at(-1) as string));
      }
      for (const suffix of ["Route", "Page"]) this.#reserve(route.name + suffix);
    }
  }

  /** Of namesakes, one that a single route uses goes under that route, so that none takes the name from another. */
  nameDeclaredTypes(): void {
    const unnamed = this.places.filter(({ shape }) => shape.isDeclared && !shape.name);
    const wanted = countBy(unnamed.map(({ shape }) => sourceOf(shape).toLowerCase()));
    const users = countBy(this.app.routes.flatMap((route) => (unnamed.length > 0 ? declarationsFrom(typesOfRoute(route)) : [])));
    for (const { shape, route, words } of unnamed) {
      const source = startingWithLetter(sourceOf(shape), "Item");
      const own = RESERVED.has(source) ? `${source}Data` : source;
      const isUnique = wanted.get(sourceOf(shape).toLowerCase()) === 1 && this.#isFree("", own, shape);
      const qualified = words.map(
        (_, index) =>
          words
            .slice(0, index + 1)
            .toReversed()
            .join("") + own,
      );
      if (!isUnique && users.get(shape) === 1) this.#give(shape, `${route.name}Route`, [own, ...qualified]);
      else
        this.#give(shape, "", [...(isUnique ? [own] : []), ...fileWords(shape).map((word) => word + own), own, `${own}Data`, ...qualified]);
    }
  }

  nameNested({ shape, owner, words }: Place): void {
    if (!shape.name) {
      const ownerName = "id" in owner ? `${owner.name}Route` : nameOf(owner);
      const named = words.filter((word, index) => index === 0 || word !== "Data");
      const qualified = named.map((_, index) =>
        named
          .slice(0, index + 1)
          .toReversed()
          .join(""),
      );
      const ofOwner = ("id" in owner ? owner.name : (ownerName.split(".").at(-1) as string)) + words[0];
      this.#give(shape, ownerName, [...qualified, ofOwner, `${words[0]}Item`, `${words[0]}Data`]);
    }
    nameMembers(shape, this.#scope(nameOf(shape)));
  }

  #give(shape: Declaration, owner: string, candidates: string[]): void {
    const free = candidates.find((name) => this.#isFree(owner, name, shape));
    const name = this.#scope(owner).claim(free ?? `${candidates.at(-1)}Other`);
    shape.name = owner ? `${owner}.${name}` : name;
  }

  #isFree(owner: string, name: string, shape: Declaration): boolean {
    const retiredFor = this.app.retired.get(owner ? `${owner}.${name}` : name);
    const isOwnersName = owner.split(".").includes(name);
    return !this.#scope(owner).has(name) && !isOwnersName && (retiredFor === undefined || retiredFor === sourceOf(shape));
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

/** For routes whose usual names are equal or taken: all the words of the id, then with those of the URL. */
function longerStems({ id, name, segments, isIndex }: RouteModel): string[] {
  const ofId = pascalCase(id.replace(/^(.*\/)?routes\/|\/route$/g, ""));
  const ofUrl = (segments ?? []).map((part) => (part.kind === "splat" ? "All" : part.kind === "text" ? part.text : `by ${part.name}`));
  const kind = segments ? (isIndex ? "Index" : "") : "Layout";
  return [ofId, name + kind, pascalCase(ofUrl.join(" ")) + kind, ofId + pascalCase(ofUrl.join(" ")), `${ofId}View`]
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
