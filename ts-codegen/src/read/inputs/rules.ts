// What a schema or a condition checks beyond a type, in a form that a contract can hold and compare.
import { createHash } from "node:crypto";
import ts from "typescript";
import type { Inspector } from "../app/inspector.ts";
import { resultsOf } from "../app/responses.ts";

/** These calls say what a type says too, or change no value that is accepted. Every other call is a rule. */
const SHAPE_CALLS = new Set(
  `any array bigint boolean brand catch date default describe discriminatedUnion enum exactOptional extend fallback file instance instanceof
  int intersect intersection lazy literal looseObject merge meta nativeEnum nullable nullish number object omit optional or and partial
  passthrough pick picklist pipe prefault readonly record required safeExtend string stringbool strip type union unknown variant`.split(
    /\s+/,
  ),
);
/** Their arguments are values, which are no schemas. */
const VALUE_CALLS =
  /^(catch|default|prefault|describe|meta|enum|nativeEnum|picklist|literal|instanceof|instance|omit|pick|partial|required)$/;
/** Their first argument is what is checked, and any other is a message. */
const CALLS_WITH_ONE_ARGUMENT = /^(min|max|gte?|lte?|length|regex|refine|superRefine|check|multipleOf|(min|max)(Length|Value|Size))$/;
const CALLS_WITH_ONLY_A_MESSAGE = /^(email|url|uuid|cuid2?|nonempty|nonEmpty|(non)?(positive|negative)|integer)$/;

const hashOf = (text: string): string => `#${createHash("sha256").update(text).digest("hex").slice(0, 8)}`;

export interface SchemaCode {
  /** Every call that builds it, such as `coerce.number` and `optional`, with its arguments. */
  calls: Map<string, readonly ts.Expression[]>;
  rules: string[];
}

export class Rules {
  readonly #tokens = new Map<ts.Node, { text: string; definitions: ts.Node[] }>();

  constructor(private readonly inspector: Inspector) {}

  ofGuard(condition: ts.Node): string {
    return `if ${this.#hash(condition)}`;
  }

  /** Stores only a hash of the text, which may be a secret. */
  ofComparison(text: string): string {
    return `equals ${hashOf(text)}`;
  }

  /** Leaves out the fields of an object, which each have their own. */
  ofSchema(nodes: readonly ts.Node[]): SchemaCode {
    const code: SchemaCode = { calls: new Map(), rules: [] };
    const parts = new Set(nodes);
    for (const node of parts) for (const inner of this.#readPart(node, code)) parts.add(inner);
    // ArkType writes its schemas as text.
    for (const node of nodes) if (ts.isStringLiteralLike(node) && /[^\w\s?|'[\]]/.test(node.text)) code.rules.push(this.#hash(node));
    return { ...code, rules: [...new Set(code.rules)].sort() };
  }

  /** Notes what `node` adds to a schema, and returns the parts of the schema that it builds on. */
  #readPart(node: ts.Node, code: SchemaCode): readonly ts.Node[] {
    if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) return this.#definitionsOf(node);
    if (ts.isArrayLiteralExpression(node)) return node.elements;
    if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
    if (ts.isFunctionLike(node)) return resultsOf(node);
    if (!ts.isCallExpression(node)) return "expression" in node && node.expression ? [node.expression as ts.Node] : [];

    const callee = node.expression;
    const own = this.#definitionsOf(callee).filter(ts.isFunctionLike);
    if (own.length > 0) {
      if (node.arguments.length > 0) code.rules.push(this.#hash(node));
      return [...own, ...node.arguments];
    }
    const receiver = ts.isPropertyAccessExpression(callee) ? [callee.expression] : [];
    const name = ts.isPropertyAccessExpression(callee) ? callee.name.text : callee.getText();
    const isCoercion = receiver.some((owner) => ts.isPropertyAccessExpression(owner) && owner.name.text === "coerce");
    code.calls.set(isCoercion ? `coerce.${name}` : name, node.arguments);
    if (!SHAPE_CALLS.has(name)) code.rules.push(this.#ruleText(name, node.arguments));
    const schemas = SHAPE_CALLS.has(name) ? node.arguments : node.arguments.filter((argument) => !ts.isFunctionLike(argument));
    return [...receiver, ...(VALUE_CALLS.test(name) || CALLS_WITH_ONE_ARGUMENT.test(name) ? [] : schemas)];
  }

  #ruleText(name: string, args: readonly ts.Expression[]): string {
    const checked = CALLS_WITH_ONLY_A_MESSAGE.test(name) ? [] : CALLS_WITH_ONE_ARGUMENT.test(name) ? args.slice(0, 1) : args;
    const texts = checked.map((argument) => {
      const type = this.inspector.checker.getTypeAtLocation(argument);
      return type.isNumberLiteral() ? String(type.value) : this.#hash(argument);
    });
    return `${name.replace(/\W/g, "").slice(0, 40)}(${texts.slice(0, 4).join(", ")})`;
  }

  /** It covers the app's constants and functions that `node` uses, but neither comments nor formatting. */
  #hash(node: ts.Node): string {
    const parts = new Set([node]);
    const texts: string[] = [];
    for (const part of parts) {
      const { text, definitions } = this.#tokensOf(part);
      texts.push(text);
      for (const definition of definitions) parts.add(definition);
    }
    return hashOf(texts.join("\n"));
  }

  #tokensOf(root: ts.Node): { text: string; definitions: ts.Node[] } {
    const known = this.#tokens.get(root);
    if (known) return known;
    const [words, definitions, waiting]: [string[], ts.Node[], ts.Node[]] = [[], [], [root]];
    for (let node = waiting.pop(); node; node = waiting.pop()) {
      if (ts.isTypeNode(node) && node.kind !== ts.SyntaxKind.NullKeyword) continue;
      // Kinds go by name, as their numbers change with the compiler's version.
      if (ts.isIdentifier(node) || ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node)) words.push(node.text);
      else if (!ts.isParenthesizedExpression(node)) words.push(ts.tokenToString(operatorOf(node)) ?? ts.SyntaxKind[node.kind]);
      // Do not follow a variable whose value is awaited: that is data, not a part of the rule.
      if (ts.isIdentifier(node))
        definitions.push(...this.#definitionsOf(node).filter((found) => ts.isFunctionLike(found) || !/\bawait\b/.test(found.getText())));
      const children: ts.Node[] = [];
      node.forEachChild((child) => void children.push(child));
      waiting.push(...children.reverse());
    }
    const tokens = { text: words.join(" "), definitions };
    this.#tokens.set(root, tokens);
    return tokens;
  }

  #definitionsOf(node: ts.Node): ts.Node[] {
    const definition = this.inspector.definitionOf(this.inspector.symbolOf(node));
    return definition ? [definition] : [];
  }
}

const operatorOf = (node: ts.Node): ts.SyntaxKind =>
  ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node) ? node.operator : node.kind;
