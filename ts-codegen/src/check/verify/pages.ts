// Which of a contract's pages a URL is.
import { type Contract, fieldsOf, type Named, type Route } from "../../model/model.ts";
import { type Branch, fits, rankedBranches } from "../../model/ranking.ts";

const partsOf = (path: string): string[] => path.split("/").filter(Boolean);

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

const branchesOfContract = new WeakMap<Contract, Branch[]>();

export function pageAt(url: URL, contract: Contract, isAction: boolean): Route<Named> | undefined {
  const [base, all] = [partsOf(contract.site.basename), partsOf(url.pathname).map(decoded)];
  if (base.some((part, index) => part.toLowerCase() !== all[index]?.toLowerCase())) return undefined;
  const branches = branchesOfContract.get(contract) ?? rankedBranches(contract.tree);
  branchesOfContract.set(contract, branches);
  const match = branches.find((branch) => fits(branch, all.slice(base.length)));
  if (!match) return undefined;
  // A submit without ?index stays with the deepest route that has a path of its own.
  const skipsIndex = isAction && !(match.route.index && url.searchParams.has("index"));
  const chain = [...match.parents, match.route];
  const { id } = skipsIndex ? (chain.findLast(({ path }) => path) ?? chain[0]) : match.route;
  return contract.routes.find((route) => route.id === id && route.segments);
}

/** If `source` is a site's base URL, those of its pages that need no arguments. */
export function urlsToVisit(source: string, contracts: Contract[]): string[] | undefined {
  if (!URL.canParse(source)) return undefined;
  const { origin, pathname, search } = new URL(source);
  const isBase = !search && contracts.some(({ site }) => ["", partsOf(site.basename).join()].includes(partsOf(pathname).join()));
  const urls = contracts.flatMap(({ routes, site }) =>
    routes.filter(isWorthVisit).map(({ segments = [] }) => {
      const texts = segments.flatMap((segment) => (segment.kind === "text" && !segment.isOptional ? [segment.text] : []));
      return `${origin}/${[...partsOf(site.basename), ...texts].join("/")}`;
    }),
  );
  return isBase ? [...new Set(urls)].sort() : undefined;
}

/** A loader without data only redirects or serves a file, and one such as a sign-out's should not be run. */
function isWorthVisit({ segments, loader, hasLoader, hasAction, query }: Route): boolean {
  const needsNothing = segments?.every((segment) => segment.kind === "text" || (segment.kind === "parameter" && segment.isOptional));
  const hasData = loader !== undefined || (!hasLoader && !hasAction);
  return Boolean(needsNothing) && hasData && fieldsOf(query?.shape).every(({ type }) => type.isNullable);
}
