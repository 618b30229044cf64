import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { PARTS, type Release } from "./release/parts.ts";
import { Failure, main, output, ROOT, run, say } from "./system/process.ts";

const USAGE = `Usage: npm run release -- [--dry-run] [--framework ZIP] [${Object.keys(PARTS).join("] [")}]`;

function parseCall(args: string[]): { names: string[]; isDryRun: boolean; framework?: string } {
  const options = { "dry-run": { type: "boolean" }, framework: { type: "string" } } as const;
  try {
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    if (positionals.some((name) => !Object.hasOwn(PARTS, name))) throw new Failure(USAGE);
    const names = Object.keys(PARTS).filter((name) => positionals.length === 0 || positionals.includes(name));
    // Without `--` in front of the flag, npm keeps it and sets this variable.
    const isDryRunOfNpm = ![undefined, "", "false"].includes(process.env.npm_config_dry_run);
    return { names, isDryRun: values["dry-run"] ?? isDryRunOfNpm, framework: values.framework };
  } catch {
    throw new Failure(USAGE);
  }
}

function repositoryUrl(): string {
  const url = process.env.TURBO_STREAM_REPOSITORY_URL?.replace(/(\.git)?\/*$/, "");
  if (!url?.startsWith("https://")) throw new Failure("Set TURBO_STREAM_REPOSITORY_URL to the repository's public https address.");
  return url;
}

await main(async (args) => {
  const { names, isDryRun, framework } = parseCall(args);
  if (isDryRun) say("This is a dry run, which publishes nothing.");
  // It would also stop npm pack from writing a tarball.
  delete process.env.npm_config_dry_run;
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const release: Release = { version, repositoryUrl: repositoryUrl(), framework };
  for (const name of names) PARTS[name].checkBuild(release);
  if (!isDryRun) {
    if (output("git", ["status", "--porcelain"])) throw new Failure("Commit or remove your changes first.");
    for (const name of names) PARTS[name].checkAccount();
    run("npm", ["test"]);
  }

  for (const name of names) await PARTS[name].build(release);
  if (isDryRun) return say(`Built ${names.join(", ")} for version ${version}, in the folder build. Nothing was published.`);
  for (const [index, name] of names.entries()) {
    say(`Publishing ${name}. If that fails, go on with: npm run release -- ${names.slice(index).join(" ")}`);
    await PARTS[name].publish(release);
  }
  say(`Released ${version}.`);
});
