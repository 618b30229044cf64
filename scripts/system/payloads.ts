import { readdirSync } from "node:fs";
import { basename, join } from "node:path";

export const NO_PAYLOADS = "TURBO_STREAM_PAYLOADS is not set, so no extra payloads were read.";

/** The streams and pages under the folder that `TURBO_STREAM_PAYLOADS` names. Each has its tagged form in `NAME.expected.json`. */
export function extraPayloads(): string[] {
  const folder = process.env.TURBO_STREAM_PAYLOADS;
  if (!folder) return [];
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names
    .filter((name) => names.includes(`${name}.expected.json`))
    .sort()
    .map((name) => join(folder, name));
}

export function extraPayload(name: string): string | undefined {
  return extraPayloads().find((path) => basename(path) === name);
}
