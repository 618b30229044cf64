import { tryGradle } from "./lib/gradle.ts";
import { main } from "./system/process.ts";

const WITHOUT_NATIVE = /^-|jvm|Jvm|(^|:)js|Js|^:gradle-plugin:|^(lint|format|help|tasks|projects|clean)$/;

await main(async (args) => {
  const tasks = args.filter((_, index) => args[index - 1] !== "--tests");
  return (await tryGradle(args, {
    native: !tasks.every((task) => WITHOUT_NATIVE.test(task)),
    wasm: tasks.some((task) => /wasm|allTests|(^|:)(check|build)$/i.test(task)),
    stdout: process.stdout,
  }))
    ? 0
    : 1;
});
