import { readdirSync, readFileSync, rmSync } from "node:fs";
import { delimiter, join } from "node:path";
import { encode as encodeUpstream } from "turbo-stream";
import { encode } from "../../ts-encoder/src/index.ts";
import { gradle } from "../lib/gradle.ts";
import { jvmClasspath } from "../lib/jvm.ts";
import { bundleKotlinJs } from "../lib/programs.ts";
import { wasmNode } from "../lib/wasm.ts";
import { prepareSwift } from "../swift/prepare.ts";
import { javaTool } from "../system/jdk.ts";
import { Failure, output, ROOT, run } from "../system/process.ts";
import type { Measurement, Runtime } from "./contests.ts";
import { env, javaCommand } from "./jvm.ts";
import { bytesOf, rows, WORKLOADS } from "./workloads.ts";

export type Measure = (id: string) => Measurement | Promise<Measurement>;

/** These are timed with the JVM's default settings, and without JMH. */
const WORKS_OF_AN_APP = ["load", "suspending", "store", "phone", "phoneRoot", "route", "resolved", "stored"];
const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** `rounds` alternates between our figure and the peer's. Each ratio is taken within a pair, which shared the machine's state. */
function summarize(rounds: number[]): Measurement {
  const [ours, peer] = [0, 1].map((side) => rounds.filter((_, index) => index % 2 === side));
  return { ratio: median(ours.map((figure, index) => peer[index] / figure)), ours: median(ours), peer: median(peer) };
}

/** Builds what a runtime needs, and returns the way to measure a contest on it. */
export const PREPARE: Record<Runtime, () => Promise<Measure>> = {
  async JVM() {
    const libraries = await jvmClasspath("benchmarks");
    const classpath = [libraries, generateHarness(libraries)].join(delimiter);
    return (id) => {
      const [work, workload] = id.split(":");
      if (work === "first") return firstCall(classpath, workload);
      return WORKS_OF_AN_APP.includes(work) ? ordinaryProgram(classpath, id) : jmh(classpath, id);
    };
  },
  async JS() {
    await gradle(["--quiet", ":benchmarks:jsProductionExecutableCompileSync"], { native: false });
    const script = join(WORKLOADS, "benchmarks.cjs");
    bundleKotlinJs("benchmarks", script);
    return (id) => summarize(JSON.parse(output(process.execPath, [script, id], { env })));
  },
  async Wasm() {
    // Without Binaryen, which Gradle would download from GitHub.
    await gradle(["--quiet", ":benchmarks:compileProductionExecutableKotlinWasmJs"], { native: false, wasm: true });
    const script = join(
      ROOT,
      "kotlin/tests/benchmarks/build/compileSync/wasmJs/main/productionExecutable/kotlin/turbo-stream-benchmarks.mjs",
    );
    return (id) => summarize(JSON.parse(output(wasmNode(true) as string, [script, id], { env })));
  },
  async Native() {
    await gradle(["--quiet", ":benchmarks:linkReleaseExecutableLinuxX64"], { native: true });
    const program = join(ROOT, "kotlin/tests/benchmarks/build/bin/linuxX64/releaseExecutable/benchmarks.kexe");
    return (id) => summarize(JSON.parse(output(program, [id], { env })));
  },
  async Swift() {
    const options = await prepareSwift("release");
    const flags = ["--configuration", "release"];
    run("swift", ["build", ...flags, "--product", "Benchmark"], options);
    return (id) =>
      summarize(JSON.parse(output("swift", ["run", ...flags, "--skip-build", "Benchmark", join(WORKLOADS, id.split(":")[1])], options)));
  },
  Node: async () => encoders,
};

/** JMH's annotation processor does not read Kotlin, so its generator works from the bytecode. */
function generateHarness(libraries: string): string {
  const harness = join(WORKLOADS, "jmh");
  const classes = join(ROOT, "kotlin/tests/benchmarks/build/classes/kotlin/jvm/main");
  rmSync(harness, { recursive: true, force: true });
  output(javaTool("java"), ["-cp", libraries, "org.openjdk.jmh.generators.bytecode.JmhBytecodeGenerator", classes, harness, harness], {
    env,
  });
  const sources = readdirSync(harness, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".java"));
  run(javaTool("javac"), ["-proc:none", "-cp", libraries, ...sources], { cwd: harness });
  return harness;
}

interface JmhResult {
  primaryMetric: { rawData: number[][] };
  secondaryMetrics: Record<string, { rawData: number[][] }>;
}

function jmh(classpath: string, id: string): Measurement {
  const file = join(WORKLOADS, "jmh.json");
  const settings = "-bm avgt -tu us -f 3 -wi 40 -w 100ms -i 30 -r 100ms -prof gc -foe true -rf json".split(" ");
  const args = ["org.openjdk.jmh.Main", ...settings, "-jvmArgs", "-Xms1g -Xmx1g -XX:+UseParallelGC", "-p", `name=${id}`, "-rff", file];
  output(javaTool("java"), ["-cp", classpath, ...args], { env });
  const [{ primaryMetric, secondaryMetrics }]: JmhResult[] = JSON.parse(readFileSync(file, "utf8"));
  const bytes = summarize(secondaryMetrics["gc.alloc.rate.norm"].rawData.flat());
  return { ...summarize(primaryMetric.rawData.flat()), allocationRatio: bytes.ratio };
}

function firstCall(classpath: string, workload: string): Measurement {
  const time = (extension: string): number =>
    Number(output(...javaCommand(classpath, "FirstCall", [join(WORKLOADS, `${workload}.${extension}`)])));
  return summarize(Array.from({ length: 15 }, () => [time("data"), time("json")]).flat());
}

function ordinaryProgram(classpath: string, id: string): Measurement {
  const rounds = (): number[] => JSON.parse(output(...javaCommand(classpath, "Main", [id]), { env }));
  return summarize([...rounds(), ...rounds()]);
}

async function encoders(): Promise<Measurement> {
  const value = rows(1e6);
  const sides = [encode, encodeUpstream].map((encoder) => () => bytesOf(encoder(value)));
  if (!(await sides[0]()).equals(await sides[1]())) throw new Failure("The two encoders wrote different bytes.");
  const times: number[] = [];
  for (let round = 0; round < 13; round++) {
    for (const side of sides) {
      const start = performance.now();
      let calls = 0;
      for (; performance.now() - start < 300; calls++) await side();
      if (round >= 4) times.push((1000 * (performance.now() - start)) / calls);
    }
  }
  return summarize(times);
}
