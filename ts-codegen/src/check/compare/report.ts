import type { Location } from "../../model/model.ts";

/** What a check says of one thing that an installed app relies on. Every check returns one, so none can pass by saying nothing. */
export type Verdict = { kind: "safe" } | Objection;

export interface Objection {
  kind: "breaking" | "unchecked";
  /** It follows the place in a sentence, as in "is gone". */
  problem: string;
  cure: string;
  /** False for what could not be checked when the app was shipped either. */
  isChange: boolean;
}

export interface Finding extends Objection {
  /** Such as `routes/home: loader.headlines[].title`. */
  place: string;
  /** That of the contract's route which it is about. */
  routeId?: string;
  location?: Location;
}

export const SAFE: Verdict = { kind: "safe" };

export const breaking = (problem: string, cure: string): Objection => ({ kind: "breaking", problem, cure, isChange: true });

export const unchecked = (problem: string, cure: string, isChange = true): Objection => ({ kind: "unchecked", problem, cure, isChange });

/** Lowers a breaking `verdict` to unchecked, for evidence that cannot prove a break. */
export const atMostUnchecked = (verdict: Verdict, isChange = true): Verdict =>
  verdict.kind === "safe" ? verdict : unchecked(verdict.problem, verdict.cure, isChange && verdict.isChange);

/** The verdicts for one contract. */
export class Report {
  safeCount = 0;
  /** Whether the contract is too old to say if the code of its forms has changed. */
  lacksCode = false;
  /** The route that is being compared. */
  routeId?: string;
  readonly findings: Finding[] = [];

  add(place: string, location: Location | undefined, verdict: Verdict): void {
    if (verdict.kind === "safe") this.safeCount++;
    else this.findings.push({ ...verdict, place, location, routeId: this.routeId });
  }
}
