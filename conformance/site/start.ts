import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

export interface Site {
  addresses: Record<string, string>;
  stop(): void;
}

/** Starts the servers in a process of their own, so that the caller may block while they answer. */
export async function startSite(): Promise<Site> {
  const script = fileURLToPath(new URL("main.ts", import.meta.url));
  const server = spawn(process.execPath, ["--import", "tsx", script], {
    env: { ...process.env, NODE_ENV: "production" },
    stdio: ["pipe", "pipe", "inherit"],
  });
  for await (const line of createInterface(server.stdout)) return { addresses: JSON.parse(line), stop: () => server.stdin.end() };
  throw new Error("The news site did not start.");
}
