import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, realpathSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { Failure, say } from "./process.ts";
import { findTool } from "./tools.ts";

/** The versions that Gradle 9.3 runs on. */
const SUITABLE = [17, 18, 19, 20, 21, 22, 23, 24, 25];

function majorVersion(javac: string): number {
  const { stdout, stderr } = spawnSync(javac, ["-version"], { encoding: "utf8" });
  return Number(/javac (?:1\.)?(\d+)/.exec(`${stdout}${stderr}`)?.[1]);
}

/** Where Linux's packages, SDKMAN, IntelliJ, macOS and Android Studio keep JDKs. */
function* installedJdks(root: string, home: string): Generator<string> {
  const folders = [...["usr/lib/jvm", "usr/lib64/jvm", "usr/java", "opt/java"].map((path) => join(root, path)), join(home, ".jdks")];
  for (const folder of [...folders, join(home, ".sdkman/candidates/java")].filter(existsSync)) {
    for (const name of readdirSync(folder).sort()) yield join(folder, name);
  }
  for (const version of SUITABLE) {
    const { status, stdout } = spawnSync(join(root, "usr/libexec/java_home"), ["-v", String(version)], { encoding: "utf8" });
    if (status === 0) yield stdout.trim();
  }
  for (const folder of [root, home]) {
    yield join(folder, "Applications/Android Studio.app/Contents/jbr/Contents/Home");
    for (const path of ["android-studio", "opt/android-studio", "usr/local/android-studio", "snap/android-studio/current"]) {
      yield join(folder, path, "jbr");
    }
  }
}

/** The home of a JDK to use in place of the one that has `defaultJavac`, or undefined if that one is suitable. */
export function otherJdk(defaultJavac: string, root = "/", home: string = homedir()): string | undefined {
  const found = majorVersion(defaultJavac);
  if (SUITABLE.includes(found)) return undefined;
  const onPath = findTool("javac");
  for (const candidate of [...(onPath ? [dirname(dirname(realpathSync(onPath)))] : []), ...installedJdks(root, home)]) {
    // macOS's /usr/bin/javac is a launcher for some other JDK, and only a real one has this file.
    if (existsSync(join(candidate, "release")) && SUITABLE.includes(majorVersion(join(candidate, "bin/javac")))) return candidate;
  }
  throw new Failure(
    `Gradle needs a JDK from 17 to 25 (found ${found || "none"}): install one (apt install openjdk-17-jdk-headless) or set JAVA_HOME.`,
  );
}

export function javaTool(name: "java" | "javac" | "jar"): string {
  return process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin", name) : name;
}

/** Makes a suitable JDK the one that Gradle, Maven and `javaTool` use from here on. */
export function selectJdk(): void {
  const home = otherJdk(javaTool("javac"));
  if (!home) return;
  say(`The default JDK cannot run Gradle, so this uses ${home}.`);
  process.env.JAVA_HOME = home;
}
