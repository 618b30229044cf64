// What a schema checks beyond a type, in a form that a contract can hold and compare.
import { createHash } from "node:crypto";
import ts from "typescript";
import type { Inspector } from "../app/inspector.ts";
import { resultsOf } from "../app/responses.ts";
import { importOf } from "./imports.ts";
import { childrenOf } from "./syntax.ts";

/** These calls say what a type says too, or change no value that is accepted. Every other call is a rule. */
const SHAPE_CALLS = new Set(
  `any array bigint boolean brand catch date default describe discriminatedUnion enum exactOptional extend fallback file instance instanceof
  int intersect intersection lazy literal looseObject merge meta nativeEnum nullable nullish number object omit optional or and partial
  passthrough pick picklist pipe prefault readonly record required safeExtend string stringbool strip type union unknown variant
  checkbox formData json numeric repeatable repeatableOfType text`.split(/\s+/),
);
/** Their arguments are values, which are no schemas. */
const VALUE_CALLS =
  /^(catch|default|prefault|describe|meta|enum|nativeEnum|picklist|literal|instanceof|instance|omit|pick|partial|required)$/;
/** Their first argument is what is checked, and any other is a message. */
const CALLS_WITH_ONE_ARGUMENT = /^(min|max|gte?|lte?|length|regex|refine|superRefine|check|multipleOf|(min|max)(Length|Value|Size))$/;
const CALLS_WITH_ONLY_A_MESSAGE = /^(email|url|uuid|cuid2?|nonempty|nonEmpty|(non)?(positive|negative)|integer)$/;

/** In zod these are methods that take the value. In valibot they take it after the schema. */
const FALLBACK_ARGUMENT = new Set(["default", "prefault", "catch", "optional", "nullish", "exactOptional", "fallback"]);
/** Their options say which texts are true. */
const SPELLING_CALLS = /^(stringbool|checkbox)$/;

function addRule(code: SchemaCode, rule: string, source: string): void {
  code.rules.push(rule);
  code.codeOfRules[rule] = source;
}

const hashOf = (text: string): string => `#${createHash("sha256").update(text).digest("hex").slice(0, 8)}`;

export interface SchemaCode {
  /** Every call that builds it, such as `coerce.number` and `optional`, with its arguments. */
  calls: Map<string, readonly ts.Expression[]>;
  rules: string[];
  codeOfRules: Record<string, string>;
  /** The packages that its calls come from. */
  modules: Set<string>;
  /** What it takes for a missing value. */
  fallback?: ts.Expression;
}

export class Rules {
  readonly #tokens = new Map<ts.Node, { text: string; definitions: ts.Node[] }>();

  constructor(private readonly inspector: Inspector) {}

