/**
 * What passes between the generator's stages. Each stage builds a new model, and changes none that it is given:
 *
 *     read (an app or samples) -> Model -> name -> Model<Named> -> apply settings -> Model<Named> -> print
 *
 * A contract's file holds a named model.
 */

/** As the parameter `N` of the types below, it says that every route, type and member has its name in the generated code. */
export interface Named {
  /** That of a nested type has dots, as in `HomeRoute.Headline`. A route's is the stem of its `Route` and `Page`. */
  readonly name: string;
}

export const SCALARS = [
  "String",
  "Boolean",
  "Int",
  "Long",
  "Double",
  "Instant",
  "ByteArray",
  "JsBigInt",
  "JsUrl",
  "JsRegExp",
  "JsSymbol",
  "JsTagged",
  "TurboStreamJsError",
  "JsonElement",
  "Unread",
  // Not a valid identifier, so that it cannot clash with a type's name in a contract.
  "form-file",
] as const;

export type Scalar = (typeof SCALARS)[number];

/** Where something is in the app's source. A contract's file holds none, as they change with every edit. */
export interface Location {
  /** Absolute. */
  readonly file: string;
  readonly line: number;
}

export type Tag = string | number | boolean;

export type Shape<N = unknown> =
  | { readonly kind: "scalar"; readonly name: Scalar }
  | { readonly kind: "List" | "Set" | "JsPromise"; readonly item: Type<N> }
  | { readonly kind: "Map"; readonly key: Type<N>; readonly item: Type<N>; readonly isRecord?: boolean }
  | Declaration<N>;

export interface Type<N = unknown> {
  readonly shape: Shape<N>;
  readonly isNullable: boolean;

  // A contract's file does not hold the rest.

  /** Set if a nullable type has only one of null and undefined, or neither, as for `never` and a field that may be false. */
  readonly absence?: "null" | "undefined" | "never";
  /** It can only be null or undefined, or has no values at all, like the items of `[]`. */
  readonly isEmpty?: boolean;
  /** It could be anything, as `any` can. Any other `JsonElement` is a union of kinds that no one type reads. */
  readonly isUnknown?: boolean;
  /** It is a String that may also arrive as a Date. */
  readonly isDateOrText?: boolean;
  /** The only value that it has. */
  readonly literal?: Tag;
  /** What to tell the user if this type ends up in their code. */
  readonly warning?: string;
}

/** A type of the user's own, by its qualified name in each language. */
export interface Replacement {
  readonly kotlin?: string;
  readonly swift?: string;
}

/**
 * How a form says a boolean, if not as `true` and `false`. True is always `on`. False is no field for a `checkbox`, and empty text
 * for `on-or-empty`. With `on-only` the server reads every other spelling as true too, or refuses it.
 */
export const SPELLINGS = ["checkbox", "on-or-empty", "on-only"] as const;

export type Spelling = (typeof SPELLINGS)[number];

/**
 * How a parser reads a form. `plain` keeps one text for each name. `nested` also reads `a.b` and `a[0]`, and `conform` converts text
 * to the schema's types as well. `json-fields` reads each field's text as JSON.
 */
export const DIALECTS = ["plain", "nested", "conform", "json-fields"] as const;

export type Dialect = (typeof DIALECTS)[number];

/** What the setting `forms` can name. */
export const PARSERS = ["Object.fromEntries", "json", "conform", "rvf", "remix-hook-form", "zod-form-data", "react-zorm"] as const;

export type Parser = (typeof PARSERS)[number];

