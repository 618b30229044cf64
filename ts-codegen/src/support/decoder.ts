import { execFile } from "node:child_process";
import { printable } from "./words.ts";

export interface DecoderResult {
  /** Undefined if the command failed. It then has no message if it ran out of memory or time. */
  output?: string;
  messages: string[];
}

const TIME_LIMIT = 300_000;

/** Runs the `turbo-stream` command, whose script is `decoder`. Without an `input`, it gets this process's own for the file `-`. */
export function runDecoder(decoder: string, args: string[], input?: Buffer): Promise<DecoderResult> {
  return new Promise((resolve) => {
    const child = execFile(
      process.execPath,
      [decoder, ...args],
      { maxBuffer: 2 ** 29 - 64, timeout: TIME_LIMIT },
      (error, output, errors) => {
        const isRefusal = error?.code === 1 || error?.code === 2;
        const lines = !error || isRefusal ? errors.split("\n").filter(Boolean) : [];
        resolve({
          output: error ? undefined : output,
          messages: lines.map((line) => printable(line.replace(/^turbo-stream: /, ""), 1000)),
        });
      },
    );
    // The command may refuse its input before it has read all of it.
    child.stdin?.on("error", () => {});
    if (child.stdin && args.at(-1) === "-") process.stdin.pipe(child.stdin);
    else child.stdin?.end(input);
  });
}
