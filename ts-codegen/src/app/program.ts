import { dirname, resolve, sep } from "node:path";
import ts from "typescript";

/** Compiles with this package's own TypeScript, as the app's may have no API. Options that it does not know are left out. */
export function createProgram(folder: string, modules: string[]): ts.Program {
  const { options, fileNames } = configFor(folder, modules[0] ?? "");
  const ambient = fileNames.filter((name) => name.endsWith(".d.ts") || name.includes("/.react-router/"));
  const isModern = (options.moduleResolution ?? 0) >= ts.ModuleResolutionKind.Node16;
  return ts.createProgram([...modules, ...ambient], {
    target: ts.ScriptTarget.ESNext,
    rootDirs: [folder, resolve(folder, ".react-router/types")],
    ...options,
    ...(isModern ? {} : { module: ts.ModuleKind.ESNext, moduleResolution: ts.ModuleResolutionKind.Bundler }),
    // Without these, null would vanish from every type, and a JavaScript route would not be read.
    strictNullChecks: true,
    allowJs: true,
    jsx: ts.JsxEmit.Preserve,
    noEmit: true,
  });
}

/** The settings that cover `file`: those of tsconfig.json, or of a project that it refers to. */
function configFor(folder: string, file: string): Pick<ts.ParsedCommandLine, "options" | "fileNames"> {
  const read = (path: string): ts.ParsedCommandLine =>
    ts.parseJsonConfigFileContent(ts.readConfigFile(path, ts.sys.readFile).config ?? {}, ts.sys, dirname(path), undefined, path);
  const path = ["tsconfig.json", "jsconfig.json"].map((name) => resolve(folder, name)).find(ts.sys.fileExists);
  if (!path) return { options: {}, fileNames: [] };
  const main = read(path);
  const referred = (main.projectReferences ?? []).map((reference) => read(ts.resolveProjectReferencePath(reference)));
  return [main, ...referred].find(({ fileNames }) => fileNames.includes(file.replaceAll(sep, "/"))) ?? main;
}
