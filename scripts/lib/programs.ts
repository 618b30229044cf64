import { chmodSync, copyFileSync, cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { HOST } from "../system/host.ts";
import { ROOT, say } from "../system/process.ts";
import { gradle } from "./gradle.ts";
import { USE_UTF8_LOCALE } from "./jvm.ts";
import { buildIfStale } from "./stale.ts";

export const BIN: string = join(ROOT, "build/bin");
export const JS_PROGRAM_TASK = ":cli:jsProductionExecutableCompileSync";
const TASK_OF_RUNTIME: Record<string, string> = { jvm: ":cli:jvmLib", js: JS_PROGRAM_TASK, native: ":cli:linkReleaseExecutableLinuxX64" };
export const PROGRAM_RUNTIMES: string[] = ["jvm", "js", ...(HOST.nativeTarget === "linuxX64" ? ["native"] : [])];
export const PROGRAM_TASKS: string[] = PROGRAM_RUNTIMES.map((runtime) => TASK_OF_RUNTIME[runtime]);

const JVM_LAUNCHER = `#!/bin/sh
${USE_UTF8_LOCALE}
exec "\${JAVA_HOME:+$JAVA_HOME/bin/}java" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:MaxRAMPercentage=50 \\
  -cp "$(dirname "$(readlink -f "$0")")/lib/*" dev.turbostream.cli.MainKt "$@"
`;

/** Node and esbuild would otherwise take Kotlin's scripts for modules, as the repository's own files are. */
function markAsCommonJs(folder: string): void {
  writeFileSync(join(folder, "package.json"), '{ "type": "commonjs" }\n');
}

/** Joins what the Kotlin/JS compiler wrote for a module into one script that needs only Node. */
export function bundleKotlinJs(module: string, outfile: string): void {
  markAsCommonJs(join(ROOT, "build"));
  buildSync({
    entryPoints: [join(ROOT, `build/js/packages/turbo-stream-${module}/kotlin/turbo-stream-${module}.js`)],
    outfile,
    bundle: true,
    platform: "node",
    // Ktor asks for it only when a WebSocket is opened.
    external: ["ws"],
    banner: { js: "#!/usr/bin/env node" },
    logLevel: "error",
  });
  chmodSync(outfile, 0o755);
}

/** The script of the command for Node, built if need be. */
export async function jsCommand(): Promise<string> {
  const script = join(ROOT, "build/turbo-stream.cjs");
  await buildIfStale(script, async () => {
    say("Building the decoder for Node (a few minutes the first time)...");
    await gradle(["--quiet", JS_PROGRAM_TASK], { native: false });
    bundleKotlinJs("cli", script);
  });
  return script;
}

/** Lays out in `build/bin` what `PROGRAM_TASKS` built. */
export function installPrograms(): void {
  rmSync(BIN, { recursive: true, force: true });
  mkdirSync(BIN, { recursive: true });
  cpSync(join(ROOT, "kotlin/tools/cli/build/jvm"), join(BIN, "lib"), { recursive: true });
  writeFileSync(join(BIN, "turbo-stream-jvm"), JVM_LAUNCHER, { mode: 0o755 });
  bundleKotlinJs("cli", join(BIN, "turbo-stream-js"));
  markAsCommonJs(BIN);
  if (!PROGRAM_RUNTIMES.includes("native")) return;
  copyFileSync(join(ROOT, "kotlin/tools/cli/build/bin/linuxX64/releaseExecutable/cli.kexe"), join(BIN, "turbo-stream-native"));
}
