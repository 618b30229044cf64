import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { assembleOnce } from "../../gradle/fallback/cache.ts";
import { readVerified } from "../../gradle/fallback/download.ts";
import { chooseLauncher } from "../lib/launcher.ts";
import { tallyReports } from "../lib/test-results.ts";

let folder = "";
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "scripts-"));
});
afterEach(() => rmSync(folder, { recursive: true }));

function script(name: string, body: string) {
  writeFileSync(join(folder, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  return join(folder, name);
}

describe("the choice between wrapper and fallback", () => {
  const mockWrapper = (exitCode: number) => script("gradlew", `echo call >> "$0.calls"; exit ${exitCode}`);
  const memory = () => join(folder, "cache/launcher");

  test.each([
    [0, "wrapper"],
    [1, "fallback"],
  ])("a wrapper that exits with %i gives %s, and is tried once", (exitCode, expected) => {
    const wrapper = mockWrapper(exitCode);
    expect([chooseLauncher(undefined, wrapper, memory()), chooseLauncher("", wrapper, memory())]).toEqual([expected, expected]);
    expect(readFileSync(`${wrapper}.calls`, "utf8")).toBe("call\n");
  });

  test("a forced choice tries nothing and is not remembered", () => {
    const wrapper = mockWrapper(0);
    expect(["fallback", "wrapper"].map((forced) => chooseLauncher(forced, wrapper, memory()))).toEqual(["fallback", "wrapper"]);
    expect(readdirSync(folder)).toEqual(["gradlew"]);
    expect(() => chooseLauncher("yes", wrapper, memory())).toThrow('must be "wrapper" or "fallback"');
  });
});

describe("the fallback", () => {
  test("an interrupted assembly leaves nothing", () => {
    const home = join(folder, "gradle");
    const interrupted = (draft: string) => {
      writeFileSync(join(draft, "half"), "");
      throw new Error("interrupted");
    };
    expect(() => assembleOnce(home, () => existsSync(home), interrupted)).toThrow("interrupted");
    expect(readdirSync(folder)).toEqual([]);
  });

  test("a download with the wrong sum is refused", () => {
    writeFileSync(join(folder, "a.jar"), "abc");
    expect(String(readVerified(join(folder, "a.jar"), "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"))).toBe("abc");
    expect(() => readVerified(join(folder, "a.jar"), "00")).toThrow("a.jar has SHA-256");
  });

  test.each([
    ["JDK", "exit 127"],
    ["JDK", "echo javac 25.0.1"],
    ["Maven", "echo javac 17.0.9"],
  ])("a missing %s gets one line that says what to install", (tool, javac) => {
    script("javac", javac);
    symlinkSync(process.execPath, join(folder, "node"));
    const env = { PATH: folder, XDG_CACHE_HOME: join(folder, "cache"), TURBO_STREAM_GRADLE: "fallback" };
    const { status, stderr } = spawnSync("node", ["--import", "tsx", "scripts/gradle.ts", "help"], { env, encoding: "utf8" });
    expect([status, stderr.trim().split("\n").at(-1)]).toEqual([1, expect.stringMatching(new RegExp(`${tool}.*apt install`))]);
  });
});

test("a runtime that ran no test counts as a failure", () => {
  expect(tallyReports(join(folder, "absent"))).toEqual({ passed: 0, failed: 1 });
  mkdirSync(join(folder, "jvm"));
  writeFileSync(join(folder, "jvm/a.xml"), '<testsuite name="a" tests="2" skipped="2" failures="0" errors="0">');
  expect(tallyReports(join(folder, "jvm"))).toEqual({ passed: 0, failed: 1 });
  writeFileSync(join(folder, "jvm/b.xml"), '<testsuite name="b" tests="7" skipped="1" failures="1" errors="1">');
  expect(tallyReports(join(folder, "jvm"))).toEqual({ passed: 4, failed: 2 });
});
