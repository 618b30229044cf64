import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

export interface Site {
  addresses: Record<string, string>;
  stop(): void;
}

/** Starts the servers in a process of their own, so that the caller may block while they answer. */
export const startSite = (): Promise<Site> => start("main.ts");

/** The same for the actions that `writeFormApp` has put in `folder`. */
export const startFormSite = (folder: string): Promise<Site> => start("../forms/server.ts", folder);

async function start(path: string, ...args: string[]): Promise<Site> {
  const script = fileURLToPath(new URL(path, import.meta.url));
  const server = spawn(process.execPath, ["--import", "tsx", script, ...args], {
    env: { ...process.env, NODE_ENV: "production" },
    stdio: ["pipe", "pipe", "inherit"],
  });
  for await (const line of createInterface(server.stdout)) return { addresses: JSON.parse(line), stop: () => server.stdin.end() };
  throw new Error("The test site did not start.");
}
