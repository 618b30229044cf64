import ts from "typescript";
import type { Inspector } from "../app/inspector.ts";
import type { Import } from "./imports.ts";

export function childrenOf(node: ts.Node): ts.Node[] {
  const children: ts.Node[] = [];
  node.forEachChild((child) => void children.push(child));
  return children;
}

/** A status from 400 to 499 that `node` gives as the property `status`, or as the second argument of a call. */
export function errorStatusIn(node: ts.Node): string | undefined {
  const nodes = [node];
  for (const part of nodes) {
    const { parent } = part;
    const isStatus = ts.isPropertyAssignment(parent)
      ? parent.name.getText() === "status"
      : ts.isCallExpression(parent) && parent.arguments[1] === part;
    if (isStatus && ts.isNumericLiteral(part) && /^4\d\d$/.test(part.text)) return part.text;
    if (!ts.isFunctionLike(part)) nodes.push(...childrenOf(part));
  }
}

/** Whether the callee is declared as `asserts condition`. */
export function isAssertion(call: ts.CallExpression | ts.NewExpression, { checker }: Inspector): boolean {
  const signatures = checker.getTypeAtLocation(call.expression).getCallSignatures();
  return signatures.some((signature) => {
    const predicate = checker.getTypePredicateOfSignature(signature);
    return predicate?.kind === ts.TypePredicateKind.AssertsIdentifier && predicate.parameterIndex === 0 && !predicate.type;
  });
}

/** Whether the call only makes the answer, as the router's `data` and `redirect` do. */
export function isResponseMaker(imported: Import | undefined, call: ts.CallExpression | ts.NewExpression): boolean {
  if (!imported) return /^Response(\.json|\.redirect)?$/.test(call.expression.getText());
  return /^react-router|^@remix-run\//.test(imported.module) && /^(data|json|defer|redirect|redirectDocument|replace)$/.test(imported.name);
}
