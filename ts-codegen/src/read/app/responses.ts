// A Response has no type for its content, so only its code can show that it has none.
import ts from "typescript";
import type { Inspector } from "./inspector.ts";

const REDIRECTS = /^(redirect|redirectDocument|replace|Response\.redirect)$/;

export const isResponse = (type: ts.Type): boolean => ["json", "headers", "redirected"].every((key) => type.getProperty(key));

/** The expressions that a function returns. */
export function resultsOf(node: ts.SignatureDeclaration): ts.Node[] {
  const body = "body" in node ? node.body : undefined;
  if (!body || !ts.isBlock(body)) return body ? [body] : [];
  const nodes: ts.Node[] = [body];
  for (const part of nodes) if (!ts.isFunctionLike(part)) part.forEachChild((child) => void nodes.push(child));
  return nodes.filter(ts.isReturnStatement).flatMap(({ expression }) => expression ?? []);
}

/** Where `handler` makes the Responses that it returns, unless they are redirects, are empty, or have a type. */
export function untypedResponsesOf(handler: ts.Node, inspector: Inspector, isUntyped: (type: ts.Type) => boolean): ts.Node[] {
  const { checker } = inspector;
  const givesOne = (node: ts.Node): boolean => {
    const type = checker.getTypeAtLocation(node);
    return inspector.members([inspector.resultOf(type) ?? checker.getAwaitedType(type) ?? type]).some(isUntyped);
  };
  const definitionOf = (node: ts.Node): ts.Node | undefined => inspector.definitionOf(inspector.symbolOf(node));

  /** The expressions that `node` has its value from. Undefined if it makes a Response itself, or a package does. */
  function sourcesOf(node: ts.Node): ts.Node[] | undefined {
    if (ts.isFunctionLike(node)) return resultsOf(node);
    if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
    if (ts.isBinaryExpression(node)) return [node.left, node.right];
    if (ts.isNewExpression(node)) return /^(null|undefined|["']{2})?$/.test(node.arguments?.[0]?.getText() ?? "") ? [] : undefined;
    if (ts.isCallExpression(node) && REDIRECTS.test(node.expression.getText())) return [];
    if (ts.isCallExpression(node) || ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) {
      const definition = definitionOf(ts.isCallExpression(node) ? node.expression : node);
      return definition && [definition];
    }
    return "expression" in node && node.expression ? [node.expression as ts.Node] : undefined;
  }

  const found: ts.Node[] = [];
  const nodes = new Set([handler]);
  for (const node of nodes) {
    const sources = sourcesOf(node);
    if (!sources) found.push(node);
    for (const source of sources ?? []) if (givesOne(source)) nodes.add(source);
  }
  return found;
}

/** Whether the code that makes a Response shows that it holds JSON. */
export function holdsJson(node: ts.Node, inspector: Inspector): boolean {
  const body = ts.isNewExpression(node) ? node.arguments?.[0] : undefined;
  const made = body && ts.isIdentifier(body) ? inspector.definitionOf(inspector.symbolOf(body)) : body;
  return /^Response\.json\b/.test(node.getText()) || /^JSON\.stringify\b/.test(made?.getText() ?? "");
}
