import { dirname, resolve, sep } from "node:path";
import ts from "typescript";

const UNKNOWN_OPTION_VALUE = 6046;

/**
 * Compiles with this package's own TypeScript, as the app's may have no API. Where versions 5, 6 and 7 have different defaults,
 * it takes the one that gives the most types. Options that it does not know are left out.
 */
export function createProgram(folder: string, modules: string[]): ts.Program {
  const projects = projectsIn(folder);
  const first = modules[0]?.replaceAll(sep, "/");
  const { options = {}, fileNames = [], errors = [] } = projects.find((project) => project.fileNames.includes(first)) ?? projects[0] ?? {};
  const generated = fileNames.filter((name) => name.endsWith(".d.ts") || name.includes("/.react-router/"));
  const isModern = (options.moduleResolution ?? 0) >= ts.ModuleResolutionKind.Node16;
  const hasNewerLib = errors.some(({ code, messageText }) => code === UNKNOWN_OPTION_VALUE && String(messageText).includes("--lib"));
  return ts.createProgram([...modules, ...generated, ...filesThatExtendTypes(projects, fileNames)], {
    rootDirs: [folder, resolve(folder, ".react-router/types")],
    ...options,
    target: options.target ?? ts.ScriptTarget.ESNext,
    lib: hasNewerLib ? [...(options.lib ?? []), "lib.esnext.d.ts"] : options.lib,
    types: options.types ?? ["*"],
    ...(isModern ? {} : { module: ts.ModuleKind.ESNext, moduleResolution: ts.ModuleResolutionKind.Bundler }),
    // Without these, null would vanish from every type, `const rows = []` would stay empty, and a JavaScript route would not be read.
    strictNullChecks: true,
    noImplicitAny: true,
    allowJs: true,
    jsx: ts.JsxEmit.Preserve,
    noEmit: true,
  });
}

/** That of tsconfig.json, and those that it refers to. */
function projectsIn(folder: string): ts.ParsedCommandLine[] {
  const read = (path: string): ts.ParsedCommandLine =>
    ts.parseJsonConfigFileContent(ts.readConfigFile(path, ts.sys.readFile).config ?? {}, ts.sys, dirname(path), undefined, path);
  const path = ["tsconfig.json", "jsconfig.json"].map((name) => resolve(folder, name)).find(ts.sys.fileExists);
  if (!path) return [];
  const main = read(path);
  return [main, ...(main.projectReferences ?? []).map((reference) => read(ts.resolveProjectReferencePath(reference)))];
}

/** No route imports the server's entry, but that is where an app declares its `AppLoadContext`. */
function filesThatExtendTypes(projects: ts.ParsedCommandLine[], ownFiles: string[]): string[] {
  const own = new Set(ownFiles);
  const patternFor = (name: string): RegExp => (own.has(name) ? /\bdeclare\s+(module|global)\b/ : /\binterface\s+AppLoadContext\b/);
  return projects.flatMap(({ fileNames }) => fileNames).filter((name) => patternFor(name).test(ts.sys.readFile(name) ?? ""));
}