export type Field<N = unknown> = N & {
  readonly key: string;
  readonly type: Type<N>;
  readonly doc?: string;
  /** The text of its `@deprecated`, which may be empty. */
  readonly deprecation?: string;
  readonly location?: Location;
  /** What to name it after, if not its key. */
  readonly label?: string;
  /** As for `isAdmin && user`, a falsy value stands for none. */
  readonly mayBeFalse?: boolean;
  /** Its numbers are whole by its name or by a setting, though TypeScript does not prove it. */
  readonly isAssumedWhole?: boolean;
  readonly replacement?: Replacement;

  // The rest is only for what an app sends.

  readonly spelling?: Spelling;
  /** In JSON the key is required, so a null is sent, and not left out. */
  readonly sendsNull?: boolean;
  readonly acceptsNull?: boolean;
  /** A list is sent as `name[0]` and so on, or the whole value as the text of its JSON. */
  readonly wire?: "indexed" | "json";
  /** An empty list sends nothing, for which the server would take a default that is not empty. */
  readonly cannotBeEmpty?: boolean;
  /** No schema has it, so its type and whether it is required come from how the code uses it. */
  readonly isGuessed?: boolean;
  /** The source of each of its `rules`. A contract's file does not hold it. */
  readonly codeOfRules?: Readonly<Record<string, string>>;
  /** What the server checks besides the type, such as `max(500)`. Code stands as its hash. */
  readonly rules?: readonly string[];
};

interface Declared {
  /** Its name in TypeScript, if it has one. */
  readonly source?: string;
  /** The names that it could have without a contract, best first. */
  readonly nameHints?: readonly string[];
  /** The file that declares it. */
  readonly file?: string;
  readonly location?: Location;
  readonly doc?: string;
  /** The name that a setting changed. */
  readonly renamedFrom?: string;
  readonly replacement?: Replacement;
}

export type ClassShape<N = unknown> = N &
  Declared & {
    readonly kind: "class";
    readonly fields: readonly Field<N>[];
    /** Classes with equal fields become one unless this differs. */
    readonly identity?: string;
    /** It is sent as an array, and the keys of its fields are their positions. */
    readonly isTuple?: boolean;
  };

export type EnumEntry<N = unknown> = N & {
  readonly value: string | number;
  /** Its name in a TypeScript enum. */
  readonly label?: string;
};

export type EnumShape<N = unknown> = N & Declared & { readonly kind: "enum"; readonly entries: readonly EnumEntry<N>[] };

export type Variant<N = unknown> = N & { readonly tag: Tag; readonly fields: readonly Field<N>[]; readonly doc?: string };

export type SealedShape<N = unknown> = N &
  Declared & {
    readonly kind: "sealed";
    /** The field that tells the variants apart. */
    readonly key: string;
    readonly variants: readonly Variant<N>[];
  };

export type Declaration<N = unknown> = ClassShape<N> | EnumShape<N> | SealedShape<N>;

export type Segment =
  | { readonly kind: "text"; readonly text: string; readonly isOptional: boolean }
  | { readonly kind: "parameter"; readonly name: string; readonly suffix: string; readonly isOptional: boolean }
  | { readonly kind: "splat" };

/** A parameter of a page. `segment` is an index into its route's segments, and `key` is what to name it after. */
export type Parameter<N = unknown> = N & { readonly segment: number; readonly key: string };

export const ENCODINGS = ["form", "multipart", "json"] as const;

export const METHODS = ["POST", "PUT", "PATCH", "DELETE"] as const;

export type Method = (typeof METHODS)[number];

/** A field that always has the same value, which the generated function fills in. */
export interface Constant<Value = Tag> {
  readonly key: string;
  readonly value: Value;
}

/** One way to call an action, which becomes a function of its page. */
export type Submission<N = unknown> = N & {
  /** The field by which the action tells this submission from its others. */
  readonly intent?: Constant<string>;
  /** Absent if the action takes any. */
  readonly method?: Method;
  readonly encoding: (typeof ENCODINGS)[number];
  /** The action reads no other kind of form. */
  readonly needsMultipart?: boolean;
  readonly constants: readonly Constant[];
  readonly fields: readonly Field<N>[];
  /** The checks that are made of the whole, rather than of one field. */
  readonly rules: readonly string[];
  /** Absent before version 3, like the rest. */
  readonly source?: (typeof FORM_SOURCES)[number];
  /** The keys of the required fields that its parser cannot carry. */
  readonly unsendable?: readonly string[];
  /** Why it may lack fields. */
  readonly incomplete?: string;
  /** Whether the compiler warns where its function is called. */
  readonly isMarked?: boolean;
  readonly steps?: readonly Step[];
  // A contract's file does not hold the rest.
  readonly dialect?: Dialect;
  readonly codeOfRules?: Readonly<Record<string, string>>;
};

