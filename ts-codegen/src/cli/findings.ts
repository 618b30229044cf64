// How breaking and verify print what they find.
import { relative } from "node:path";
import type { Location } from "../model/model.ts";
import { printable } from "../support/words.ts";
import { type Values, WrongCall } from "./options.ts";

export interface Line {
  /** `accepted` is a finding that the settings accept, and `obsolete` is such a setting that matches no finding. */
  verdict: "breaking" | "unchecked" | "accepted" | "obsolete";
  /** What is wrong, and where. The setting `accept` names a finding by this. */
  finding: string;
  /** The cure, or the reason why it is accepted. */
  advice?: string;
  location?: Location;
  /** The paths of the contracts that it holds for. */
  contracts: string[];
}

export type Format = "text" | "github" | "json";

export function formatOf({ format = "text" }: Values): Format {
  if (format !== "text" && format !== "github" && format !== "json") throw new WrongCall("--format takes text, github or json.");
  return format;
}

/** One line for a finding that holds for several contracts. */
export function merged<T extends Line>(lines: T[]): T[] {
  const byText = new Map<string, T>();
  for (const line of lines) {
    const key = `${line.verdict} ${line.finding}`;
    byText.set(key, { ...line, contracts: [...new Set([...(byText.get(key)?.contracts ?? []), ...line.contracts])] });
  }
  return [...byText.values()];
}

const fileOf = ({ file }: Location, from = "."): string => relative(from, file).replaceAll("\\", "/");

function messageOf({ finding, advice }: Line): string {
  return `${finding}.${advice ? ` ${printable(advice.replace(/\.$/, ""), 400)}.` : ""}`;
}

const contractsOf = ({ contracts }: Line, namesContracts: boolean): string =>
  namesContracts && contracts.length > 0 ? ` [${contracts.map((path) => printable(path)).join(", ")}]` : "";

export function textOf(line: Line, namesContracts: boolean): string {
  const { verdict, location } = line;
  const place = location ? ` (${printable(fileOf(location), 400)}:${location.line})` : "";
  return `${verdict === "breaking" ? "" : `${verdict}: `}${messageOf(line)}${place}${contractsOf(line, namesContracts)}`;
}

/** A workflow command. Its own marks are escaped, so that text from the app cannot end it or begin another. */
export function annotationOf(line: Line, level: "error" | "warning", namesContracts: boolean): string {
  const escaped = (text: string, marks: RegExp): string => text.replace(marks, (mark) => encodeURIComponent(mark));
  const { location, verdict } = line;
  const file = location && escaped(printable(fileOf(location, process.env.GITHUB_WORKSPACE), 400), /[%:,]/g);
  const properties = [...(location ? [`file=${file}`, `line=${location.line}`] : []), `title=${verdict}`];
  return `::${level} ${properties.join(",")}::${escaped(messageOf(line) + contractsOf(line, namesContracts), /%/g)}`;
}

export function jsonOf(lines: Line[], counts: Record<string, number>): string {
  const findings = lines.map(({ verdict, finding, advice, location, contracts }) => ({
    ...{ verdict, finding, advice: advice && printable(advice, 400) },
    ...{ file: location && fileOf(location), line: location?.line, contracts },
  }));
  return `${JSON.stringify({ counts, findings }, null, 2)}\n`;
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

export const countOf = (lines: Line[], verdict: Line["verdict"]): number => lines.filter((line) => line.verdict === verdict).length;
