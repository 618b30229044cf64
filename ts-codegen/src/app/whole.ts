import ts from "typescript";

const WHOLE_SCHEMAS = /^(int|int32|uint32|safeint|integer)$/;
/** Methods of a zod schema that keep its numbers whole. */
const TRANSPARENT =
  /^(optional|nullable|nullish|readonly|describe|meta|brand|refine|min|max|gte?|lte?|(non)?(positive|negative)|length|nonempty)$/;
const MAX_STEPS = 50;

/** Whether the code that declares `property` proves its numbers whole: an integer schema, a length, or `Date.now()`. */
export function isProvablyWhole(property: ts.Symbol, checker: ts.TypeChecker): boolean {
  function isWhole(node: ts.Node | undefined, steps: number): boolean {
    if (!node || steps > MAX_STEPS) return false;
    const follow = (next: ts.Node | undefined): boolean => isWhole(next, steps + 1);
    if (ts.isPropertyAssignment(node)) return follow(node.initializer);
    if (ts.isShorthandPropertyAssignment(node)) return follow(checker.getShorthandAssignmentValueSymbol(node)?.valueDeclaration);
    if (ts.isVariableDeclaration(node)) return (ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const) !== 0 && follow(node.initializer);
    if (ts.isIdentifier(node)) return follow(checker.getSymbolAtLocation(node)?.valueDeclaration);
    if (ts.isPropertyAccessExpression(node))
      return node.name.text === "length" && checker.isArrayLikeType(checker.getTypeAtLocation(node.expression));
    if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;

    const { name, expression: receiver } = node.expression;
    if (name.text === "now") return receiver.getText() === "Date";
    if (name.text === "array") return follow(node.arguments[0] ?? receiver);
    if (name.text === "default") return /^-?\d+$/.test(node.arguments[0]?.getText() ?? "") && follow(receiver);
    return WHOLE_SCHEMAS.test(name.text) || (TRANSPARENT.test(name.text) && follow(receiver));
  }
  const declarations = property.declarations ?? [];
  return declarations.length > 0 && declarations.every((node) => isWhole(node, 0));
}
