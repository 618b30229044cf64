import { type Contract, declarationsFrom, declarationsOf, type Field, fieldsOf, type Named, namesOf, scalar } from "../model/model.ts";
import { edit, Revisions } from "../model/rewrite.ts";
import { Names } from "../naming/names.ts";
import { TAKEN_CONTRACT_NAMES } from "../naming/reserved.ts";
import { printable } from "../support/words.ts";
import type { Settings } from "./read.ts";
import { chooseNumbers, fieldsBySelector, type NumberChoice } from "./selectors.ts";

/** Those of `ids` that the settings choose. */
export function chooseRoutes(ids: string[], { routes, refuse }: Settings): Set<string> {
  const chosen = new Set(!routes || routes[0]?.startsWith("!") ? ids : []);
  for (const setting of routes ?? []) {
    const pieces = setting.replace(/^!/, "").split(/\*+/);
    const pattern = new RegExp(`^${pieces.map((piece) => piece.replace(/[^\w/]/g, "\\$&")).join(".*")}$`);
    const matches = ids.filter((id) => pattern.test(id));
    if (matches.length === 0) throw refuse(`"routes" has ${printable(setting)}, which is the id of no route`);
    for (const id of matches) setting.startsWith("!") ? chosen.delete(id) : chosen.add(id);
  }
  return chosen;
}

/** Types are renamed first, so the other settings use the names that the generated code has. */
export function applySettings(named: Contract, settings: Settings, old: Contract | undefined): Contract {
  const contract = Object.entries(settings.rename).reduce((renamed, [from, to]) => rename(renamed, from, to, settings), named);
  const fields = fieldsBySelector(contract);
  const foundInputs = foundInputFields(contract);
  const requireMatch = (setting: string, selector: string): Field<Named>[] => {
    const matches = fields.get(selector);
    if (!matches) throw settings.refuse(`"${setting}" has ${printable(selector)}, which matches nothing`);
    return matches;
  };
  // Omitting `password` from the answers must not take it out of the sign-in form.
  const select = (setting: string, selector: string): Field<Named>[] =>
    requireMatch(setting, selector).filter((field) => field.key !== selector || !foundInputs.has(field));

  const revisions = new Revisions();
  const numbers = (["Int", "Long", "Double"] as const).flatMap((type) => {
    const setting = type.toLowerCase() as Lowercase<typeof type>;
    return settings[setting].filter((selector) => requireMatch(setting, selector)).map((selector): NumberChoice => [selector, type]);
  });
  chooseNumbers(fields, numbers, revisions);
  for (const field of settings.optional.flatMap((selector) => select("optional", selector))) {
    revisions.add(field, { type: { ...revisions.of(field).type, isNullable: true } });
  }
  const declarations = declarationsOf(contract);
  for (const [selector, replacement] of Object.entries(settings.replace)) {
    const shape = declarations.find(({ name }) => name === selector);
    for (const target of shape ? [shape] : select("replace", selector)) revisions.add(target, { replacement });
  }

  // The server is free to drop a field that is omitted. Version 1 does not say which entries have matched before.
  const isDropped = (selector: string): boolean =>
    !fields.has(selector) && (old?.version === 1 || Boolean(old?.omitted.includes(selector)));
  const listed = settings.omit.filter((selector) => !isDropped(selector)).flatMap((selector) => select("omit", selector));
  const read = new Set(settings.reads.flatMap((selector) => requireMatch("reads", selector)));
  const unread = declarations
    .map(fieldsOf<Named>)
    .flatMap((own) => (own.some((field) => read.has(field)) ? own.filter((field) => !read.has(field)) : []));
  const omitted = new Set([...listed, ...unread]);
  return edit<Named, Contract>(
    { ...contract, omitted: settings.omit.toSorted() },
    {
      declaration: (shape) => revisions.of(shape),
      field(field, owner) {
        if (!omitted.has(field)) return revisions.of(field);
        // A tuple's other items need their positions.
        return owner?.kind === "class" && owner.isTuple ? { ...field, type: scalar("Unread", true) } : undefined;
      },
    },
  );
}

/** The fields of the forms and queries that no setting has named. */
function foundInputFields({ routes }: Contract): Set<Field<Named>> {
  const ofSubmissions = routes.flatMap(({ submissions }) => submissions.flatMap(({ fields }) => fields));
  const queries = routes.flatMap(({ query, sources }) => (query && !sources.query ? [query] : []));
  const nested = declarationsFrom([...queries, ...ofSubmissions.map(({ type }) => type)]);
  return new Set([...ofSubmissions, ...nested.flatMap(fieldsOf<Named>)]);
}

/** The types that are nested in the renamed one move with it. */
function rename(contract: Contract, from: string, to: string, { refuse }: Settings): Contract {
  const declarations = declarationsOf(contract);
  const shape = declarations.find(({ renamedFrom }) => renamedFrom === from) ?? declarations.find(({ name }) => name === from);
  if (!shape) throw refuse(`"rename" has ${printable(from)}, which is the name of no type`);
  if (shape.name === to) return contract;

  const pages = contract.routes.map(({ name }) => `${name}Page`);
  const routes = contract.routes.map(({ name }) => `${name}Route`);
  const variants = declarations.flatMap((other) =>
    other.kind === "sealed" ? other.variants.map(({ name }) => `${other.name}.${name}`) : [],
  );
  const taken = new Names([...pages, ...routes, ...variants, ...namesOf(declarations.filter((other) => other !== shape))]);
  if (taken.has(to) || to.split(".").some((part) => TAKEN_CONTRACT_NAMES.includes(part)) || to === "Data") {
    throw refuse(`"rename" gives ${printable(from)} the name ${to}, which is taken`);
  }
  const closedOwner = [...pages, ...variants].find((owner) => to.toLowerCase().startsWith(`${owner.toLowerCase()}.`));
  if (closedOwner) throw refuse(`"rename" puts ${printable(from)} inside ${closedOwner}, but a page or a variant holds no types`);

  const renamed = edit<Named, Contract>(contract, {
    declaration(other) {
      if (other === shape) return { ...other, name: to, renamedFrom: from };
      return other.name.startsWith(`${shape.name}.`) ? { ...other, name: to + other.name.slice(shape.name.length) } : other;
    },
  });
  return { ...renamed, retired: new Map([...contract.retired].filter(([name]) => name !== to)) };
}
