// Declarations, destructuring and assignments, for the walker.
import ts from "typescript";
import type { Inspector } from "../app/inspector.ts";
import type { SchemaCalls } from "./schemas.ts";
import type { Trace } from "./trace.ts";
import { computedFrom, holdsInput, madeFrom, type Scope, type Value } from "./values.ts";

interface Reader {
  readonly trace: Trace;
  evaluate(node: ts.Node, scope: Scope): Value;
  property(owner: Value, key: string, node: ts.Node): Value;
  keyOf(name: ts.PropertyName, scope: Scope): string | undefined;
}

type Binding = ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement;

/** By the function or the file that declares them. */
const assignedNames = new WeakMap<ts.Node, Set<string>>();

export class Variables {
  constructor(
    private readonly inspector: Inspector,
    private readonly reader: Reader,
    private readonly schemas: SchemaCalls,
  ) {}

  bind(node: Binding, given: Value, scope: Scope): void {
    const typed = !ts.isBindingElement(node) && node.type ? this.schemas.declare(given, node.type) : given;
    const value = !ts.isVariableDeclaration(node) && node.initializer ? this.#withDefault(typed, node.initializer, scope) : typed;
    if (!ts.isIdentifier(node.name)) {
      this.#destructure(node.name, value, scope);
      return;
    }
    const symbol = this.inspector.symbolOf(node.name);
    // The walk goes through a loop only once, so it cannot rely on a constant that changes.
    if (symbol) scope.declare(symbol, value.kind === "constant" && this.isReassigned(symbol) ? computedFrom([value]) : value);
  }

  #withDefault(value: Value, fallback: ts.Expression, scope: Scope): Value {
    this.reader.trace.test(value);
    if (value.kind === "constant" && value.value === undefined) return this.reader.evaluate(fallback, scope);
    return value.kind === "field" ? { ...value, isDefined: true } : value;
  }

  #destructure(pattern: ts.BindingPattern, value: Value, scope: Scope): void {
    const { reader } = this;
    for (const [index, element] of pattern.elements.entries()) {
      if (ts.isOmittedExpression(element)) continue;
      const name = element.propertyName ?? (element.name as ts.Identifier);
      const key = ts.isArrayBindingPattern(pattern) ? String(index) : reader.keyOf(name, scope);
      if (key === undefined) reader.trace.recordEscape(value, "is read with a computed name");
      const isItem = ts.isArrayBindingPattern(pattern) && value.kind === "unknown";
      const part = key === undefined || isItem ? madeFrom([value]) : element.dotDotDotToken ? value : reader.property(value, key, element);
      this.bind(element, part, scope);
    }
  }

  assign(target: ts.Expression, value: Value, scope: Scope): Value {
    const { trace } = this.reader;
    const merged = (old: Value | undefined): Value => trace.either(old ?? computedFrom([]), value);
    const symbol = ts.isIdentifier(target) ? this.inspector.symbolOf(target) : undefined;
    const old = symbol && scope.get(symbol);
    if (symbol && old && scope.assign(symbol, holdsInput(old) ? merged(old) : value.kind === "constant" ? merged(old) : value))
      return value;

    const isMember = ts.isPropertyAccessExpression(target) || ts.isElementAccessExpression(target);
    const owner = isMember ? this.reader.evaluate(target.expression, scope) : undefined;
    if (owner?.kind === "object" && ts.isPropertyAccessExpression(target)) {
      owner.properties.set(target.name.text, merged(owner.properties.get(target.name.text)));
    } else {
      trace.recordEscape(value, "is stored");
      if (owner?.kind === "object") owner.spreads.push(madeFrom([value]));
    }
    return value;
  }

  isReassigned({ name, valueDeclaration: node }: ts.Symbol): boolean {
    if (!node || ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const) return false;
    const owner = ts.findAncestor(node, ts.isFunctionLike) ?? node.getSourceFile();
    const names = assignedNames.get(owner) ?? namesAssignedIn(owner);
    assignedNames.set(owner, names);
    return names.has(name);
  }
}

function namesAssignedIn(owner: ts.Node): Set<string> {
  const names = new Set<string>();
  const nodes = [owner];
  for (const node of nodes) {
    if (ts.isBinaryExpression(node) && /^[^=!<>]*=$/.test(node.operatorToken.getText())) names.add(node.left.getText());
    if (ts.isPostfixUnaryExpression(node) || (ts.isPrefixUnaryExpression(node) && /^(\+\+|--)/.test(node.getText())))
      names.add(node.operand.getText());
    node.forEachChild((child) => void nodes.push(child));
  }
  return names;
}
