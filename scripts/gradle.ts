import { tryGradle } from "./lib/gradle.ts";
import { main } from "./lib/process.ts";

const WITHOUT_NATIVE = /^-|jvm|Jvm|(^|:)js|Js|^(lint|format|help|tasks|projects|clean)$/;

await main((args) => {
  const tasks = args.filter((_, index) => args[index - 1] !== "--tests");
  return tryGradle(args, { native: !tasks.every((task) => WITHOUT_NATIVE.test(task)), stdout: 1 }) ? 0 : 1;
});
