import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { encodeText } from "../conformance/generator/case.ts";
import { readCases } from "../conformance/runner/cases.ts";
import { Tagged } from "../conformance/runner/tagged-form.ts";
import { jvmClasspath, runJava } from "./lib/jvm.ts";
import { Failure, main, ROOT, say } from "./system/process.ts";

const TARGETS: Record<string, string> = { stream: "StreamTarget", page: "PageTarget", typed: "TypedTarget" };

/** Changing bytes seldom gives a sound stream, so the typed target also starts from each kind of value in each field. */
async function typedSeeds(): Promise<{ name: string; input: string }[]> {
  const scalars = ["1e3", "Red", 1.5, -(2 ** 31), 10n ** 19n, new Date(1), new URL("https://a.example/"), /a/g, new Error("e"), undefined];
  const containers = [[[1], 2], new Set([{}]), new Map([[[1], ["Red"]]]), { type: "a", v: [{ type: "b" }] }, ["a", {}], { 1: { v: {} } }];
  const indirect = [new Tagged("Money", 5), new Tagged("Box", [null]), new Tagged("SingleFetchClassInstance", {}), Promise.resolve({})];
  const seeds = [..."abcdefghijklmnopqrstuvwxy"].flatMap((key) =>
    [...scalars, ...containers, ...indirect].map(async (value, index) => ({
      name: key + index,
      input: await encodeText({ [key]: value }),
    })),
  );
  return Promise.all(seeds);
}

await main(async (args) => {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: { minutes: { type: "string", default: "10" } } });
  const seconds = Math.round(Number(values.minutes) * 60);
  if (!(seconds > 0) || positionals.some((name) => !(name in TARGETS))) {
    throw new Failure("Usage: npm run fuzz -- [stream] [page] [typed] [--minutes N]");
  }
  const classpath = await jvmClasspath("fuzz");
  const cases = readCases(join(ROOT, "conformance/corpus"));
  for (const name of positionals.length > 0 ? positionals : Object.keys(TARGETS)) {
    const folder = join(ROOT, "build/fuzz", name);
    mkdirSync(join(folder, "inputs"), { recursive: true });
    const seeds = cases.filter((entry) => (name === "page" ? /pages|encoders/.test(entry.name) : !entry.isPage));
    for (const seed of [...seeds, ...(name === "typed" ? await typedSeeds() : [])]) {
      writeFileSync(join(folder, "inputs", seed.name.replaceAll("/", "-")), seed.input);
    }

    say(`Fuzzing the ${name} target for ${values.minutes} minutes; a finding is saved in build/fuzz/${name}.`);
    const status = runJava([
      ...["-Xmx512m", "-XX:+UseSerialGC", "-cp", classpath, "com.code_intelligence.jazzer.Jazzer"],
      `--target_class=dev.turbostream.fuzz.${TARGETS[name]}`,
      "--instrumentation_includes=dev.turbostream.**",
      `--reproducer_path=${folder}`,
      ...[`-artifact_prefix=${folder}/`, `-max_total_time=${seconds}`, "-timeout=10", "-max_len=4096", "-print_final_stats=1"],
      join(folder, "inputs"),
    ]);
    if (status !== 0) return status;
  }
  return 0;
});
