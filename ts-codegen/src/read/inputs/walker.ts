// Follows the request through a handler and the app's own functions, without running any of them.
import ts from "typescript";
import type { Inspector } from "../app/inspector.ts";
import { importOf } from "../code/imports.ts";
import { isAssertion, isResponseMaker } from "../code/syntax.ts";
import { type Library, libraryOf } from "./libraries.ts";
import { chosenBy, combine, convert, eitherOperand, isEqual, not, operate, shortCircuits } from "./operators.ts";
import { objectsOf, SchemaCalls } from "./schemas.ts";
import { choose, type Evaluator, Frame, maybe, refuse } from "./statements.ts";
import { calleeName, type Trace } from "./trace.ts";
import type { Value, ValueOf } from "./values.ts";
import {
  computedFrom,
  constant,
  contentsOf,
  holdsInput,
  isNullish,
  madeFrom,
  objectOf,
  readsIn,
  Scope,
  textOf,
  truthOf,
  UNKNOWN,
  wholeSourceIn,
} from "./values.ts";
import { Variables } from "./variables.ts";
import { callOnInput, callWithInput, propertyOfInput } from "./web-apis.ts";

const { SyntaxKind } = ts;

// Past these limits, the walk stops and records that the data escapes.
const MAX_CALL_DEPTH = 12;
const MAX_CALLS = 2000;
const MAX_NESTING = 300;

const KEYWORDS = new Map([
  [SyntaxKind.TrueKeyword, constant(true)],
  [SyntaxKind.FalseKeyword, constant(false)],
  [SyntaxKind.NullKeyword, constant(null)],
]);
const SHORT_CIRCUITS = [SyntaxKind.AmpersandAmpersandToken, SyntaxKind.BarBarToken, SyntaxKind.QuestionQuestionToken];

export class Walker implements Evaluator {
  isReachable = true;
  readonly #schemas: SchemaCalls;
  readonly #variables: Variables;
  readonly #moduleScope = new Scope();
  readonly #callStack: ts.Node[] = [];
  #calls = 0;
  #nesting = 0;

  constructor(
    private readonly inspector: Inspector,
    readonly trace: Trace,
  ) {
    this.#schemas = new SchemaCalls(inspector, trace);
    this.#variables = new Variables(inspector, this, this.#schemas);
  }

