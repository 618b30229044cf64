import { mkdirSync, readdirSync, realpathSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gradle } from "../lib/gradle.ts";
import { javaTool } from "../system/jdk.ts";
import { ROOT, run } from "../system/process.ts";
import { findTool } from "../system/tools.ts";

export interface Shrunk {
  /** The app as class files, which a JVM can run. */
  jar: string;
  /** How many bytes of dex the library adds to the baseline app. */
  addedDex: number;
}

/** Shrinks the example in `target` as an Android release build does: with R8 in full mode, for API 21. */
export async function shrink(target: string): Promise<Shrunk> {
  await gradle(["--quiet", "r8Tools"], { native: false });
  const tools = join(ROOT, "build/r8");
  const jdk = process.env.JAVA_HOME ?? dirname(dirname(realpathSync(findTool("javac") as string)));
  const inputs = [
    join(target, "okhttp-r8-1.jar"),
    ...readdirSync(join(target, "dependency")).map((name) => join(target, "dependency", name)),
  ];
  const r8 = (output: string, mainClasses: string[], flags: string[]): void => {
    const keep = join(target, "keep.pro");
    writeFileSync(keep, mainClasses.map((name) => `-keep class ${name} { public static void main(java.lang.String[]); }\n`).join(""));
    const libraries = ["--lib", join(tools, "android-all.jar"), "--lib", jdk];
    const rules = ["--pg-conf", join(target, "../rules.pro"), "--pg-conf", keep];
    run(javaTool("java"), [
      "-cp",
      join(tools, "r8.jar"),
      "com.android.tools.r8.R8",
      "--release",
      ...flags,
      ...libraries,
      ...rules,
      "--output",
      output,
      ...inputs,
    ]);
  };
  const dexSize = (...mainClasses: string[]): number => {
    const folder = join(target, "dex");
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder);
    r8(folder, mainClasses, ["--min-api", "21"]);
    return statSync(join(folder, "classes.dex")).size;
  };
  const jar = join(target, "shrunk.jar");
  r8(jar, ["MainKt"], ["--classfile"]);
  return { jar, addedDex: dexSize("BaselineKt", "MainKt") - dexSize("BaselineKt") };
}
