// What app tells the user of the forms that it is not sure of.
import { relative } from "node:path";
import type { Contract, Escape, Named, Route, Warn } from "../model/model.ts";
import { acceptances, type Settings } from "../settings/read.ts";
import { printable } from "../support/words.ts";

/** Warns of each form that may lack fields, and marks its function unless apps may already call it. */
export function withIncompleteForms(
  contract: Contract,
  old: Contract | undefined,
  settings: Settings,
  folder: string,
  warn: Warn,
): Contract {
  const routes = contract.routes.map((route) => {
    const before = old?.routes.find(({ name }) => name === route.name)?.submissions ?? [];
    const escapeOf = (intent: string | undefined): Escape | undefined =>
      route.escapes.find((found) => found.input === "body" && (found.intent === intent || found.isShared));
    const warned = new Set<string | undefined>();
    for (const intent of new Set([...route.submissions.map((one) => one.intent?.value), ...route.escapes.map((found) => found.intent)])) {
      const found = escapeOf(intent);
      if (!found || acceptances(settings, findingOf(route, intent)).length > 0) continue;
      warned.add(intent);
      warn(warningOf(route, intent, found, folder));
    }
    const submissions = route.submissions.map((submission) => {
      const isNew = before.find(({ name }) => name === submission.name)?.isMarked ?? !before.some(({ name }) => name === submission.name);
      return {
        ...submission,
        incomplete: escapeOf(submission.intent?.value)?.reason,
        isMarked: isNew && warned.has(submission.intent?.value),
      };
    });
    return { ...route, submissions };
  });
  return { ...contract, routes };
}

const findingOf = ({ id }: Route, intent: string | undefined): string =>
  `${printable(id)}: form${intent === undefined ? "" : `<${printable(intent)}>`} is incomplete`;

export const isAboutIncompleteForm = (finding: string): boolean => /: form(<.*>)? is incomplete/.test(finding);

function warningOf(
  route: Route<Named>,
  intent: string | undefined,
  { reason, location = route.locations?.action }: Escape,
  folder: string,
): string {
  const line = location ? ` at ${printable(relative(folder, location.file).replaceAll("\\", "/"))}:${location.line}` : "";
  const selector = printable(JSON.stringify(route.id + (intent === undefined ? "" : `#${intent}`)));
  return `${findingOf(route, intent)}. Its fields are not all known, as ${reason}${line}. Set "forms": { ${selector}: "FILE#NAME" }, or accept this.`;
}

/** One line for each route that has forms without a schema. */
export function notesOnGuessedForms({ routes }: Contract): string[] {
  const lines = routes.flatMap(({ id, submissions }) => {
    const guessed = submissions.filter(({ source }) => source === "guessed").map(({ name }) => name);
    return guessed.length > 0 ? [`  ${printable(id)}: ${guessed.join(", ")}`] : [];
  });
  const head = "note: these forms are guessed from the code that reads them. Check each, or give it a schema:";
  return lines.length > 0 ? [[head, ...lines].join("\n")] : [];
}
