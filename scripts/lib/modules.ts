import { readdirSync } from "node:fs";
import { join } from "node:path";
import { Failure, ROOT } from "../system/process.ts";

/** The folder of a Gradle project, from the repository's root. settings.gradle.kts has the same rule. */
export function moduleFolder(module: string): string {
  if (module === "apple") return "kotlin/apple";
  if (module === "samples") return "kotlin/samples/manual";
  const group = ["libraries", "tools", "tests", "samples"].find((name) => readdirSync(join(ROOT, "kotlin", name)).includes(module));
  if (!group) throw new Failure(`There is no Kotlin module called ${module}.`);
  return join("kotlin", group, module);
}
