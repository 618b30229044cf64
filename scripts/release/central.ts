import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const POM_ELEMENTS = ["name", "description", "url", "licenses", "developers", "scm"];

/** What Maven Central would refuse in the repository at `folder`. It checks the signatures themselves, and the namespace, on upload. */
export function centralProblems(folder: string): string[] {
  const files = new Set(readdirSync(folder, { recursive: true, encoding: "utf8" }));
  const artifacts = [...files].filter((path) => /\.(pom|jar|klib|module|json|zip)$/.test(path));
  const poms = artifacts.filter((path) => path.endsWith(".pom"));
  if (poms.length === 0) return ["The repository has no POM."];

  const unsigned = artifacts.filter((path) => !files.has(`${path}.asc`)).map((path) => `${path} has no signature.`);
  const incomplete = poms.flatMap((path) => {
    const pom = readFileSync(join(folder, path), "utf8");
    // Gradle indents the project's own elements by two spaces.
    const elements = POM_ELEMENTS.filter((name) => !pom.includes(`\n  <${name}>`));
    const jars = pom.includes("<packaging>pom</packaging>") ? [] : ["sources", "javadoc"];
    const missingJars = jars.filter((name) => !files.has(path.replace(/\.pom$/, `-${name}.jar`)));
    return [...elements.map((name) => `${path} has no <${name}>.`), ...missingJars.map((name) => `${path} has no ${name} jar.`)];
  });
  return [...unsigned, ...incomplete];
}
