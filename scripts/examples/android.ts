import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { EXAMPLE_APP, installApp, servingApp } from "../lib/example-app.ts";
import { gradle } from "../lib/gradle.ts";
import { javaTool } from "../system/jdk.ts";
import { output, ROOT, say } from "../system/process.ts";

const PROJECT = join(ROOT, "examples/android");

function hasSdk(what: string): boolean {
  if (!process.env.ANDROID_HOME) say(`Skipped ${what}, as ANDROID_HOME is not set.`);
  return Boolean(process.env.ANDROID_HOME);
}

/** Builds the release APK of the project in `folder` with R8, and returns how many bytes of dex it has. */
async function buildRelease(folder: string): Promise<number> {
  await gradle(["--project-dir", folder, "--quiet", ":app:assembleRelease"], { native: false });
  const entries = output(javaTool("jar"), ["tvf", join(folder, "app/build/outputs/apk/release/app-release-unsigned.apk")]).split("\n");
  return entries.filter((line) => line.endsWith(".dex")).reduce((sum, line) => sum + Number.parseInt(line, 10), 0);
}

export async function testAndroidApp(): Promise<void> {
  if (!hasSdk("the Android app's tests and its release APK")) return;
  installApp();
  await servingApp(EXAMPLE_APP, (url) =>
    gradle(["--project-dir", PROJECT, "--quiet", `-PsiteUrl=${url}`, ":app:testDebugUnitTest", "--rerun"], { native: false }),
  );
  console.log("The app's tests passed. Their screenshots are in examples/android/app/build/screenshots.");
  console.log(`The release APK has ${Math.round((await buildRelease(PROJECT)) / 1000)} KB of dex.`);
}

/** Compares the app with a copy that has the client, and a stand-in for the store. */
export async function weighAndroidApp(): Promise<void> {
  if (!hasSdk("the size of the Android app")) return;
  const copy = join(ROOT, "build/android-baseline");
  rmSync(copy, { recursive: true, force: true });
  cpSync(PROJECT, copy, { recursive: true, filter: (path) => !/\/(build|\.gradle|\.kotlin)$/.test(path) });
  cpSync(join(PROJECT, "baseline"), join(copy, "app/src/main/kotlin"), { recursive: true });
  const buildFile = join(copy, "app/build.gradle.kts");
  writeFileSync(buildFile, readFileSync(buildFile, "utf8").replace(/.*turbo-stream-store.*\n/, ""));
  const added = (await buildRelease(PROJECT)) - (await buildRelease(copy));
  console.log(`The store adds ${Math.round(added / 1000)} KB of dex to the Android app.`);
}
