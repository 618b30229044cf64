import type { Host } from "../system/host.ts";

export interface TestPlan {
  /** Each a module and its Gradle test task. */
  tests: [string, string][];
  checks: string[];
  /** What this host cannot run, in words. */
  skipped: string[];
}

export function testPlan({ nativeTarget }: Host): TestPlan {
  const on = (task: string, ...modules: string[]): [string, string][] => modules.map((module) => [module, task]);
  const libraries = ["core", "react-router", "client-suite", "store"];
  const plan: TestPlan = {
    tests: [
      ...on("jvmTest", ...libraries, "ktor", "okhttp", "cli"),
      ...on("test", "gradle-plugin"),
      ...on("jsNodeTest", ...libraries),
      ...on("wasmJsNodeTest", ...libraries),
    ],
    checks: ["lint", "checkAndroidApi", "jvmJar", "compileKotlinJs"],
    skipped: [],
  };
  if (nativeTarget)
    plan.checks.push("checkKotlinAbi", "compileApple", ...["LinuxX64", "LinuxArm64", "MingwX64"].map((target) => `compileKotlin${target}`));
  else plan.skipped.push("all of Kotlin/Native and the API dumps, which need Linux x64 or a Mac with Apple silicon");
  if (nativeTarget === "linuxX64") plan.tests.push(...on("linuxX64Test", ...libraries, "apple"));
  if (nativeTarget === "macosArm64") {
    plan.tests.push(...on("macosArm64Test", "core", "react-router", "store"));
    plan.skipped.push("the Native command and the Native tests of the client and the framework, which need Linux x64");
  }
  return plan;
}
