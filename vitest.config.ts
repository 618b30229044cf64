import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{scripts,ts-encoder,ts-codegen,ts-server,conformance}/test/*.test.ts"],
    // Several of them start Gradle or many processes, and a machine may have two cores.
    maxWorkers: 2,
    testTimeout: 300_000,
    hookTimeout: 120_000,
  },
});
