import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { difference } from "../runner/compare.ts";
import { runner } from "./support.ts";

const corpus = mkdtempSync(join(tmpdir(), "corpus-"));
afterAll(() => rmSync(corpus, { recursive: true }));

const REFUSAL = '{"t":"failure","kind":"syntax"}';

/** The program under test is `sh`, so each case's input says how it behaves. */
for (const [name, [script, expected]] of Object.entries({
  right: ["echo 1.0", "1"],
  refuses: [`echo '{"t":"failure","kind":"syntax","message":"any"}'; exit 1`, REFUSAL],
  "other-kind": [`echo '{"t":"failure","kind":"limit"}'`, REFUSAL],
  wrong: [`printf %s '{"t":"array","v":[1,"\\u001b[2J"]}'`, '{"t":"array","v":[1,2]}'],
  crashes: ["echo Segfault >&2; exit 1", REFUSAL],
  "crashes-after-refusing": [`echo '${REFUSAL}'; kill -9 $$`, REFUSAL],
  hangs: ["sleep 60; echo 1", "1"],
})) {
  writeFileSync(join(corpus, `${name}.data`), script);
  writeFileSync(join(corpus, `${name}.json`), expected);
}

test("each way to fail is told apart", async () => {
  const { stdout, status } = await runner("--corpus", corpus, "--timeout", "3", "--", "sh");
  expect(stdout.trim().split("\n")).toEqual([
    "FAIL crashes: crashed with exit code 1",
    "  Segfault",
    "FAIL crashes-after-refusing: crashed with SIGKILL",
    "FAIL hangs: timed out after 3 s",
    "FAIL other-kind: at $",
    `  expected ${REFUSAL}`,
    '  but got  {"t":"failure","kind":"limit"}',
    "FAIL wrong: at $.v[1]",
    "  expected 2",
    '  but got  "\\u001b[2J"',
    "2 passed, 5 failed",
  ]);
  expect(status).toBe(1);
});

test("known failures pass while they fail, and fail when stale", async () => {
  const list = join(corpus, "known.txt");
  const run = () => runner("--corpus", corpus, "--only", "right", "--only", "wrong", "--known-failures", list, "--", "sh");
  writeFileSync(list, "[chosen]\r\nwrong # a reason\r\n");
  expect(await run()).toMatchObject({ status: 0, stdout: "1 known failures: chosen\n1 passed, 0 failed\n" });
  writeFileSync(list, "wrong\nright\nremoved\n");
  expect(await run()).toMatchObject({ status: 1, stdout: expect.stringMatching(/^STALE removed.*\nSTALE right/) });
});

test("--any-kind accepts another kind of refusal, but no crash", async () => {
  const { stdout } = await runner("--corpus", corpus, "--any-kind", "--only", "kind", "--only", "crashes", "--", "sh");
  expect(stdout).toContain("1 passed, 2 failed");
});

test("a wrong call exits with 2", async () => {
  for (const args of [[], ["--", "./no-such-program"], ["--only", "no-such-case", "--", "sh"], ["--timeout", "x", "--", "sh"]]) {
    expect((await runner(...args)).status).toBe(2);
  }
});

test("a missing or an extra part is a difference", () => {
  expect(difference([1], [1, 2])).toContain("$[1]");
  expect(difference({ t: "ref", id: 0 }, { t: "ref" })).toContain("$.id");
  expect(difference([], {})).toContain("$");
});
