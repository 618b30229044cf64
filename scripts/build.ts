import { gradle } from "./lib/gradle.ts";
import { installPrograms, PROGRAM_RUNTIMES, PROGRAM_TASKS } from "./lib/programs.ts";
import { main, say } from "./system/process.ts";

await main(async () => {
  const native = PROGRAM_RUNTIMES.includes("native");
  say(
    `Building the command (${native ? "the Native link takes a few minutes" : "its Native program needs Linux x64, so it is skipped"})...`,
  );
  await gradle(PROGRAM_TASKS, { native });
  installPrograms();
  say(`Built ${PROGRAM_RUNTIMES.map((runtime) => `turbo-stream-${runtime}`).join(", ")} in build/bin.`);
});
