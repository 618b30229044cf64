import { dirname, resolve } from "node:path";
import { compare, type Deploy } from "../check/compare/index.ts";
import type { AppModel, Route } from "../model/model.ts";
import { readApp, routerOf } from "../read/app/framework.ts";
import { AppReader } from "../read/app/index.ts";
import { readSettings, type Settings, sourcesIn } from "../settings/read.ts";
import { printable } from "../support/words.ts";
import { annotationOf, counted, countOf, formatOf, jsonOf, type Line, merged, textOf } from "./findings.ts";
import { allowOnly, type Call, type Outcome, onlySource } from "./options.ts";
import { readShipped, type Shipped } from "./shipped.ts";
import { ContractUpdate } from "./update.ts";

interface CheckLine extends Line {
  isChange?: boolean;
}

const MAX_NOTES = 50;

export function run(call: Call): Outcome {
  const { values } = call;
  allowOnly(values, "breaking", "against", "contract", "strict", "format");
  const folder = resolve(onlySource(call, "breaking DIR, with one folder"));
  const format = formatOf(values);
  const shipped = readShipped("breaking", values.against);
  const update = values.contract === undefined ? undefined : new ContractUpdate(values.contract);
  const ownSettings = readSettings(values.contract === undefined ? folder : dirname(values.contract));

  const app = readApp(folder);
  const allSettings = [
    ...new Map([ownSettings, ...shipped.map(({ settings }) => settings)].map((one) => [resolve(one.path), one])).values(),
  ];
  const recorded = shipped.flatMap(({ contract }) => contract.routes.flatMap(({ sources }) => Object.values(sources)));
  const reader = new AppReader(folder, app, [...allSettings.flatMap(sourcesIn), ...recorded.filter((source) => source !== undefined)]);
  // What the server sends does not depend on the settings, so every route and field is read, and only once.
  const model = reader.readAll();
  const router = routerOf(folder, app);

  const accepted = new AcceptedFindings(allSettings);
  let safe = 0;
  const found = shipped.flatMap((one) => {
    const report = compare(one.contract, { model, router, withNamedInputs: namedInputs(reader, one.settings, ownSettings) });
    safe += report.safeCount;
    return report.findings.map(({ kind, place, problem, cure, location, isChange }): CheckLine => {
      const finding = `${printable(place, 400)} ${printable(problem, 400)}`;
      const reason = accepted.reasonFor(finding, [one.settings, ownSettings]);
      return { verdict: reason ? "accepted" : kind, finding, advice: reason ?? cure, location, contracts: [one.path], isChange };
    });
  });
  const stale = update?.staleness(update.contractOf(reader, call.warn));
  const lines = [...(stale ? [staleLine(stale, update)] : []), ...merged(found), ...accepted.obsolete()];
  return present(lines, safe, shipped, model, format, values.strict ?? false);
}

const staleLine = (finding: string, update: ContractUpdate | undefined): CheckLine => ({
  verdict: "breaking",
  finding,
  advice: "Run app --contract, and commit the result",
  location: update && { file: resolve(update.path), line: 1 },
  contracts: [],
});

/** A contract's own settings say which type is its form. Then come the app's, and then the type that it was made from. */
function namedInputs(reader: AppReader, settings: Settings, appSettings: Settings): Deploy["withNamedInputs"] {
  return (route, shipped) => {
    const sourceOf = (part: "form" | "query", setting: "forms" | "queries"): string | undefined => {
      const ids = [route.id, shipped.id];
      const named = [settings, appSettings].flatMap((one) =>
        ids.flatMap((id) => (Object.hasOwn(one[setting], id) ? [one[setting][id]] : [])),
      );
      // If the app has a settings file without this entry, the team has removed it, so use what the code reads.
      const recorded = appSettings.exists ? undefined : shipped.sources[part];
      return [...named, recorded].find((source) => source !== undefined && reader.hasExport(source));
    };
    const sources: Route["sources"] = { form: sourceOf("form", "forms"), query: sourceOf("query", "queries") };
    return sources.form || sources.query ? reader.withSources(route, sources) : undefined;
  };
}

class AcceptedFindings {
  readonly #used = new Set<string>();

  constructor(private readonly all: Settings[]) {}

  reasonFor(finding: string, settings: Settings[]): string | undefined {
    const matches = settings.flatMap(({ path, accept }) =>
      // A whole line may have been pasted, with its verdict and its cure.
      accept
        .filter((entry) => `${entry.finding.trim().replace(/^unchecked: /, "")}.`.startsWith(`${finding}.`))
        .map((entry) => ({ path, ...entry })),
    );
    for (const match of matches) this.#used.add(`${resolve(match.path)} ${match.finding}`);
    return matches[0]?.reason;
  }

  obsolete(): Line[] {
    return this.all.flatMap(({ path, accept }) =>
      accept
        .filter(({ finding }) => !this.#used.has(`${resolve(path)} ${finding}`))
        .map(
          ({ finding }): Line => ({
            verdict: "obsolete",
            finding: `the accepted finding "${printable(finding, 400)}" no longer occurs`,
            advice: "Take it out of the settings",
            location: { file: resolve(path), line: 1 },
            contracts: [],
          }),
        ),
    );
  }
}

function present(lines: CheckLine[], safe: number, shipped: Shipped[], model: AppModel, format: string, isStrict: boolean): Outcome {
  const counts = {
    safe,
    breaking: countOf(lines, "breaking"),
    unchecked: countOf(lines, "unchecked"),
    accepted: countOf(lines, "accepted"),
    obsolete: countOf(lines, "obsolete"),
  };
  const failures = lines.filter(({ verdict }) => verdict === "breaking" || (isStrict && verdict !== "accepted"));
  // Without --strict, still warn of the unchecked places that have changed.
  const warnings = isStrict ? [] : lines.filter(({ verdict, isChange }) => verdict === "obsolete" || (verdict === "unchecked" && isChange));
  const namesContracts = shipped.length > 1;
  const printed =
    format === "github"
      ? [
          ...failures.map((line) => annotationOf(line, "error", namesContracts)),
          ...warnings.map((line) => annotationOf(line, "warning", namesContracts)),
        ]
      : failures.map((line) => textOf(line, namesContracts));
  const tally = `${safe} safe, ${counts.breaking} breaking, ${counts.unchecked} unchecked${counts.accepted > 0 ? `, ${counts.accepted} accepted` : ""}`;
  const hint = counts.unchecked > 0 && !isStrict ? " --strict lists what is unchecked." : "";
  return {
    outputs: [{ text: format === "json" ? jsonOf(lines, counts) : printed.map((text) => `${text}\n`).join("") }],
    notes: [
      ...(format === "text" ? warnings.slice(0, MAX_NOTES).map((line) => textOf(line, namesContracts)) : []),
      `Checked ${counted(model.routes.length, "route")} against ${counted(shipped.length, "contract")}: ${tally}.${hint}`,
    ],
    status: failures.length > 0 ? 1 : 0,
  };
}