  /** Calls the loader or action that `symbol` names. */
  walk(symbol: ts.Symbol): void {
    const args = objectOf({ request: { kind: "request" }, url: { kind: "url" } });
    const handler = this.#definedValue(symbol, this.#moduleScope);
    const wrapper = handler.kind === "unknown" && handler.node && ts.isCallExpression(handler.node) ? handler.node : undefined;
    if (!contentsOf(handler).some(({ kind }) => kind === "function")) {
      const reason = `the handler is made by ${wrapper ? calleeName(wrapper.expression) : "a package"}`;
      this.trace.requestEscapes.push({ input: "body", reason, node: wrapper });
    }
    // A package's wrapper usually calls the function that it is given with its own arguments. Middleware is a list.
    const candidates = wrapper ? wrapper.arguments.map((argument) => this.evaluate(argument, this.#moduleScope)) : contentsOf(handler);
    for (const callee of candidates.filter((value) => value.kind === "function")) {
      this.isReachable = true;
      const frame = this.#enter(callee, [args]);
      for (const result of frame?.results ?? []) if (!this.trace.schemas.length) this.trace.recordEscape(result, "is returned");
      this.trace.succeeds ||= frame?.succeeds ?? false;
    }
  }

  declare(node: ts.VariableDeclaration, value: Value, scope: Scope): void {
    this.#variables.bind(node, value, scope);
  }

  isEqual(left: Value, right: Value): Value {
    return isEqual(left, right, this.trace);
  }

  evaluate(node: ts.Node, scope: Scope): Value {
    if (this.#nesting > MAX_NESTING) {
      this.trace.escapes.push({ input: "body", reason: "the code nests too deeply to follow" });
      return UNKNOWN;
    }
    this.#nesting++;
    const value = this.#valueOf(node, scope);
    this.#nesting--;
    this.trace.at = node;
    this.trace.noteValue(node, value);
    return value.kind === "unknown" && !value.node ? { ...value, node } : value;
  }

  #valueOf(node: ts.Node, scope: Scope): Value {
    if (ts.isStringLiteralLike(node)) return constant(node.text);
    if (ts.isNumericLiteral(node)) return constant(Number(node.text));
    if (ts.isIdentifier(node)) return node.text === "undefined" ? constant(undefined) : this.#variable(node, scope);
    if (ts.isAssertionExpression(node)) return this.#schemas.declare(this.evaluate(node.expression, scope), node.type);
    if (isTransparent(node)) {
      const value = this.evaluate(node.expression, scope);
      // What a package gives later is a server's or a database's answer, and not the data in another form.
      return ts.isAwaitExpression(node) && value.kind === "unknown" ? { ...value, madeFrom: undefined } : value;
    }
    if (ts.isArrowFunction(node) || ts.isFunctionExpression(node) || ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node)) {
      return { kind: "function", node, scope };
    }
    if (ts.isObjectLiteralExpression(node)) return this.#object(node, scope);
    if (ts.isArrayLiteralExpression(node)) return this.#array(node, scope);
    if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) {
      return this.#member(this.evaluate(node.expression, scope), node, scope);
    }
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) return this.#call(node, scope);
    if (ts.isBinaryExpression(node)) return this.#binary(node, scope);
    if (ts.isConditionalExpression(node)) return this.#conditional(node, scope);
    if (ts.isPrefixUnaryExpression(node) || ts.isTypeOfExpression(node)) return this.#unary(node, scope);
    const parts: Value[] = [];
    node.forEachChild((child) => {
      if (!ts.isTypeNode(child)) parts.push(this.evaluate(child, scope));
    });
    return KEYWORDS.get(node.kind) ?? combine(parts, this.trace);
  }

  #variable(node: ts.Identifier, scope: Scope): Value {
    const symbol = this.inspector.symbolOf(node);
    return (symbol && (scope.get(symbol) ?? this.#definedValue(symbol, scope))) ?? UNKNOWN;
  }

  /** The value of a function that is declared anywhere, or of a module's constant. */
  #definedValue(symbol: ts.Symbol, scope: Scope): Value {
    const known = this.#moduleScope.get(symbol);
    const definition = this.inspector.definitionOf(symbol);
    if (known || !definition) return known ?? UNKNOWN;
    const isLocal = ts.findAncestor(definition.parent, ts.isFunctionLike) !== undefined;
    if (ts.isFunctionLike(definition)) return this.evaluate(definition, isLocal ? scope : this.#moduleScope);
    if (isLocal || this.#variables.isReassigned(symbol)) return UNKNOWN;

    // A constant may refer to itself. Most calls build a schema or a client, which there is no need to walk.
    this.#moduleScope.declare(symbol, UNKNOWN);
    const isCall = ts.isCallExpression(definition) && definition.expression.getText() !== "Object.freeze";
    const makesFunction = isCall && this.inspector.isFunction(this.inspector.checker.getTypeOfSymbol(symbol));
    const value = isCall && !makesFunction ? computedFrom([], definition) : this.evaluate(definition, this.#moduleScope);
    this.#moduleScope.declare(symbol, value);
    return value;
  }

  #object(node: ts.ObjectLiteralExpression, scope: Scope): Value {
    const object: Value = { kind: "object", properties: new Map(), spreads: [], node };
    for (const property of node.properties) {
      if (ts.isSpreadAssignment(property)) {
        const spread = this.evaluate(property.expression, scope);
        if (spread.kind === "object") for (const [key, value] of spread.properties) object.properties.set(key, value);
        object.spreads.push(...(spread.kind === "object" ? spread.spreads : [spread]));
        continue;
      }
      const written = ts.isPropertyAssignment(property) ? property.initializer : property;
      const value = this.evaluate(ts.isShorthandPropertyAssignment(written) ? written.name : written, scope);
      const key = this.keyOf(property.name, scope);
      if (key === undefined) object.spreads.push(combine([value], this.trace));
      else object.properties.set(key, value);
    }
    return object;
  }

  #array(node: ts.ArrayLiteralExpression, scope: Scope): Value {
    const items = node.elements.map((element, index) => [String(index), this.evaluate(element, scope)] as const);
    return { kind: "object", properties: new Map(items), spreads: [], node };
  }

  keyOf(name: ts.PropertyName, scope: Scope): string | undefined {
    return ts.isComputedPropertyName(name) ? textOf(this.evaluate(name.expression, scope)) : name.text;
  }

  #member(owner: Value, node: ts.PropertyAccessExpression | ts.ElementAccessExpression, scope: Scope): Value {
    if (node.questionDotToken) this.trace.test(owner);
    if (isNullish(owner)) return this.#memberOfNothing(owner, node);
    if (ts.isElementAccessExpression(node)) return this.#element(owner, this.evaluate(node.argumentExpression, scope), node);
    if (owner.kind !== "unknown") return this.property(owner, node.name.text, node);

    const symbol = this.inspector.memberOf(node);
    const value = symbol ? this.#definedValue(symbol, this.#moduleScope) : UNKNOWN;
    return value === UNKNOWN ? computedFrom([owner]) : value;
  }

  #memberOfNothing(owner: Value, node: ts.Node): Value {
    if (!ts.isOptionalChain(node)) refuse(this.trace, owner);
    return constant(undefined, readsIn(owner));
  }

  #element(owner: Value, key: Value, node: ts.Node): Value {
    // `handlers[intent]` compares the intent with each key.
    if (owner.kind === "object" && key.kind === "field") for (const name of owner.properties.keys()) this.isEqual(key, constant(name));
    if (key.kind !== "constant") {
      for (const part of [owner, key]) this.trace.recordEscape(part, "is read with a computed name");
      return computedFrom([owner, key]);
    }
    const isMissing = owner.kind === "object" && key.from.length > 0 && !owner.properties.has(String(key.value));
    return isMissing ? constant(undefined, key.from) : this.property(owner, String(key.value), node);
  }

  property(owner: Value, key: string, node: ts.Node): Value {
    if (owner.kind !== "object") return propertyOfInput(owner, key, node, this.trace) ?? computedFrom([owner]);
    const spread = owner.spreads.find(holdsInput);
    return owner.properties.get(key) ?? (spread ? this.property(spread, key, node) : UNKNOWN);
  }

  #unary(node: ts.PrefixUnaryExpression | ts.TypeOfExpression, scope: Scope): Value {
    const { trace } = this;
    if (ts.isTypeOfExpression(node)) {
      const value = this.evaluate(node.expression, scope);
      trace.test(value);
      const other = ts.isBinaryExpression(node.parent) ? node.parent.right : node;
      if (value.kind === "field" && ts.isStringLiteral(other)) value.read.typeName ??= other.text;
      return value.kind === "constant" ? constant(typeof value.value, value.from) : computedFrom([value]);
    }
    const value = this.evaluate(node.operand, scope);
    if (node.operator === SyntaxKind.PlusToken) return convert("Number", [value], trace) ?? UNKNOWN;
    if (node.operator !== SyntaxKind.ExclamationToken) return combine([value], trace);
    if (ts.isPrefixUnaryExpression(node.parent)) trace.use(value, "presence");
    return not(value, trace);
  }

  #binary(node: ts.BinaryExpression, scope: Scope): Value {
    const { trace } = this;
    const operator = node.operatorToken.kind;
    if (operator >= SyntaxKind.FirstAssignment && operator <= SyntaxKind.LastAssignment) {
      return this.#variables.assign(node.left, this.evaluate(node.right, scope), scope);
    }
    const left = this.evaluate(node.left, scope);
    if (SHORT_CIRCUITS.includes(operator)) {
      trace.test(left);
      const isLeft = shortCircuits(operator, left);
      if (isLeft !== undefined) return isLeft ? left : chosenBy(this.evaluate(node.right, scope), left);
      return eitherOperand(
        operator,
        left,
        this.#runConditionally(() => this.evaluate(node.right, scope)),
        trace,
      );
    }
    const right = this.evaluate(node.right, scope);
    const text = ts.tokenToString(operator) ?? "";
    if (!/^[=!]==?$/.test(text)) return operate(node, left, right, trace);
    const equality = isEqual(left, right, trace, text.length === 2);
    return text.startsWith("!") ? not(equality, trace) : equality;
  }

  #conditional({ condition, whenTrue, whenFalse }: ts.ConditionalExpression, scope: Scope): Value {
    const results: Value[] = [];
    const [first, second] = [whenTrue, whenFalse].map((node) => ({ node, run: () => results.push(this.evaluate(node, scope)) }));
    const test = this.evaluate(condition, scope);
    choose(this, test, first, second);
    return chosenBy(this.#anyOf(results), test);
  }

  /** Runs code that may not run, unless its `condition` is known to hold. */
  #runConditionally(run: () => Value, condition: Value = UNKNOWN): Value {
    const value = truthOf(condition) ? run() : maybe(this.trace, run);
    this.isReachable = true;
    return value;
  }

  #anyOf(values: Value[]): Value {
    return values.length === 0 ? UNKNOWN : values.reduce((first, second) => this.trace.either(first, second));
  }

  #call(node: ts.CallExpression | ts.NewExpression, scope: Scope): Value {
    const target = node.expression;
    const method = ts.isPropertyAccessExpression(target) ? target : undefined;
    const receiver = this.evaluate(method?.expression ?? target, scope);
    const args = (node.arguments ?? []).map((argument) => this.evaluate(argument, scope));
    if (method?.questionDotToken) this.trace.test(receiver);
    if (isNullish(receiver)) return this.#memberOfNothing(receiver, node);

    const isOwn = receiver.kind === "object" || receiver.kind === "unknown";
    const callee = method && isOwn ? this.#member(receiver, method, scope) : receiver;
    if (callee.kind === "function" && (!method || isOwn)) return this.#callWithSchema(callee, args, node);
    this.trace.at = node;
    // A conversion may come through a variable, as in `const parse = Number`.
    const converted = callee.kind === "unknown" && callee.node && convert(callee.node.getText(), args, this.trace);
    const result =
      (converted || this.#callKnown(node, method?.name.text, receiver, args)) ?? this.#callUnknown(node, method ? receiver : UNKNOWN, args);
    return node.typeArguments?.length === 1 ? this.#schemas.declare(result, node.typeArguments[0]) : result;
  }

  /** If the call has both the data and a schema, the schema has the fields, whatever the function does with the two. */
  #callWithSchema(callee: ValueOf<"function">, args: Value[], node: ts.CallExpression | ts.NewExpression): Value {
    const { trace } = this;
    const given = wholeSourceIn(args);
    const schemas = given || args.flatMap(contentsOf).some(({ kind }) => kind === "request") ? this.#schemas.schemasIn(args) : [];
    if (schemas.length !== 1 || objectsOf(schemas[0].given, this.inspector).length === 0) return this.#callAppFunction(callee, args, node);

    const before = { schemas: trace.schemas.length, escapes: trace.escapes.length, bodySource: trace.bodySource };
    trace.dialect = undefined;
    const result = this.#callAppFunction(callee, args, node);
    const inner = trace.schemas.slice(before.schemas);
    const same = inner.find(({ given }) => given === schemas[0].given) ?? inner.at(-1);
    const source = same?.source ?? given ?? (before.bodySource ? undefined : trace.bodySource);
    if (!source) return result;
    trace.escapes.length = before.escapes;
    if (same) trace.schemas.splice(trace.schemas.indexOf(same), 1);
    const parsed = this.#schemas.applyToWhole(schemas[0], source, trace.dialect ?? same?.dialect ?? "plain", node, same?.overridden);
    return contentsOf(result).some(({ kind }) => kind === "parsed") ? result : parsed;
  }

  #callAppFunction(callee: ValueOf<"function">, args: Value[], node: ts.CallExpression | ts.NewExpression): Value {
    const isRelevant = (part: Value): boolean =>
      part.kind === "function" || (part.kind === "constant" && part.from.length > 0) || (part.kind === "unknown" && Boolean(part.madeFrom));
    const mayReachInput =
      callee.scope !== this.#moduleScope ||
      this.#callStack.length === 0 ||
      args.some((value) => holdsInput(value) || contentsOf(value).some(isRelevant));
    const frame = mayReachInput ? this.#enter(callee, args) : undefined;
    if (!frame) return this.#callUnknown(node, UNKNOWN, args);
    const result = this.#anyOf(frame.results);
    // The call's own type says more than the function's, if that is generic.
    return result.kind === "unknown" ? { ...result, from: computedFrom([result, ...args]).from, node } : result;
  }

  /** Undefined if the call is past a limit, or the function is already running. */
  #enter({ node, scope: outer }: ValueOf<"function">, args: Value[]): Frame | undefined {
    if (!node.body || this.#callStack.includes(node) || this.#callStack.length > MAX_CALL_DEPTH || ++this.#calls > MAX_CALLS)
      return undefined;
    const scope = new Scope(outer);
    this.#callStack.push(node);
    for (const [index, parameter] of node.parameters.entries()) {
      const value = parameter.dotDotDotToken ? objectOf(Object.fromEntries(args.slice(index).entries())) : args[index];
      this.#variables.bind(parameter, value ?? UNKNOWN, scope);
    }
    const frame = new Frame(this, scope);
    frame.run(node.body);
    this.#callStack.pop();
    return frame;
  }

  /** A call of JavaScript's, the platform's or a package's, whose meaning the walker knows. */
  #callKnown(node: ts.CallExpression | ts.NewExpression, method: string | undefined, receiver: Value, args: Value[]): Value | undefined {
    const { trace } = this;
    const name = calleeName(node.expression);
    const [first = UNKNOWN] = args;
    if (name === "Promise.all" || name === "Object.freeze") return first;
    if (name.startsWith("console.")) return computedFrom(args);
    if (method === "catch" && holdsInput(receiver)) return receiver;
    if (method === "then" && first.kind === "function") return this.#callAppFunction(first, [receiver], node);
    if (receiver.kind === "field" && receiver.read.isList && node.arguments?.[0])
      return this.#callOnList(receiver, method, first, node.arguments[0]);
    return (
      (method === undefined ? undefined : callOnInput(receiver, method, args, node, trace)) ??
      convert(name, args, trace) ??
      callWithInput(name, args, trace) ??
      this.#callPackage(node, receiver, args)
    );
  }

  #callPackage(node: ts.CallExpression | ts.NewExpression, receiver: Value, args: Value[]): Value | undefined {
    const { trace, inspector } = this;
    if (ts.isExpressionStatement(node.parent) && args.some((value) => readsIn(value).length > 0) && isAssertion(node, inspector)) {
      trace.test(args[0]);
      if (truthOf(args[0]) === false) refuse(trace, args[0]);
      this.isReachable = truthOf(args[0]) !== false;
      return UNKNOWN;
    }
    const data = args.find((value) => holdsInput(value) || wholeSourceIn([value]));
    if (!data) return undefined;
    const imported = importOf(node.expression, inspector);
    const library = libraryOf(imported);
    if (library?.role === "check" || isResponseMaker(imported, node)) return computedFrom(args);
    if (library?.role === "dispatcher") return this.#dispatch(node, args[1]);
    if (library?.role === "uploads") return this.#parseUploads(node, library, args);

    const [schema] = this.#schemas.schemasIn([receiver, ...args.filter((value) => value !== data)]);
    const source = data.kind === "request" ? "form" : wholeSourceIn([data]);
    if (library?.role !== "parser" || !source || (data.kind !== "request" && data.kind !== "entries")) {
      return (schema && this.#schemas.apply(schema, data, node)) ?? (library && computedFrom(args));
    }
    // remix-hook-form leaves the fields as text if it is given `true`.
    const keepsText = library.dialect === "json-fields" && args.some((value) => value.kind === "constant" && value.value === true);
    const record: Value = { kind: "record", source, dialect: keepsText ? "nested" : library.dialect };
    trace.dialect = record.dialect;
    if (data.kind === "request") trace.bodySource = "form";
    if (schema) return this.#schemas.apply(schema, record, node);
    return imported?.name === "parseSubmission" ? objectOf({ payload: record }) : record;
  }

  #dispatch(node: ts.CallExpression | ts.NewExpression, handlers: Value = UNKNOWN): Value | undefined {
    if (handlers.kind !== "object") return undefined;
    const hasNamedHandlers = [...handlers.properties.keys()].some((name) => name !== "default");
    const intent = hasNamedHandlers ? this.trace.read("form", "intent", node, "default") : constant("default");
    this.trace.bodySource = "form";
    const results = [...handlers.properties].flatMap(([name, handler]) => {
      const isChosen = name === "default" && intent.kind !== "constant" ? UNKNOWN : this.isEqual(intent, constant(name));
      if (handler.kind === "function") this.trace.noteValue(handler.node, isChosen);
      const isCalled = handler.kind === "function" && truthOf(isChosen) !== false;
      return isCalled ? [this.#runConditionally(() => this.#anyOf(this.#enter(handler, [])?.results ?? []), isChosen)] : [];
    });
    this.isReachable = results.length > 0;
    return this.#anyOf(results);
  }

  #parseUploads(node: ts.Node, { nameKey, needsMultipart }: Library & { role: "uploads" }, args: Value[]): Value {
    const { trace } = this;
    const upload = objectOf({ [nameKey]: trace.read("upload", "", node, undefined) });
    const handlers = args.slice(1).filter((value) => value.kind === "function");
    for (const handler of handlers) this.#runConditionally(() => this.#anyOf(this.#enter(handler, [upload])?.results ?? []));
    if (args.slice(1).some(({ kind }) => kind !== "object")) trace.uploadsAt = node;
    trace.needsMultipart ||= needsMultipart;
    trace.bodySource = "form";
    return { kind: "entries", source: "form" };
  }

  /** A list from `getAll` stands for its items too. */
  #callOnList(list: Value, method: string | undefined, callback: Value, callbackNode: ts.Node): Value | undefined {
    if (method !== "map" && method !== "filter" && method !== "forEach") return undefined;
    const apply = (): Value | undefined =>
      callback.kind === "function"
        ? this.#anyOf(this.#enter(callback, [list])?.results ?? [])
        : convert(callbackNode.getText(), [list], this.trace);
    if (method === "filter" && callback.kind !== "function") return list;
    const mapped = this.#runConditionally(() => apply() ?? combine([list], this.trace));
    return method === "filter" ? list : mapped;
  }

  #callUnknown(node: ts.CallExpression | ts.NewExpression, receiver: Value, args: Value[]): Value {
    const name = calleeName(node.expression);
    this.trace.at = node;
    this.trace.recordEscape(receiver, `is read with ${name}`);
    for (const value of args) this.trace.recordEscape(value, `is given to ${name}`);
    // A callback may use the request's data that it closes over.
    const callbacks = args.flatMap(contentsOf).filter((part) => part.kind === "function" && part.scope !== this.#moduleScope);
    for (const callback of callbacks as ValueOf<"function">[]) {
      const result = this.#runConditionally(() => this.#anyOf(this.#enter(callback, [madeFrom([receiver])])?.results ?? []));
      this.trace.recordEscape(result, `is given to ${name}`);
    }
    return madeFrom([receiver, ...args]);
  }
}

type Transparent = ts.ParenthesizedExpression | ts.AwaitExpression | ts.NonNullExpression | ts.SatisfiesExpression;

const isTransparent = (node: ts.Node): node is Transparent =>
  ts.isParenthesizedExpression(node) || ts.isAwaitExpression(node) || ts.isNonNullExpression(node) || ts.isSatisfiesExpression(node);