  /** Leaves out the fields of an object, which each have their own. */
  ofSchema(nodes: readonly ts.Node[]): SchemaCode {
    const code: SchemaCode = { calls: new Map(), rules: [], codeOfRules: {}, modules: new Set() };
    const parts = new Set(nodes);
    for (const node of parts) for (const inner of this.#readPart(node, code)) parts.add(inner);
    // ArkType writes its schemas as text.
    for (const node of nodes)
      if (ts.isStringLiteralLike(node) && /[^\w\s?|'[\]]/.test(node.text)) addRule(code, this.hash(node), node.text);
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
      if (node.arguments.length > 0) addRule(code, `with(${this.hash(...node.arguments)})`, node.getText());
      return [...own, ...node.arguments];
    }
    const receiver = ts.isPropertyAccessExpression(callee) ? [callee.expression] : [];
    const imported = importOf(callee, this.inspector);
    const name = ts.isPropertyAccessExpression(callee) ? callee.name.text : (imported?.name ?? callee.getText());
    const group = receiver
      .map((owner) => (ts.isPropertyAccessExpression(owner) ? owner.name.text : ""))
      .find((text) => /^(coerce|iso)$/.test(text));
    const text = `${name}(${node.arguments.map((argument) => argument.getText()).join(", ")})`;
    if (imported) code.modules.add(imported.module);
    code.calls.set(group ? `${group}.${name}` : name, node.arguments);
    const fallback = FALLBACK_ARGUMENT.has(name)
      ? node.arguments.at(receiver.length > 0 && imported?.module !== "valibot" ? 0 : 1)
      : undefined;
    code.fallback ??= fallback;
    if (fallback) addRule(code, `${name === "catch" || name === "fallback" ? "catch" : "default"}(${this.hash(fallback)})`, text);
    const isShape = SHAPE_CALLS.has(name) && group !== "iso" && !(SPELLING_CALLS.test(name) && node.arguments.length > 0);
    if (!isShape) addRule(code, this.#ruleText(name, node.arguments), text);
    const schemas = SHAPE_CALLS.has(name) ? node.arguments : node.arguments.filter((argument) => !ts.isFunctionLike(argument));
    return [...receiver, ...(VALUE_CALLS.test(name) || CALLS_WITH_ONE_ARGUMENT.test(name) ? [] : schemas)];
  }

  #ruleText(name: string, args: readonly ts.Expression[]): string {
    const checked = CALLS_WITH_ONLY_A_MESSAGE.test(name) ? [] : CALLS_WITH_ONE_ARGUMENT.test(name) ? args.slice(0, 1) : args;
    const texts = checked.map((argument) => {
      const type = this.inspector.checker.getTypeAtLocation(argument);
      return type.isNumberLiteral() ? String(type.value) : this.hash(argument);
    });
    return `${name.replace(/\W/g, "").slice(0, 40)}(${texts.slice(0, 4).join(", ")})`;
  }

  /** It covers the app's constants and functions that `nodes` use, but neither their names, comments nor formatting. */
  hash(...nodes: ts.Node[]): string {
    const parts = new Set(nodes);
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
    const variables: ts.Symbol[] = [];
    for (let node = waiting.pop(); node; node = waiting.pop()) {
      if (ts.isTypeNode(node) && node.kind !== ts.SyntaxKind.NullKeyword) continue;
      // Kinds go by name, as their numbers change with the compiler's version.
      if (ts.isIdentifier(node)) words.push(this.#wordOf(node, variables, definitions));
      else if (ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node)) words.push(node.text);
      else if (!ts.isParenthesizedExpression(node)) words.push(ts.tokenToString(operatorOf(node)) ?? ts.SyntaxKind[node.kind]);
      waiting.push(...childrenOf(node).reverse());
    }
    const tokens = { text: words.join(" "), definitions };
    this.#tokens.set(root, tokens);
    return tokens;
  }

  /** The app's own variables and functions go by the order in which they appear, so that renaming one changes nothing. */
  #wordOf(node: ts.Identifier, variables: ts.Symbol[], definitions: ts.Node[]): string {
    const { parent } = node;
    const isKey =
      (ts.isPropertyAssignment(parent) && parent.name === node) || (ts.isBindingElement(parent) && parent.propertyName === node);
    const symbol = isKey ? undefined : this.inspector.symbolOf(node);
    // Do not follow a variable whose value is awaited: that is data, not a part of the rule.
    const definition = this.inspector.definitionOf(symbol);
    const isOwner =
      ts.isPropertyAccessExpression(parent) && parent.expression === node && definition && ts.isObjectLiteralExpression(definition);
    if (definition && !isOwner && (ts.isFunctionLike(definition) || !/\bawait\b/.test(definition.getText()))) definitions.push(definition);
    const declaration = symbol?.valueDeclaration;
    const isOwn =
      symbol && symbol.flags & (ts.SymbolFlags.Variable | ts.SymbolFlags.Function) && declaration && this.inspector.isAppCode(declaration);
    if (!isOwn) return node.text;
    if (!variables.includes(symbol)) variables.push(symbol);
    const key = ts.isBindingElement(declaration) ? (declaration.propertyName ?? declaration.name).getText() : "";
    return `${variables.indexOf(symbol)}${key}`;
  }

  #definitionsOf(node: ts.Node): ts.Node[] {
    const definition = this.inspector.definitionOf(this.inspector.symbolOf(node));
    return definition ? [definition] : [];
  }
}

const operatorOf = (node: ts.Node): ts.SyntaxKind =>
  ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node) ? node.operator : node.kind;
