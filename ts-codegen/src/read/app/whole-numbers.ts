import ts from "typescript";

const WHOLE_SCHEMAS = /^(int|int32|uint32|safeint|integer)$/;
/** Methods of a zod schema that keep its numbers whole. */
const TRANSPARENT =
  /^(optional|nullable|nullish|readonly|describe|meta|brand|refine|min|max|gte?|lte?|(non)?(positive|negative)|length|nonempty)$/;
const WHOLE_FUNCTIONS = /^(Date\.now|Math\.(floor|ceil|round|trunc))$/;
/** With whole numbers on both sides, these give one. */
const WHOLE_OPERATORS = ["+", "-", "*", "??", "||"];
const MAX_STEPS = 500;

/** Whether the code that declares `property` proves its numbers whole: an integer schema, a length, a rounding, or a sum of such. */
export function isProvablyWhole(property: ts.Symbol, checker: ts.TypeChecker): boolean {
  let steps = 0;
  function isWhole(node: ts.Node | undefined): boolean {
    if (!node || ++steps > MAX_STEPS) return false;
    if (ts.isPropertyAssignment(node)) return isWhole(node.initializer);
    if (ts.isShorthandPropertyAssignment(node)) return isWhole(checker.getShorthandAssignmentValueSymbol(node)?.valueDeclaration);
    if (ts.isVariableDeclaration(node)) return (ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const) !== 0 && isWhole(node.initializer);
    if (ts.isIdentifier(node)) return isWhole(checker.getSymbolAtLocation(node)?.valueDeclaration);
    if (ts.isParenthesizedExpression(node)) return isWhole(node.expression);
    const operands = ts.isConditionalExpression(node) ? [node.whenTrue, node.whenFalse] : operandsOf(node);
    // A literal alone proves nothing, as the next edit may give it a fraction.
    const computed = operands.filter((operand) => !/^-?\d+$/.test(operand.getText()));
    if (operands.length > 0) return computed.length > 0 && computed.every(isWhole);
    if (ts.isPropertyAccessExpression(node))
      return node.name.text === "length" && checker.isArrayLikeType(checker.getTypeAtLocation(node.expression));
    if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;

    const { name, expression: receiver } = node.expression;
    if (WHOLE_FUNCTIONS.test(node.expression.getText())) return true;
    if (name.text === "array") return isWhole(node.arguments[0] ?? receiver);
    if (name.text === "default") return /^-?\d+$/.test(node.arguments[0]?.getText() ?? "") && isWhole(receiver);
    return WHOLE_SCHEMAS.test(name.text) || (TRANSPARENT.test(name.text) && isWhole(receiver));
  }
  const declarations = property.declarations ?? [];
  return declarations.length > 0 && declarations.every(isWhole);
}

const operandsOf = (node: ts.Node): ts.Node[] =>
  ts.isBinaryExpression(node) && WHOLE_OPERATORS.includes(node.operatorToken.getText()) ? [node.left, node.right] : [];
