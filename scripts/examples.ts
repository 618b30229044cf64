// Builds and runs the projects in `examples` against what `npm run package` made, as a user outside the checkout would.
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { startSite } from "../conformance/site/start.ts";
import { gradle } from "./lib/gradle.ts";
import { javaTool } from "./system/jdk.ts";
import { Failure, main, output, ROOT, run, say } from "./system/process.ts";
import { requireMaven } from "./system/tools.ts";

function mavenPackage(name: string): string {
  requireMaven();
  const folder = join(ROOT, "examples", name);
  // Maven would keep using an earlier package with the same version.
  const forget = ["dependency:purge-local-repository", "-DmanualInclude=dev.turbostream", "-DreResolve=false"];
  run("mvn", ["-q", "-B", "-U", ...forget, "package"], { cwd: folder });
  return join(folder, "target");
}

function expectText(actual: string, expected: string): void {
  console.log(actual);
  if (!actual.includes(expected)) throw new Failure(`Expected the example to print ${JSON.stringify(expected)}.`);
}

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
  "okhttp-proguard"(site) {
    const jar = join(mavenPackage("okhttp-proguard"), "shrunk.jar");
    expectText(output(javaTool("java"), ["-cp", jar, "MainKt", site]), "Harbour bridge reopens, 2026-03-14T09:30:00Z: About time.");
  },
  async multiplatform() {
    const folder = join(ROOT, "examples/multiplatform");
    await gradle(["--project-dir", folder, "--quiet", "jvmRun", "jsNodeProductionRun", "runDebugExecutableLinuxX64"], {
      native: true,
      stdout: process.stdout,
    });
  },
};

await main(async (args) => {
  if (args.some((name) => !(name in EXAMPLES))) throw new Failure(`Usage: npm run examples -- [${Object.keys(EXAMPLES).join("] [")}]`);
  if (!existsSync(join(ROOT, "build/maven"))) run("npm", ["run", "package"]);
  const site = await startSite();
  try {
    for (const name of args.length > 0 ? args : Object.keys(EXAMPLES)) {
      say(`== examples/${name}`);
      await EXAMPLES[name](site.addresses["react-router-8/plain"]);
    }
  } finally {
    site.stop();
  }
});
