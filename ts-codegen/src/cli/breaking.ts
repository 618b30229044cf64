import { dirname, resolve } from "node:path";
import { compare, type Deploy } from "../check/compare/index.ts";
import type { Report } from "../check/compare/report.ts";
import { readContract } from "../contract/read.ts";
import type { AppModel, Route } from "../model/model.ts";
import { readApp, routerOf } from "../read/app/framework.ts";
import { AppReader } from "../read/app/index.ts";
import { acceptances, inputsOf, readSettings, type Settings, sourcesIn } from "../settings/read.ts";
import { printable } from "../support/words.ts";
import { annotationOf, counted, countOf, formatOf, jsonOf, type Line, merged, textOf } from "./findings.ts";
import { isAboutIncompleteForm } from "./forms.ts";
import { allowOnly, type Call, type Outcome, onlySource } from "./options.ts";
import { readShipped, type Shipped } from "./shipped.ts";
import { ContractUpdate } from "./update.ts";

interface CheckLine extends Line {
  isChange?: boolean;
  routeId?: string;
}

const MAX_NOTES = 50;

export function run(call: Call): Outcome {
  const { values } = call;
  allowOnly(values, "breaking", "against", "since", "contract", "strict", "format");
  const folder = resolve(onlySource(call, "breaking DIR, with one folder"));
  const format = formatOf(values);
  const shipped = readShipped("breaking", values.against);
  const base = values.since === undefined ? undefined : { path: values.since, contract: readContract(values.since) };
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
  const check = ({ path, contract, settings }: Shipped): { report: Report; lines: CheckLine[] } => {
    const report = compare(contract, { model, router, withNamedInputs: namedInputs(reader, settings, ownSettings) });
    const lines = report.findings.map(({ kind, place, problem, cure, location, isChange, routeId }): CheckLine => {
      const finding = `${printable(place, 400)} ${printable(problem, 400)}`;
      const reason = accepted.reasonFor(finding, [settings, ownSettings]);
      return { verdict: reason ? "accepted" : kind, finding, advice: reason ?? cure, location, contracts: [path], isChange, routeId };
    });
    return { report, lines };
  };
  const checks = shipped.map(check);
  const safe = checks.reduce((sum, { report }) => sum + report.safeCount, 0);
  const ofShipped = merged(checks.flatMap(({ lines }) => lines));
  const found = base ? withWarningsSince(ofShipped, check({ ...base, settings: ownSettings }).lines, shipped) : ofShipped;
  const stale = update?.staleness(update.contractOf(reader, (message) => isAboutIncompleteForm(message) || call.warn(message)));
  const lines = [...(stale ? [staleLine(stale, update)] : []), ...found, ...accepted.obsolete()];
  const outcome = present(lines, safe, shipped, model, format, values.strict ?? false);
  const older = shipped.filter((_, index) => checks[index].report.lacksCode).map(({ path }) => printable(path));
  const note = `The code of actions was not compared with ${older.join(", ")}, as contracts before version 3 do not record it. Give --since.`;
  return older.length > 0 && !base ? { ...outcome, notes: [note, ...(outcome.notes ?? [])] } : outcome;
}

/** Breaks are measured against what has shipped, and warnings against the base branch, so that each shows on one change only. */
function withWarningsSince(ofShipped: CheckLine[], ofBase: CheckLine[], shipped: Shipped[]): CheckLine[] {
  const ids = new Set(shipped.flatMap(({ contract }) => contract.routes.map(({ id }) => id)));
  const decided = ofShipped.filter(({ verdict }) => verdict !== "unchecked");
  const isNews = ({ verdict, isChange, routeId, finding }: CheckLine): boolean => {
    // What breaks only the base branch's contract is a warning if a shipped contract cannot rule it out.
    const mayMatter =
      verdict === "unchecked" || ofShipped.some((line) => line.verdict === "unchecked" && line.isChange && line.routeId === routeId);
    return (
      Boolean(isChange) && mayMatter && (routeId === undefined || ids.has(routeId)) && !decided.some((line) => line.finding === finding)
    );
  };
  const warnings = ofBase.filter((line) => line.verdict !== "accepted" && isNews(line));
  return [...decided, ...merged(warnings).map((line): CheckLine => ({ ...line, verdict: "unchecked", contracts: [] }))];
}

/** Many routes may share the code of one line. */
function onePerLine(warnings: CheckLine[]): CheckLine[] {
  const byPlace = new Map<string, CheckLine[]>();
  for (const line of warnings) {
    const place = line.location && line.verdict === "unchecked" ? `${line.location.file}:${line.location.line}` : line.finding;
    byPlace.set(place, [...(byPlace.get(place) ?? []), line]);
  }
  return [...byPlace.values()].map(([first, ...rest]) =>
    rest.length > 0 ? { ...first, advice: `${first.advice}. This line has ${counted(rest.length, "more finding")}` } : first,
  );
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
    const named = [settings, appSettings].flatMap((one) => [route.id, shipped.id].map((id) => inputsOf(one, id)));
    // If the app has a settings file without this entry, the team has removed it, so use what the code reads.
    const { form, query: recordedQuery } = appSettings.exists ? ({} as Route["sources"]) : shipped.sources;
    const all = [...named, { forms: form ? [{ schema: form }] : [], query: recordedQuery }];
    const forms = all.map(({ forms }) => forms.filter(({ schema }) => reader.hasExport(schema))).find(({ length }) => length > 0) ?? [];
    const query = all.map(({ query }) => query).find((source) => source !== undefined && reader.hasExport(source));
    return forms.length > 0 || query ? reader.withSources(route, { forms, query }) : undefined;
  };
}

class AcceptedFindings {
  readonly #used = new Set<string>();

  constructor(private readonly all: Settings[]) {}

  reasonFor(finding: string, settings: Settings[]): string | undefined {
    const matches = settings.flatMap((one) => acceptances(one, finding).map((entry) => ({ path: one.path, ...entry })));
    for (const match of matches) this.#used.add(`${resolve(match.path)} ${match.finding}`);
    return matches[0]?.reason;
  }

  obsolete(): Line[] {
    return this.all.flatMap(({ path, accept }) =>
      accept
        .filter(({ finding }) => !this.#used.has(`${resolve(path)} ${finding}`) && !isAboutIncompleteForm(finding))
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

function retirementAdvice(lines: CheckLine[], shipped: Shipped[]): string[] {
  const broken = new Set(lines.filter(({ verdict }) => verdict === "breaking").flatMap(({ contracts }) => contracts));
  const names = shipped.filter(({ path }) => broken.has(path)).map(({ path, contract }) => `"${contract.name}" (${printable(path)})`);
  return names.length > 0 ? [`To deploy all the same, have refuseRetiredApp retire ${names.join(", ")}, and remove each file.`] : [];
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
  const changed = lines.filter(({ verdict, isChange }) => verdict === "obsolete" || (verdict === "unchecked" && isChange));
  const warnings = isStrict ? [] : onePerLine(changed);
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
      ...retirementAdvice(lines, shipped),
      `Checked ${counted(model.routes.length, "route")} against ${counted(shipped.length, "contract")}: ${tally}.${hint}`,
    ],
    status: failures.length > 0 ? 1 : 0,
  };
}
