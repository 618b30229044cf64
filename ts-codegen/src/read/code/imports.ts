import ts from "typescript";
import type { Inspector } from "../app/inspector.ts";

/** A package's export. `name` goes on through its members, as `Honeypot.check` does for a method of an instance. */
export interface Import {
  module: string;
  name: string;
}

/** What `node` is in a package, through the app's own re-exports and constants. It needs no types, so the package may be missing. */
export function importOf(node: ts.Node, inspector: Inspector, seen = new Set<ts.Node>()): Import | undefined {
  if (seen.has(node)) return undefined;
  seen.add(node);
  if (ts.isCallExpression(node) || ts.isNewExpression(node) || ts.isAwaitExpression(node))
    return importOf(node.expression, inspector, seen);
  if (ts.isPropertyAccessExpression(node)) {
    const owner = importOf(node.expression, inspector, seen);
    return owner && { module: owner.module, name: owner.name ? `${owner.name}.${node.name.text}` : node.name.text };
  }
  if (!ts.isIdentifier(node)) return undefined;
  const definition = inspector.definitionOf(inspector.symbolOf(node));
  if (definition) return importOf(definition, inspector, seen);

  let found: Import | undefined;
  let symbol = inspector.checker.getSymbolAtLocation(node);
  for (let hops = 0; symbol && symbol.flags & ts.SymbolFlags.Alias && hops < 10; hops++) {
    const alias = symbol.declarations?.[0];
    if (!alias || !inspector.isAppCode(alias)) break;
    const statement = ts.findAncestor(alias, (parent) => ts.isImportDeclaration(parent) || ts.isExportDeclaration(parent));
    const module = (statement as ts.ImportDeclaration | undefined)?.moduleSpecifier;
    const isNamed = ts.isImportSpecifier(alias) || ts.isExportSpecifier(alias);
    if (module && ts.isStringLiteral(module)) found = { module: module.text, name: isNamed ? (alias.propertyName ?? alias.name).text : "" };
    symbol = inspector.checker.getImmediateAliasedSymbol(symbol);
  }
  const declaration = symbol?.declarations?.[0];
  if (declaration && inspector.isAppCode(declaration)) return undefined;
  // `export * from` leaves no alias on the way, so then the declaration's folder names the package.
  const folder = /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(declaration?.getSourceFile().fileName ?? "")?.[1];
  return found && folder && /^[.~#]|^@\//.test(found.module) ? { ...found, module: folder } : found;
}
