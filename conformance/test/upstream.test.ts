import { readFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { runner } from "./support.ts";

test("turbo-stream 2.4.1 fails exactly its known cases, as the manual counts them", async () => {
  // Bundled, as tsx would take longer to start than the case does to run.
  const adapter = "build/upstream-adapter.mjs";
  buildSync({ entryPoints: ["conformance/upstream/adapter.ts"], outfile: adapter, bundle: true, platform: "node", format: "esm" });
  const options = ["--any-kind", "--no-pages", "--known-failures", "conformance/upstream/known-failures.txt"];
  const { stdout, status } = await runner(...options, "--", process.execPath, adapter);
  expect(status, stdout).toBe(0);
  const counts = [...stdout.matchAll(/^(\d+) (?:known failures: (.*)|passed)/gm)].map(
    ([, count, group]) => `| ${group ?? "passed"} | ${count} |`,
  );
  expect(counts).toHaveLength(6);
  for (const row of counts) expect(readFileSync("conformance/README.md", "utf8")).toContain(row);
});