export const FORM_SOURCES = ["declared", "schema", "guessed"] as const;

/** One thing that the server's code does with a request's values. A contract's file holds only the `hash`. */
export interface Step {
  readonly hash: string;
  /** A `test` decides on a value, a `use` hands one to a package, and a `result` is a part of what a test leads to. */
  readonly kind?: "test" | "use" | "result";
  /** The names by which the value was taken out of the request's data. */
  readonly keys?: readonly string[];
  readonly describe?: () => { code: string; location?: Location };
}

/** A form that the settings name. `schema` is `FILE#NAME`. Without an `intent`, it is for the whole action. */
export interface DeclaredForm {
  readonly schema: string;
  readonly parser?: Parser;
  readonly intent?: { readonly key?: string; readonly value: string };
}

/** A place where a request's data goes to code that the generator cannot follow, which may read more fields. */
export interface Escape {
  readonly input: "body" | "query";
  readonly reason: string;
  // A contract's file does not hold the rest.
  /** That of the form which it is in. With `isShared`, it is in all the action's forms. */
  readonly intent?: string;
  readonly isShared?: boolean;
  readonly location?: Location;
}

export const ROUTE_PARTS = ["loader", "action", "form", "query"] as const;

export type RoutePart = (typeof ROUTE_PARTS)[number];

export type Route<N = unknown> = N & {
  readonly id: string;
  readonly isIndex: boolean;
  /** Undefined for a route that is no page of its own, such as a layout. */
  readonly segments?: readonly Segment[];
  /** In the order of the page's constructor. */
  readonly parameters: readonly Parameter<N>[];
  /** The ids of the routes that it is nested in. */
  readonly parents: readonly string[];
  /** A handler that only redirects has no type. */
  readonly hasLoader: boolean;
  readonly hasAction: boolean;
  readonly loader?: Type<N>;
  readonly action?: Type<N>;
  /** The class that the setting `forms` gives. */
  readonly form?: Type<N>;
  readonly query?: Type<N>;
  /** Where the settings say that the types of its form and query are declared, as `FILE#NAME`. */
  readonly sources: { readonly form?: string; readonly query?: string };
  readonly submissions: readonly Submission<N>[];
  readonly escapes: readonly Escape[];
  /** What the action does with a body if it has no submissions, and what the route does with its query. */
  readonly steps?: { readonly body?: readonly Step[]; readonly query?: readonly Step[] };
  /** Every name and text in the code that its request reaches. A contract's file does not hold it. */
  readonly words?: ReadonlySet<string>;
  /** The handlers that can also return a Response with content, which has no type. */
  readonly untypedResponses: readonly ("loader" | "action")[];
  readonly locations?: Partial<Record<"file" | "loader" | "action", Location>>;
  readonly doc?: string;
};

export interface Model<N = unknown> {
  readonly routes: readonly Route<N>[];
  /** For samples: the type that gets the name that the user chose. */
  readonly root?: { readonly name: string; readonly type: Type<N> };
}

export interface Site {
  readonly basename: string;
  /** False for Remix without single fetch. */
  readonly hasDataUrls: boolean;
  /** Set if it has no server, so that its data is in prerendered files, which are named in this style. */
  readonly staticStyle?: "ReactRouter7" | "ReactRouter8";

  // A contract's file does not hold the rest.

  /** Set if it has them, and does not serve `.data` beside them. */
  readonly hasServerComponents?: boolean;
  /** Set if the app's configuration did not load. Unless it `isAllUnknown`, only the Vite plugins are not known. */
  readonly doubt?: { readonly problem: string; readonly isAllUnknown: boolean };
  readonly location?: Location;
}

/** A route as the router's configuration has it. The order of `children` decides between routes that rank alike. */
export interface RouteTree {
  id: string;
  path?: string;
  index?: boolean;
  caseSensitive?: boolean;
  children?: RouteTree[];
}

/** An app as it has just been read. */
export interface AppModel extends Model {
  readonly site: Site;
  /** All its routes, also those that the settings leave out. */
  readonly tree: RouteTree[];
  /** The paths of the pages that the settings leave out, which still take their URLs. */
  readonly otherPaths: readonly string[];
  /** Where the app lists its routes. */
  readonly routesLocation?: Location;
}

