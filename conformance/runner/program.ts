import { spawn } from "node:child_process";
import { difference, isFailure, printable } from "./compare.ts";
import type { Form } from "./tagged-form.ts";

const MAX_OUTPUT = 64 * 1024 * 1024;

interface Ending {
  stdout: string;
  stderr: string;
  /** The exit code, or why there is none. */
  exit: number | string;
}

/** Gives one case to a new process of `command`. Returns what is wrong, or undefined if it passes. */
export async function runCase(command: string[], input: Buffer, expected: Form, timeoutSeconds: number): Promise<string | undefined> {
  const { stdout, stderr, exit } = await runProgram(command, input, timeoutSeconds);
  if (typeof exit === "string") return exit;
  const actual = parse(stdout);
  if (actual === undefined || (exit !== 0 && !(exit === 1 && isFailure(actual)))) {
    const what = exit === 0 ? `printed no JSON: ${printable(stdout)}` : `crashed with exit code ${exit}`;
    return stderr.trim() ? `${what}\n  ${printable(stderr.trim(), 300)}` : what;
  }
  return difference(expected, actual);
}

function parse(text: string): Form | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function runProgram([program, ...args]: string[], input: Buffer, timeoutSeconds: number): Promise<Ending> {
  return new Promise((resolve, reject) => {
    // In a process group of its own, so that stopping a wrapper script also stops the program that it started.
    const child = spawn(program, args, { detached: process.platform !== "win32" });
    const output = { stdout: "", stderr: "" };
    const stop = (exit: string): void => {
      try {
        process.kill(-(child.pid as number), "SIGKILL");
      } catch {
        child.kill("SIGKILL");
      }
      resolve({ ...output, exit });
    };
    const timer = setTimeout(() => stop(`timed out after ${timeoutSeconds} s`), timeoutSeconds * 1000);
    for (const name of ["stdout", "stderr"] as const) {
      child[name].setEncoding("utf8").on("data", (text: string) => {
        if (output[name].length > MAX_OUTPUT) stop("printed more than 64 MiB");
        else output[name] += text;
      });
    }
    child.on("error", reject).on("close", (code, signal) => {
      clearTimeout(timer);
      resolve({ ...output, exit: code ?? `crashed with ${signal}` });
    });
    // A program may refuse an input before it has read all of it.
    child.stdin.on("error", () => {}).end(input);
  });
}
