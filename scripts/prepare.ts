// npm runs this when it installs the repository from git, and also for a contributor's own `npm install`, which needs no build.
import { realpathSync } from "node:fs";
import { buildDist } from "./lib/npm-package.ts";
import { main, ROOT } from "./system/process.ts";

await main(async () => {
  const isDependency = realpathSync(process.env.INIT_CWD ?? ROOT) !== realpathSync(ROOT);
  // npm deletes its clone afterwards, and a daemon would outlive it.
  if (isDependency) await buildDist(["--no-daemon"]);
});
