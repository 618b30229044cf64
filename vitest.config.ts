import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{scripts,ts-encoder,conformance}/test/*.test.ts"],
    testTimeout: 300_000,
    hookTimeout: 120_000,
  },
});
