import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { PassThrough } from "node:stream";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { gradleCommand, runBuild } from "../lib/gradle.ts";
import { chooseLauncher } from "../lib/launcher.ts";
import { SETTINGS_MARK } from "../lib/native.ts";
import { otherJdk } from "../system/jdk.ts";

let root = "";
beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), "toolchain-"));
  for (const [name, value] of Object.entries({ PATH: join(root, "bin"), XDG_CACHE_HOME: root, JAVA_HOME: "" })) vi.stubEnv(name, value);
});
afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(root, { recursive: true });
});

function script(path: string, body = "") {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  return join(root, path);
}

function jdk(path: string, version: string) {
  script(`${path}/release`);
  return script(`${path}/bin/javac`, `echo javac ${version}`);
}

describe("the launcher", () => {
  const THREE_CURES = /Gradle 9 on the PATH.*micromamba.*gradlew/;
  const cached = () => join(root, "turbo-stream-kotlin/gradle-9.3.1/bin/gradle");
  const micromamba = () => script("bin/micromamba", 'echo "$@" >> "$0.calls"; /bin/mkdir -p "$5/bin"; : > "$5/bin/gradle"');

  test("is a Gradle 9 on the PATH, unless the wrapper is forced", () => {
    const gradle = script("bin/gradle", "echo; echo Gradle 9.1.0");
    micromamba();
    expect([undefined, "fallback", "wrapper"].map((choice) => chooseLauncher(choice, "gradlew"))).toEqual([gradle, gradle, "gradlew"]);
    expect(existsSync(cached())).toBe(false);
  });

  test("is next conda-forge's, which is installed once", () => {
    script("bin/gradle", "echo Gradle 8.14");
    const calls = `${micromamba()}.calls`;
    expect([chooseLauncher(undefined, "gradlew"), chooseLauncher("fallback", "gradlew")]).toEqual([cached(), cached()]);
    expect(readFileSync(calls, "utf8")).toMatch(/^create .* -c conda-forge --no-deps gradle=9\.3\.1\n$/);
  });

  test.each(["is missing", "fails"])("is last the wrapper, if micromamba %s; and that is not remembered", (state) => {
    if (state === "fails") script("bin/micromamba", "exit 1");
    expect(chooseLauncher(undefined, "gradlew")).toBe("gradlew");
    expect(() => chooseLauncher("fallback", "gradlew")).toThrow(THREE_CURES);
    micromamba();
    expect(chooseLauncher(undefined, "gradlew")).toBe(cached());
  });

  test("names the three cures when the wrapper cannot download Gradle", async () => {
    const wrapper = script("gradlew", "echo '\tat org.gradle.wrapper.Install.forceFetch(SourceFile:2)' >&2; exit 1");
    await expect(runBuild([wrapper], new PassThrough())).rejects.toThrow(THREE_CURES);
  });

  test("refuses an unknown choice", () => expect(() => chooseLauncher("yes", "gradlew")).toThrow('must be "wrapper" or "fallback"'));
});

describe.each(["wrapper", "fallback"])("the Native toolchain under the %s", (launcher) => {
  test.each([
    ["clang is there", "linuxX64", false, true, 0, "system", false],
    ["root can install clang", "linuxX64", true, false, 0, "system", true],
    ["apt lacks clang", "linuxX64", true, false, 100, "own", true],
    ["a user has no clang", "linuxX64", false, false, 0, "own", false],
    ["a Mac", "macosArm64", true, true, 0, "own", false],
  ] as const)("%s", (_, nativeTarget, isRoot, hasClang, aptStatus, expected, callsApt) => {
    vi.stubEnv("TURBO_STREAM_GRADLE", launcher);
    script("bin/javac", "echo javac 17.0.9");
    script("bin/apt-get", `echo "$@" >> "$0.calls"; exit ${aptStatus}`);
    if (hasClang) for (const tool of ["clang-22", "ld.lld-22", "llvm-ar-22", "g++", "mvn"]) script(`bin/${tool}`);
    const installed = script("turbo-stream-kotlin/gradle-9.3.1/bin/gradle");
    script("turbo-stream-kotlin/kotlin-native-2.4.21/konan/konan.properties", SETTINGS_MARK);

    const command = gradleCommand(true, { nativeTarget, isRoot }, "gradlew");
    expect(command[0]).toBe(launcher === "wrapper" ? "gradlew" : installed);
    expect(command.some((flag) => flag.startsWith("-Pkotlin.native.home=")) ? "system" : "own").toBe(expected);
    expect(existsSync(join(root, "bin/apt-get.calls"))).toBe(callsApt);
  });
});

test.each([
  ["linuxX64", "Cannot download a dependency llvm: java.net.UnknownHostException", /^[^\n]*apt-get install clang-22 lld-22[^\n]*$/],
  ["macosArm64", "Server returned HTTP response code: 403 for URL: https://mirror.example/kotlin/native/llvm.tar.gz", /open network/],
] as const)("on %s a failed download stops the build with one line", async (nativeTarget, line, advice) => {
  const retrying = script("gradlew", `echo '${line}'; exec /bin/sleep 600`);
  await expect(runBuild([retrying], new PassThrough(), { nativeTarget, isRoot: false })).rejects.toThrow(advice);
});

describe("a JDK", () => {
  const choose = () => otherJdk(jdk("usr/lib/jvm/a-26", "26.0.1"), root, join(root, "home"));

  test("that is suitable stays", () => expect(otherJdk(jdk("default", "25.0.1"), root, root)).toBeUndefined());

  test.each(["usr/lib/jvm/b-17", "home/.sdkman/candidates/java/21", "Applications/Android Studio.app/Contents/jbr/Contents/Home"])(
    "is found in %s when the default is 26",
    (path) => {
      jdk(path, "17.0.9");
      expect(choose()).toBe(join(root, path));
    },
  );

  test("is found by macOS's java_home", () => {
    jdk("Library/21", "21.0.2");
    script("usr/libexec/java_home", `[ "$2" = 21 ] && echo ${root}/Library/21`);
    expect(choose()).toBe(join(root, "Library/21"));
  });

  test("that is missing gets one line that says what to install", () => expect(choose).toThrow(/found 26.*apt install/));
});
