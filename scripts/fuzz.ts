import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { readCases } from "../conformance/runner/cases.ts";
import { jvmClasspath, runJava } from "./lib/jvm.ts";
import { Failure, main, ROOT, say } from "./lib/process.ts";

const TARGETS: Record<string, string> = { stream: "StreamTarget", page: "PageTarget", typed: "TypedTarget" };

await main((args) => {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: { minutes: { type: "string", default: "10" } } });
  const seconds = Math.round(Number(values.minutes) * 60);
  if (!(seconds > 0) || positionals.some((name) => !(name in TARGETS))) {
    throw new Failure("Usage: npm run fuzz -- [stream] [page] [typed] [--minutes N]");
  }
  const classpath = jvmClasspath("fuzz");
  const cases = readCases(join(ROOT, "conformance/corpus"));
  for (const name of positionals.length > 0 ? positionals : Object.keys(TARGETS)) {
    const folder = join(ROOT, "build/fuzz", name);
    mkdirSync(join(folder, "inputs"), { recursive: true });
    const seeds = cases.filter((entry) => (name === "page" ? /pages|encoders/.test(entry.name) : !entry.isPage));
    for (const { name, input } of seeds) writeFileSync(join(folder, "inputs", name.replaceAll("/", "-")), input);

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
