import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { HOST, type Host } from "../system/host.ts";
import { selectJdk } from "../system/jdk.ts";
import { Failure, ROOT } from "../system/process.ts";
import { chooseLauncher, FAILED_WRAPPER, NO_GRADLE } from "./launcher.ts";
import { downloadAdvice, FAILED_DOWNLOAD, nativeFlags } from "./native.ts";
import { wasmNode } from "./wasm.ts";

export interface GradleOptions {
  /** Whether a task compiles Kotlin/Native, which is a large download that JVM and JS work does without. */
  native: boolean;
  /** Whether a task runs Kotlin/Wasm. */
  wasm?: boolean;
  /** Where Gradle's standard output goes. */
  stdout?: NodeJS.WritableStream;
}

/** The launcher and the Native toolchain are two downloads from two places, so each is chosen on its own. */
export function gradleCommand(native: boolean, host: Host = HOST, wrapper: string = join(ROOT, "gradlew")): string[] {
  selectJdk();
  return [chooseLauncher(process.env.TURBO_STREAM_GRADLE, wrapper), ...nativeFlags(host, native)];
}

/** Tells whether the build passed. It is stopped at once, with advice, if Gradle or the Native toolchain cannot be downloaded. */
export async function runBuild([program, ...args]: string[], stdout: NodeJS.WritableStream, host: Host = HOST): Promise<boolean> {
  // Kotlin/JS runs npm itself, and must not inherit the settings of the npm command that started this script.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_config_(loglevel|omit|.*prefix)$/.test(name)));
  const build = spawn(program, args, { cwd: ROOT, env, stdio: ["ignore", "pipe", "pipe"] });
  let advice: string | undefined;
  for (const [from, to] of [[build.stdout, stdout] as const, [build.stderr, process.stderr] as const]) {
    let recent = "";
    from.on("data", (chunk: Buffer) => {
      recent = recent.slice(-500) + chunk;
      if (FAILED_WRAPPER.test(recent)) advice = NO_GRADLE;
      if (FAILED_DOWNLOAD.test(recent)) advice = downloadAdvice(host);
      if (advice) build.kill();
      else to.write(chunk);
    });
  }
  const [status] = await once(build, "close");
  if (advice) throw new Failure(advice);
  return status === 0;
}

export function tryGradle(args: string[], { native, wasm = false, stdout = process.stderr }: GradleOptions): Promise<boolean> {
  const command = gradleCommand(native);
  const node = wasmNode(wasm);
  return runBuild([...command, ...(node ? [`-Pturbostream.wasmNode=${node}`] : []), ...args], stdout);
}

export async function gradle(args: string[], options: GradleOptions): Promise<void> {
  if (!(await tryGradle(args, options))) throw new Failure("Gradle failed; its output is above.");
}
