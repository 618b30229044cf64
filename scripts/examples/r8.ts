import { readdirSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { gradle } from "../lib/gradle.ts";
import { javaTool } from "../system/jdk.ts";
import { ROOT, run } from "../system/process.ts";
import { findTool } from "../system/tools.ts";

/** Shrinks the example in `target` with R8 in full mode, as an Android release build does, into a jar that a JVM can run. */
export async function shrink(target: string): Promise<string> {
  await gradle(["--quiet", "r8Tools"], { native: false });
  const tools = join(ROOT, "build/r8");
  const jdk = process.env.JAVA_HOME ?? dirname(dirname(realpathSync(findTool("javac") as string)));
  const inputs = [
    join(target, "okhttp-r8-1.jar"),
    ...readdirSync(join(target, "dependency")).map((name) => join(target, "dependency", name)),
  ];
  const jar = join(target, "shrunk.jar");
  const r8 = ["-cp", join(tools, "r8.jar"), "com.android.tools.r8.R8", "--release", "--classfile"];
  const libraries = ["--lib", join(tools, "android-all.jar"), "--lib", jdk];
  run(javaTool("java"), [...r8, ...libraries, "--pg-conf", join(target, "../rules.pro"), "--output", jar, ...inputs]);
  return jar;
}
