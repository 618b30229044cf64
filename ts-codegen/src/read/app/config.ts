import { spawnSync } from "node:child_process";
import { dirname, join } from "node:path";

export interface Config {
  appDirectory?: string;
  basename?: string;
  ssr?: boolean;
  future?: Record<string, unknown>;
  /** The names of its Vite plugins. Undefined if the app has a Vite configuration that did not load. */
  plugins?: string[];
}

const MARK = "turbo-stream-codegen config:";

/**
 * Runs in the app, with the app's own packages. The Vite plugin has the settings as a build sees them, presets included.
 * Without it, React Router has a file for them, and so has Remix's older compiler.
 */
const SCRIPT = `
  import { readdirSync } from "node:fs";
  import { createRequire } from "node:module";
  const [command, olderReader] = process.argv.slice(1);
  const root = process.cwd();
  const find = (stem) => readdirSync(root).find((name) => name.startsWith(stem + ".config."));
  const settings = { root, mode: "production", logLevel: "silent" };
  const resolving = async () => (await import("vite")).resolveConfig(settings, "build", "production", "production");
  const vite = find("vite") ? await resolving().catch((error) => { if (command === "remix") throw error; }) : { plugins: [] };
  let config = vite?.__reactRouterPluginContext?.reactRouterConfig ?? vite?.__remixPluginContext?.remixConfig;
  if (!config && command === "remix") {
    config = await createRequire(root + "/")(olderReader).readConfig(root);
  } else if (!config && find(command)) {
    const server = { middlewareMode: true, ws: false, watch: null };
    const loader = await (await import("vite")).createServer({ ...settings, configFile: false, server, optimizeDeps: { noDiscovery: true } });
    config = (await loader.ssrLoadModule(root + "/" + find(command))).default;
  }
  const { appDirectory, basename, ssr, future } = config ?? {};
  console.log("\\n${MARK}" + JSON.stringify({ appDirectory, basename, ssr, future, plugins: vite?.plugins.map(({ name }) => name) }));
  process.exit();
`;

/** The app's settings as its code computes them, so they may come from a variable or another file. Undefined if that fails. */
export function resolveConfig(folder: string, command: string, commandScript: string): Config | undefined {
  const args = ["--input-type=module", "--eval", SCRIPT, command, join(dirname(commandScript), "config.js")];
  const { stdout } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8", timeout: 300_000 });
  const line = stdout.split("\n").findLast((text) => text.startsWith(MARK));
  return line ? JSON.parse(line.slice(MARK.length)) : undefined;
}
