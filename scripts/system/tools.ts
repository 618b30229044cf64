import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { Failure } from "./process.ts";

export function findTool(name: string): string | undefined {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((file) => existsSync(file));
}

export function requireMaven(): void {
  if (!findTool("mvn")) throw new Failure("Maven is missing: install it (apt install maven, or brew install maven).");
}
