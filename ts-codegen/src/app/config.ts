import { spawnSync } from "node:child_process";
import { dirname, join } from "node:path";

export interface Config {
  appDirectory?: string;
  basename?: string;
  future?: Record<string, unknown>;
}

const MARK = "turbo-stream-codegen config:";

/**
 * Runs in the app, with the app's own packages. React Router has a file for its settings. Remix has them in its Vite plugin,
 * or with its older compiler in a file of its own.
 */
const SCRIPT = `
  import { readdirSync } from "node:fs";
  import { createRequire } from "node:module";
  const [command, olderReader] = process.argv.slice(1);
  const root = process.cwd();
  const find = (stem) => readdirSync(root).find((name) => name.startsWith(stem + ".config."));
  let config;
  if (command === "remix") {
    const settings = { root, mode: "production", logLevel: "silent" };
    const vite = find("vite") && (await (await import("vite")).resolveConfig(settings, "build", "production", "production"));
    config = vite?.__remixPluginContext?.remixConfig ?? (await createRequire(root + "/")(olderReader).readConfig(root));
  } else if (find(command)) {
    const { loadConfigFromFile } = await import("vite");
    config = (await loadConfigFromFile({ command: "build", mode: "production" }, find(command), root, "silent")).config;
  }
  const { appDirectory, basename, future } = config ?? {};
  console.log("\\n${MARK}" + JSON.stringify({ appDirectory, basename, future }));
  process.exit();
`;

/** The app's settings as its code computes them, so they may come from a variable or another file. Undefined if that fails. */
export function resolveConfig(folder: string, command: string, commandScript: string): Config | undefined {
  const args = ["--input-type=module", "--eval", SCRIPT, command, join(dirname(commandScript), "config.js")];
  const { stdout } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8", timeout: 300_000 });
  const line = stdout.split("\n").findLast((text) => text.startsWith(MARK));
  return line ? JSON.parse(line.slice(MARK.length)) : undefined;
}