/** An app whose names are kept from one run to the next. */
export interface Contract extends Model<Named> {
  /** The version of its file. Version 1 lacks the forms and queries that are found without settings. */
  readonly version: number;
  /** A hash of its file's content, which an app sends and a site can retire. It is set once the file has been read. */
  readonly name?: string;
  readonly site: Site;
  /** Before version 3, it is put together from the pages' paths, and lacks their order. */
  readonly tree: RouteTree[];
  readonly otherPaths: readonly string[];
  /** The entries of the setting `omit` that have matched a field. The server may since have dropped that field. */
  readonly omitted: readonly string[];
  /** The names of types that are gone, each with what it stood for. They are given to nothing else. */
  readonly retired: ReadonlyMap<string, string>;
}

/** A failure that one line explains. */
export class Refusal extends Error {}

export type Warn = (message: string) => void;

export const scalar = <N = unknown>(name: Scalar, isNullable = false): Type<N> => ({ shape: { kind: "scalar", name }, isNullable });

export const isDeclaration = <N>(shape: Shape<N>): shape is Declaration<N> =>
  shape.kind === "class" || shape.kind === "enum" || shape.kind === "sealed";

export const isScalar = ({ shape }: Type, ...names: Scalar[]): boolean => shape.kind === "scalar" && names.includes(shape.name);

export const namesOf = (members: readonly Named[]): string[] => members.map(({ name }) => name);

/** The types of what an app sends to `route`. */
export function inputTypesOf<N>({ form, query, submissions }: Route<N>): Type<N>[] {
  return [...[form, query].flatMap((type) => type ?? []), ...submissions.flatMap(({ fields }) => fields.map(({ type }) => type))];
}

export function typesOfRoute<N>(route: Route<N>): Type<N>[] {
  return [...[route.loader, route.action].flatMap((type) => type ?? []), ...inputTypesOf<N>(route)];
}

export function rootsOf<N>({ routes, root }: Model<N>): Type<N>[] {
  return [...(root ? [root.type] : []), ...routes.flatMap((route) => typesOfRoute<N>(route))];
}

export function fieldsOf<N>(shape: Shape<N> | undefined): readonly Field<N>[] {
  if (shape?.kind === "sealed") return shape.variants.flatMap(({ fields }) => fields);
  return shape?.kind === "class" ? shape.fields : [];
}

/** `type` and the types inside it, down to the first declarations. */
export function partsOf<N>(type: Type<N>): Type<N>[] {
  const { shape } = type;
  if (isDeclaration(shape) || shape.kind === "scalar") return [type];
  return [type, ...(shape.kind === "Map" ? partsOf(shape.key) : []), ...partsOf(shape.item)];
}

/** The shape of `type`, or of the items in its collections and promises. */
export const innermostShape = <N>(type: Type<N>): Shape<N> => (partsOf(type).at(-1) ?? type).shape;

export function declarationsIn<N>(type: Type<N>): Declaration<N>[] {
  return partsOf(type).flatMap(({ shape }) => (isDeclaration(shape) ? [shape] : []));
}

/** Every declaration that `isWanted` lets a reader of `roots` reach, in the order in which they would meet it. */
export function declarationsFrom<N>(roots: Type<N>[], isWanted: (part: Declaration | Field) => boolean = () => true): Declaration<N>[] {
  const found = new Set<Declaration<N>>();
  const waiting = roots.toReversed();
  for (let type = waiting.pop(); type; type = waiting.pop()) {
    for (const shape of declarationsIn(type)) {
      if (found.has(shape) || !isWanted(shape)) continue;
      found.add(shape);
      for (const field of fieldsOf<N>(shape).toReversed()) if (isWanted(field)) waiting.push(field.type);
    }
  }
  return [...found];
}

export const declarationsOf = <N>(model: Model<N>): Declaration<N>[] => declarationsFrom(rootsOf(model));

/**
 * Whether generated code declares the site's settings. They have a fixed name, so they go only with the root route, whose name
 * already keeps two contracts out of one package or module.
 */
export const declaresSettings = (routes: readonly { id: string }[]): boolean => routes.some(({ id }) => id === "root");
