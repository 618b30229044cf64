// Builds and runs the projects in `examples` against what `npm run package` made, as a user outside the checkout would.
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { startSite } from "../conformance/site/start.ts";
import { testAndroidApp, weighAndroidApp } from "./examples/android.ts";
import { bundleForBrowser, runInBrowser } from "./examples/browser.ts";
import { mavenPackage } from "./examples/maven.ts";
import { shrink } from "./examples/r8.ts";
import { gradle } from "./lib/gradle.ts";
import { HOST } from "./system/host.ts";
import { javaTool } from "./system/jdk.ts";
import { Failure, main, output, ROOT, run, say } from "./system/process.ts";

function expectText(actual: string, expected: string): void {
  console.log(actual);
  if (!actual.includes(expected)) throw new Failure(`Expected the example to print ${JSON.stringify(expected)}.`);
}

const IN_BROWSER = [
  "Hello, of 1970-01-01T00:00:00Z",
  "Harbour bridge reopens, with comments to come: true",
  "It is, since this morning.",
  "Redirected to /login",
  "Posted Hello",
  "The answer is an HTTP redirect, and a browser hides where that leads",
];

const EXAMPLES: Record<string, (site: string) => unknown> = {
  async "maven-server"(site) {
    const target = mavenPackage("maven-server");
    const classpath = [join(target, "classes"), join(target, "dependency/*")].join(delimiter);
    const server = spawn(javaTool("java"), ["-cp", classpath, "ServerKt", site], { stdio: ["ignore", "pipe", "inherit"] });
    try {
      for await (const url of createInterface(server.stdout)) {
        return expectText(await (await fetch(url)).text(), "Harbour bridge reopens: 3 comments");
      }
      throw new Failure("The example server did not start.");
    } finally {
      server.kill();
    }
  },
  async "okhttp-r8"(site) {
    const jar = await shrink(mavenPackage("okhttp-r8"));
    expectText(output(javaTool("java"), ["-cp", jar, "MainKt", site]), "Harbour bridge reopens, 2026-03-14T09:30:00Z: About time.");
  },
  android: testAndroidApp,
  "android-size": weighAndroidApp,
  async multiplatform(site) {
    const folder = join(ROOT, "examples/multiplatform");
    const runs = ["jvmRun", "jsNodeProductionRun", ...(HOST.nativeTarget === "linuxX64" ? ["runDebugExecutableLinuxX64"] : [])];
    const tasks = [...runs, "compileDevelopmentExecutableKotlinWasmJs"];
    await gradle(["--project-dir", folder, "--quiet", ...tasks], { native: true, stdout: process.stdout });

    const bundle = join(folder, "build/browser");
    bundleForBrowser(join(folder, "build/js/packages/multiplatform/kotlin/multiplatform.js"), join(bundle, "multiplatform.js"));
    const wasm = join(folder, "build/compileSync/wasmJs/main/developmentExecutable/kotlin");
    for (const [files, script] of [
      [bundle, "multiplatform.js"],
      [wasm, "multiplatform.mjs"],
    ]) {
      say(`In Chromium, ${script}:`);
      expectText(await runInBrowser(site, files, script, IN_BROWSER.length), IN_BROWSER.join("\n"));
    }
  },
};

await main(async (args) => {
  if (args.some((name) => !(name in EXAMPLES))) throw new Failure(`Usage: npm run examples -- [${Object.keys(EXAMPLES).join("] [")}]`);
  const isAllSkipped = !process.env.ANDROID_HOME && args.length > 0 && args.every((name) => name.startsWith("android"));
  if (!isAllSkipped && !existsSync(join(ROOT, "build/maven"))) run("npm", ["run", "package"]);
  const site = await startSite();
  try {
    for (const name of args.length > 0 ? args : Object.keys(EXAMPLES)) {
      say(`== examples/${name}`);
      await EXAMPLES[name](site.addresses["react-router-8/withFiles"]);
    }
  } finally {
    site.stop();
  }
});
