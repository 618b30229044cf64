import { type Answer, AnswerReader, isUrl } from "../check/verify/answers.ts";
import { pageAt, urlsToVisit } from "../check/verify/pages.ts";
import { refusalsOf } from "../check/verify/refusals.ts";
import { problemsOfRequest } from "../check/verify/requests.ts";
import type { Contract, Named, Route } from "../model/model.ts";
import { printable } from "../support/words.ts";
import { annotationOf, counted, countOf, formatOf, jsonOf, type Line, merged, textOf } from "./findings.ts";
import { allowOnly, type Call, type Outcome, WrongCall } from "./options.ts";
import { readShipped, type Shipped } from "./shipped.ts";

export async function run({ sources, values, decoder }: Call): Promise<Outcome> {
  allowOnly(values, "verify", "against", "header", "format");
  const format = formatOf(values);
  if (sources.length === 0) throw new WrongCall("Give verify URL|FILE..., with at least one page, saved answer or HAR file.");
  const headers = values.header ?? [];
  // The message quotes nothing, as a header is often a secret.
  if (headers.some((header) => !/^[\w-]+\s*:[ -~]*$/.test(header))) throw new WrongCall("-H takes 'NAME: VALUE' in printable ASCII.");
  const shipped = readShipped("verify", values.against);
  const contracts = shipped.map(({ contract }) => contract);

  const reader = new AnswerReader(
    await decoder(),
    headers,
    contracts.map(({ site }) => site.basename),
  );
  const found: Line[] = [];
  let [answers, passed] = [0, 0];
  for (const source of (sources.length === 1 && isUrl(sources[0]) && urlsToVisit(sources[0], contracts)) || sources) {
    for await (const answer of reader.read(source)) {
      const lines = verify(answer, shipped);
      if (!lines) continue;
      found.push(...lines);
      answers++;
      if (lines.length === 0) passed++;
    }
  }
  if (answers === 0)
    found.push({ verdict: "unchecked", finding: "No answer was of a route that the contracts have data for", contracts: [] });

  const lines = merged(found);
  const counts = { answers, passed, breaking: countOf(lines, "breaking"), unchecked: countOf(lines, "unchecked") };
  const namesContracts = shipped.length > 1;
  const printed = lines.map(
    (line) => `${format === "github" ? annotationOf(line, "error", namesContracts) : textOf(line, namesContracts)}\n`,
  );
  const tally = `${passed} passed; ${counted(counts.breaking, "value")} refused, ${counts.unchecked} unchecked`;
  return {
    outputs: [{ text: format === "json" ? jsonOf(lines, counts) : printed.join("") }],
    notes: [`Verified ${counted(answers, "answer")} against ${counted(shipped.length, "contract")}: ${tally}.`],
    status: lines.length > 0 ? 1 : 0,
  };
}

/** Undefined for an answer in a capture that no shipped app would have asked for. */
function verify(answer: Answer, shipped: Shipped[]): Line[] | undefined {
  const line = (verdict: Line["verdict"], problem: string, contracts: string[] = []): Line => ({
    verdict,
    finding: `${printable(answer.name, 300)}: ${problem}`,
    contracts,
  });
  const users = shipped.flatMap(({ path, contract }) => {
    const routes = routesFor(answer, contract);
    return routes ? [{ path, routes }] : [];
  });
  if (users.length === 0 && answer.isCaptured) return undefined;
  const { content, request } = answer;
  const ofRequest = users.flatMap(({ path, routes: [route] }) =>
    (request && route.hasAction ? problemsOfRequest(request, route) : []).map((problem) =>
      line("breaking", `${printable(route.id)}: ${problem}`, [path]),
    ),
  );
  if ("problem" in content) return [...ofRequest, line("unchecked", content.problem)];
  if ("redirect" in content) {
    // A capture has the target's answer too.
    if (answer.isCaptured || answer.isAction) return request && ofRequest;
    return [line("unchecked", `it redirects to ${printable(content.redirect, 300)}`)];
  }
  if (users.length === 0) return [line("unchecked", "no page of the contracts gives this answer")];

  const errors = Object.entries(content.errors).map(([id, error]) =>
    line("unchecked", `${printable(id || "the server")} failed with ${printable(error, 300)}`),
  );
  const refusals = users.flatMap(({ path, routes }) =>
    routes.flatMap((route) => {
      const [part, root] = answer.isAction ? (["action", content.roots[""]] as const) : (["loader", content.roots[route.id]] as const);
      const type = route[part];
      if (!type || (root === undefined && errors.length > 0)) return [];
      const place = `${printable(route.id)}: ${part}`;
      if (root === undefined)
        return [line("breaking", `${place} is not in the answer, which has ${printable(Object.keys(content.roots).join(", "))}`, [path])];
      return refusalsOf(content, root, type).map(({ path: inner, problem, isCertain }) =>
        line(isCertain ? "breaking" : "unchecked", `${place}${inner} ${problem}`, [path]),
      );
    }),
  );
  return [...ofRequest, ...errors, ...refusals];
}

/** The routes whose data an app expects in `answer`. Undefined if it has no such page. */
function routesFor({ url, content, isAction, onlyRoutes }: Answer, contract: Contract): Route<Named>[] | undefined {
  if (!url) {
    // A saved answer does not say which page it is, so its ids have to.
    const ids = "roots" in content ? [...Object.keys(content.roots), ...Object.keys(content.errors)] : [];
    const routes = contract.routes.filter(({ id }) => ids.includes(id));
    const isWhollyKnown = routes.length > 0 && routes.length === ids.length;
    return isWhollyKnown || routes.some(({ id, segments }) => segments && id !== "root") ? routes : undefined;
  }
  const page = pageAt(url, contract, isAction);
  if (!page || isAction) return page && [page];
  return contract.routes.filter(({ id }) => (id === page.id || page.parents.includes(id)) && (onlyRoutes?.includes(id) ?? true));
}
