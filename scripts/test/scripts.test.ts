import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { packedManifest } from "../lib/npm-package.ts";
import { testPlan } from "../lib/test-plan.ts";
import { tallyReports } from "../lib/test-results.ts";
import { assembleOnce } from "../system/cache.ts";
import { readVerified } from "../system/download.ts";

let folder = "";
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "scripts-"));
});
afterEach(() => rmSync(folder, { recursive: true }));

describe("a download", () => {
  test("that is interrupted leaves nothing", () => {
    const home = join(folder, "gradle");
    const interrupted = (draft: string) => {
      writeFileSync(join(draft, "half"), "");
      throw new Error("interrupted");
    };
    expect(() => assembleOnce(home, () => existsSync(home), interrupted)).toThrow("interrupted");
    expect(readdirSync(folder)).toEqual([]);
  });

  test("with the wrong sum is refused", () => {
    writeFileSync(join(folder, "a.jar"), "abc");
    expect(String(readVerified(join(folder, "a.jar"), "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"))).toBe("abc");
    expect(() => readVerified(join(folder, "a.jar"), "00")).toThrow("a.jar has SHA-256");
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

test("each host runs what it can, and says what it skips", () => {
  const tasksOf = (plan: ReturnType<typeof testPlan>) => new Set(plan.tests.map(([, task]) => task));
  const [linux, mac, other] = (["linuxX64", "macosArm64", undefined] as const).map((nativeTarget) =>
    testPlan({ nativeTarget, isRoot: false }),
  );
  expect([tasksOf(linux).has("linuxX64Test"), linux.skipped]).toEqual([true, []]);
  expect([tasksOf(mac).has("macosArm64Test"), tasksOf(mac).has("linuxX64Test"), mac.skipped.length]).toEqual([true, false, 1]);
  expect([tasksOf(other).has("jvmTest"), other.checks.includes("compileApple"), other.skipped.length]).toEqual([true, false, 1]);
});

test("the packed manifest has its commands, and no script", () => {
  expect(packedManifest()).toHaveProperty("bin.turbo-stream");
  for (const key of ["scripts", "devDependencies"]) expect(packedManifest()).not.toHaveProperty(key);
});
