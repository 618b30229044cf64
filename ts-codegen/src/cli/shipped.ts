// The contracts that --against names.
import { readdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { readContract } from "../contract/read.ts";
import { FORMAT } from "../contract/schema.ts";
import { type Contract, Refusal } from "../model/model.ts";
import { readSettings, SETTINGS_FILE, type Settings } from "../settings/read.ts";
import { readText } from "../support/text-file.ts";
import { printable } from "../support/words.ts";
import { WrongCall } from "./options.ts";

export interface Shipped {
  path: string;
  contract: Contract;
  /** The settings in the contract's folder. */
  settings: Settings;
}

export function readShipped(command: string, against: string[] = []): Shipped[] {
  if (against.length === 0) throw new WrongCall(`${command} needs --against, the contract of a shipped app or a folder of them.`);
  const paths = against.flatMap((path) => {
    const found = statSync(path).isDirectory() ? contractsIn(path) : [path];
    if (found.length === 0) throw new Refusal(`${printable(path)} holds no contract.`);
    return found;
  });
  return [...new Set(paths)].map((path) => ({ path, contract: readContract(path), settings: readSettings(dirname(path)) }));
}

function contractsIn(folder: string): string[] {
  const names = readdirSync(folder).filter((name) => !name.startsWith(".") && name !== "node_modules" && name !== SETTINGS_FILE);
  return names.sort().flatMap((name) => {
    const path = join(folder, name);
    if (statSync(path).isDirectory()) return contractsIn(path);
    return /\.json$/i.test(name) && mayBeContract(readText(path)) ? [path] : [];
  });
}

/** A file that is not even JSON may be a damaged contract, which must not be passed over. */
function mayBeContract(text: string): boolean {
  if (text.includes(FORMAT)) return true;
  try {
    JSON.parse(text);
    return false;
  } catch {
    return true;
  }
}
