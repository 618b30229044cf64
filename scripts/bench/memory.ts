import { join } from "node:path";
import { jvmClasspath } from "../lib/jvm.ts";
import { output, succeeds } from "../system/process.ts";
import { env, javaCommand, type Program } from "./jvm.ts";
import type { Finding } from "./report.ts";
import { WORKLOADS } from "./workloads.ts";

const DECODING_HEAP_MB = 96;
const AMPLE_HEAP_MB = 256;
const STORE_HEAP_MB = 64;

export async function measureMemory(): Promise<Finding[]> {
  const classpath = await jvmClasspath("benchmarks");
  const fits = (megabytes: number, program: Program, ...args: string[]): boolean =>
    succeeds(...javaCommand(classpath, program, args, [`-Xmx${megabytes}m`, "-XX:+ExitOnOutOfMemoryError"]), { isQuiet: true, env });
  const decodes = fits(DECODING_HEAP_MB, "FirstCall", join(WORKLOADS, "rows-10MB.data"));
  const [ours, peer] = ["data", "json"].map((side) => smallestHeap((megabytes) => fits(megabytes, "OneLoad", "rows-10MB", side)));
  return [
    { text: `The 10 MB rows ${decodes ? "decode" : "do not decode"} in a ${DECODING_HEAP_MB} MB heap.`, holds: decodes },
    { text: `A load of the 10 MB rows needs a heap of ${ours} MB, and ${peer} MB with OkHttp and Json.`, holds: ours < peer },
    manyStoredPages(classpath),
  ];
}

/** The first thousand pages warm the JVM up. The disk's limit is reached near the middle. */
function manyStoredPages(classpath: string): Finding {
  const command = javaCommand(classpath, "Stores", ["rows-10KB"], [`-Xmx${STORE_HEAP_MB}m`, "-XX:+ExitOnOutOfMemoryError"]);
  const [, ...micros] = output(...command, { env })
    .trim()
    .split("\n")
    .map(Number);
  return {
    text: `A store visits 10,000 pages of 10 KB in a ${STORE_HEAP_MB} MB heap. A page takes ${micros.join(", ")} µs, by the thousand.`,
    holds: micros[micros.length - 1] < 2 * micros[0],
  };
}

/** To within 2 MB. */
function smallestHeap(fits: (megabytes: number) => boolean): number {
  let [tooSmall, enough] = [0, AMPLE_HEAP_MB];
  while (enough - tooSmall > 2) {
    const middle = (tooSmall + enough) / 2;
    if (fits(middle)) enough = middle;
    else tooSmall = middle;
  }
  return enough;
}
