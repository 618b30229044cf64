import { gradle } from "./lib/gradle.ts";
import { main, say } from "./lib/process.ts";
import { installPrograms, PROGRAM_TASKS } from "./lib/programs.ts";

await main(() => {
  say("Building the command for JVM, JS and Native (the Native link takes a few minutes)...");
  gradle(PROGRAM_TASKS, { native: true });
  installPrograms();
  say("Built turbo-stream-jvm, turbo-stream-js and turbo-stream-native in build/bin.");
});
