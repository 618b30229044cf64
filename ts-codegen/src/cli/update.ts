import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { differences } from "../contract/differences.ts";
import { readContract } from "../contract/read.ts";
import { withoutConformInternals } from "../model/conform.ts";
import { type Contract, declaresSettings, type Warn } from "../model/model.ts";
import { nameContract } from "../naming/contract.ts";
import { type AppReader, withUsefulRoutes } from "../read/app/index.ts";
import { applySettings, chooseRoutes } from "../settings/apply.ts";
import { inputsOf, readSettings, routeOfForm, type Settings } from "../settings/read.ts";
import { printable } from "../support/words.ts";
import { withIncompleteForms } from "./forms.ts";
import { warnOfTypes } from "./warnings.ts";

/** The contract at `path`, which may not exist yet, and the settings beside it. */
export class ContractUpdate {
  readonly settings: Settings;
  readonly #old?: Contract;

  constructor(readonly path: string) {
    this.#old = existsSync(path) ? readContract(path) : undefined;
    this.settings = readSettings(dirname(path));
  }

  /** The app's contract as it is now, with the names that the file has given. */
  contractOf(reader: AppReader, warn: Warn): Contract {
    const { settings } = this;
    // The site's settings are generated beside the root route. An older contract without one gains no such names.
    const kept = !this.#old || declaresSettings(this.#old.routes) ? ["root"] : [];
    const read = withUsefulRoutes(
      reader.read({ routes: (ids) => chooseRoutes(ids, settings), inputsOf: (id) => inputsOf(settings, id) }, warn),
      kept,
    );
    const pages = read.routes.filter(({ segments }) => segments);
    for (const id of Object.keys(settings.forms).map(routeOfForm)) {
      if (!pages.some((page) => page.id === id && page.hasAction))
        throw settings.refuse(`"forms" has ${printable(id)}, which is no page with an action`);
    }
    for (const id of Object.keys(settings.queries)) {
      if (!pages.some((page) => page.id === id)) throw settings.refuse(`"queries" has ${printable(id)}, which is no page`);
    }
    const contract = applySettings(nameContract(withoutConformInternals(read, this.#old, settings), this.#old), settings, this.#old);
    warnOfTypes(contract, warn);
    return withIncompleteForms(contract, this.#old, settings, reader.folder, warn);
  }

  /** Says how the file differs from `contract`, if it does. */
  staleness(contract: Contract): string | undefined {
    const found = this.#old ? differences(this.#old, contract) : ["it does not exist"];
    const more = found.length > 5 ? `, and ${found.length - 5} more` : "";
    return found.length > 0 ? `${printable(this.path)} is stale: ${printable(found.slice(0, 5).join(", "), 800)}${more}` : undefined;
  }
}
