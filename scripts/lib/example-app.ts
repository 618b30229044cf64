import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { Failure, output, ROOT } from "../system/process.ts";

export const EXAMPLE_APP: string = join(ROOT, "examples/react-router-app");

export function installApp(): void {
  if (existsSync(join(EXAMPLE_APP, "node_modules"))) return;
  output("npm", ["ci", "--ignore-scripts", "--include=dev", "--loglevel=error"], { cwd: EXAMPLE_APP });
}

/** Builds the React Router app in `folder`, and serves it on loopback while `use` runs. */
export async function servingApp<T>(folder: string, use: (url: string) => T | Promise<T>): Promise<T> {
  const env = { NODE_ENV: "production", HOST: "127.0.0.1" };
  output("npm", ["run", "build"], { cwd: folder, env });
  const server = spawn(process.execPath, ["node_modules/@react-router/serve/bin.js", "build/server/index.js"], {
    cwd: folder,
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "inherit"],
  });
  try {
    const firstLine = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
    const url = /http:\/\/127\.0\.0\.1:\d+/.exec(firstLine.value ?? "")?.[0];
    if (!url) throw new Failure("The example app did not start; its output is above.");
    return await use(url);
  } finally {
    server.kill();
  }
}
