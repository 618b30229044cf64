import { join } from "node:path";
import { selectJdk } from "../system/jdk.ts";
import { ROOT, run } from "../system/process.ts";
import { requireMaven } from "../system/tools.ts";

/** Builds an example, and returns its `target` folder. */
export function mavenPackage(name: string): string {
  requireMaven();
  selectJdk();
  const folder = join(ROOT, "examples", name);
  // Maven would keep using an earlier package with the same version.
  const forget = ["dependency:purge-local-repository", "-DmanualInclude=dev.turbostream", "-DreResolve=false"];
  run("mvn", ["-q", "-B", "-U", ...forget, "package"], { cwd: folder });
  return join(folder, "target");
}
