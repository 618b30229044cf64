import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { unzipSync, zipSync } from "fflate";
import { assembleOnce, cacheFolder } from "../system/cache.ts";
import { download, readVerified } from "../system/download.ts";
import { javaTool } from "../system/jdk.ts";
import { run, say } from "../system/process.ts";
import { SHADED_JUNIT, unshade } from "./unshade.ts";

const VERSION = "8.8";
const API_JAR = `gradle-api-${VERSION}.jar`;
const API_JAR_SHA256 = "d2720b0feb36272c7d311003a14d77ec108603c38c301329791f6ceedb6396f5";
const ENGINE_JAR = `engine-${VERSION}.jar`;
const EMBEDDED_KOTLIN = "1.9.22";
const GROOVY_MODULES = "ant astbuilder console datetime dateutil groovydoc json nio sql templates test xml".split(" ");
const LIBRARIES = [
  `org.jetbrains.kotlin:kotlin-stdlib:${EMBEDDED_KOTLIN}`,
  `org.jetbrains.kotlin:kotlin-reflect:${EMBEDDED_KOTLIN}`,
  "com.github.javaparser:javaparser-core:3.17.0",
  ...["groovy", ...GROOVY_MODULES.map((name) => `groovy-${name}`)].map((name) => `org.codehaus.groovy:${name}:3.0.21`),
];
/** Gradle looks these up although the API jar does not describe them. */
const UNDESCRIBED_MODULES = [
  "api-metadata",
  "build-profile",
  "installation-beacon",
  "instrumentation-agent",
  "java-compiler-plugin",
  "kotlin-dsl",
  "kotlin-dsl-provider-plugins",
  "kotlin-dsl-tooling-builders",
  "runtime-api-info",
  "test-kit",
];
const DESCRIPTOR = "-classpath.properties";
/** The engine has no in-process Java compiler, and a closed network does not serve Node. */
const USE_SYSTEM_TOOLS = `allprojects {
  afterEvaluate { it.extensions.findByName("kotlinNodeJsSpec")?.download?.set(false) }
  tasks.withType(JavaCompile).configureEach {
    options.fork = true
    options.incremental = false
    options.forkOptions.executable = new File(System.getProperty("java.home"), "bin/javac").path
  }
}
`;

type Entries = Record<string, Uint8Array>;

/** Turns the Gradle API jar of Maven Central into a distribution, and returns the Java arguments that start it. */
export function fallbackEngine(): string[] {
  const home = join(cacheFolder(), `gradle-${VERSION}`);
  const launcher = join(home, "lib", `gradle-launcher-${VERSION}.jar`);
  assembleOnce(home, () => existsSync(launcher), assemble);
  return ["-Xmx256m", "-Dorg.gradle.internal.instrumentation.agent=false", "-cp", launcher, "org.gradle.launcher.GradleMain"];
}

function assemble(home: string, scratch: string): void {
  say(`Assembling Gradle ${VERSION} from Maven artifacts (first time only, under a minute)...`);
  const downloads = download([`dev.gradleplugins:gradle-api:${VERSION}`, ...LIBRARIES], scratch);
  const lib = join(home, "lib");
  mkdirSync(join(lib, "plugins"), { recursive: true });
  const libraries = readdirSync(downloads).filter((name) => name !== API_JAR);
  for (const name of libraries) copyFileSync(join(downloads, name), join(lib, name));

  const api = unzipSync(readVerified(join(downloads, API_JAR), API_JAR_SHA256));
  writeJar(join(lib, ENGINE_JAR), {
    ...runnableEntries(api),
    ...compileScriptProvider(join(downloads, API_JAR), scratch),
    "gradle-kotlin-dsl-versions.properties": Buffer.from(`kotlin=${EMBEDDED_KOTLIN}\n`),
  });
  writeStubs(lib, api, libraries);
  mkdirSync(join(home, "init.d"));
  writeFileSync(join(home, "init.d", "system-tools.gradle"), USE_SYSTEM_TOOLS);
}

function runnableEntries(api: Entries): Entries {
  const kept = Object.entries(api).filter(([name]) => !/^META-INF\/services\/javax?\./.test(name) && !SHADED_JUNIT.test(name));
  return Object.fromEntries(kept.map(([name, content]) => [name, name.endsWith(".class") ? unshade(Buffer.from(content)) : content]));
}

function compileScriptProvider(apiJar: string, scratch: string): Entries {
  const source = fileURLToPath(new URL("KotlinScriptPluginFactory.java", import.meta.url));
  run(javaTool("javac"), ["--release", "17", "-proc:none", "-cp", apiJar, "-d", scratch, source]);
  const folder = "org/gradle/kotlin/dsl/provider";
  const names = readdirSync(join(scratch, folder)).map((name) => `${folder}/${name}`);
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(scratch, name))]));
}

/** Gradle finds its modules and their libraries by file name, so each gets a small jar that leads to the engine. */
function writeStubs(lib: string, api: Entries, libraries: string[]): void {
  const manifest = (extra: string): Entries => ({ "META-INF/MANIFEST.MF": Buffer.from(`Manifest-Version: 1.0\n${extra}`) });
  const descriptors = Object.keys(api).filter((name) => name.endsWith(DESCRIPTOR));
  const modules = [...descriptors.map((name) => name.replace(DESCRIPTOR, "")), ...UNDESCRIBED_MODULES.map((name) => `gradle-${name}`)];
  for (const module of modules) {
    writeJar(join(lib, `${module}-${VERSION}.jar`), {
      ...manifest(`Class-Path: ${ENGINE_JAR}\n`),
      [module + DESCRIPTOR]: Buffer.from(`projects=\nruntime=${[ENGINE_JAR, ...libraries].join(",")}\n`),
    });
  }
  const wanted = descriptors.flatMap((name) => new TextDecoder().decode(api[name]).match(/[\w.-]+\.jar/g) ?? []);
  for (const name of new Set(wanted)) {
    if (!libraries.includes(name)) writeJar(join(lib, name), manifest(""));
  }
}

function writeJar(file: string, entries: Entries): void {
  writeFileSync(file, zipSync(entries, { level: 0 }));
}
