import { type StdioOptions, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const ROOT: string = fileURLToPath(new URL("../..", import.meta.url));

/** A failure that one line explains, so it is shown without a stack trace. */
export class Failure extends Error {}

export interface RunOptions {
  cwd?: string;
  env?: Record<string, string>;
  /** Drops standard output. */
  isQuiet?: boolean;
  /** Lets the command use the terminal, as to ask for a one-time password. */
  isInteractive?: boolean;
}

/** Progress goes to standard error: standard output belongs to the program that a command ends up running. */
export function say(message: string): void {
  console.error(message);
}

export function succeeds(command: string, args: string[], { cwd = ROOT, env, isQuiet, isInteractive }: RunOptions = {}): boolean {
  const stdio: StdioOptions = isInteractive ? "inherit" : ["ignore", isQuiet ? "ignore" : 2, 2];
  return spawnSync(command, args, { cwd, env: { ...process.env, ...env }, stdio }).status === 0;
}

export function run(command: string, args: string[], options?: RunOptions): void {
  if (!succeeds(command, args, options)) throw new Failure(`${command} failed; its output is above.`);
}

export function output(command: string, args: string[], { cwd = ROOT, env }: RunOptions = {}): string {
  const result = spawnSync(command, args, { cwd, env: { ...process.env, ...env }, encoding: "utf8", stdio: ["ignore", "pipe", 2] });
  if (result.status !== 0) throw new Failure(`${command} failed: ${result.error?.message ?? result.stdout}`);
  return result.stdout.trim();
}

/** Runs a command's body, and exits with the code that it returns. */
export async function main(body: (args: string[]) => unknown): Promise<void> {
  try {
    const code = await body(process.argv.slice(2));
    if (typeof code === "number") process.exitCode = code;
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    say(error.message);
    process.exitCode = 1;
  }
}
