import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";

export async function exec(command: string, args: string[], input: string | Buffer = "") {
  const child = spawn(command, args);
  child.stdin.on("error", () => {}).end(input);
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  return { stdout, stderr, status };
}

export const runner = (...args: string[]) => exec(process.execPath, ["--import", "tsx", "conformance/runner/main.ts", ...args]);
