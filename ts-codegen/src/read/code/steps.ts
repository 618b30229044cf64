// Lists what a handler does with a request's values, so that the deploy check can tell whether that code has changed.
// Comments, layout, the names of variables and functions, and code that the values do not reach make no difference.
import ts from "typescript";
import type { Escape, Step } from "../../model/model.ts";
import type { Inspector } from "../app/inspector.ts";
import { libraryOf } from "../inputs/libraries.ts";
import type { Trace } from "../inputs/trace.ts";
import { digest, either, type Flow, fixed, joined, OTHER, objectFlow, Reach, Variables } from "./flows.ts";
import { importOf } from "./imports.ts";
import type { Rules } from "./rules.ts";
import { childrenOf, errorStatusIn, isResponseMaker } from "./syntax.ts";

// Past these limits, a function counts by its whole text.
const MAX_CALL_DEPTH = 8;
const MAX_CALLS = 400;
const MAX_NESTING = 400;

const MEMBERS_WITH_DATA = { body: ["formData", "json", "text", "body", "arrayBuffer", "blob"], query: ["searchParams", "search"] };
const MEMBERS_WITH_REQUEST = ["clone", "url", "href"];
const SHORT_CIRCUITS = ["&&", "||", "??"];

type Call = ts.CallExpression | ts.NewExpression;

export class StepReader {
  constructor(
    private readonly inspector: Inspector,
    private readonly rules: Rules,
  ) {}

  /** The steps on the ways that the walks of `paths` have taken. The names and texts that it meets are added to `words`. */
  read(input: Escape["input"], paths: { handler: ts.Symbol; trace: Trace }[], words: Set<string>): Step[] {
    const steps = new Map<string, Step>();
    for (const { handler, trace } of paths) new Run(this.inspector, this.rules, input, trace, steps, words).start(handler);
    return [...steps.values()];
  }
}

class Run {
  readonly #constants = new Variables();
  readonly #stack: { node: ts.Node; results: Flow[]; guard: Flow }[] = [];
  readonly #schemas: Set<ts.Node>;
  /** The tests of the request's values that the code is inside of. */
  #guard: Flow = OTHER;
  #calls = 0;
  #nesting = 0;
  /** Whether the code is only making an error or a log line. */
  #isReporting = false;

  constructor(
    private readonly inspector: Inspector,
    private readonly rules: Rules,
    private readonly input: Escape["input"],
    private readonly trace: Trace,
    private readonly steps: Map<string, Step>,
    private readonly words: Set<string>,
  ) {
    // Schemas are compared by what they accept, so here any is as good as another.
    const schemas = [...trace.schemas, ...trace.reads.flatMap(({ schema }) => schema ?? [])];
    this.#schemas = new Set(schemas.flatMap(({ nodes }) => nodes));
  }

  start(handler: ts.Symbol): void {
    const request = fixed("request", Reach.request);
    const args = objectFlow(new Map(Object.entries({ request, url: request })));
    const definition = this.inspector.definitionOf(handler);
    if (!definition) return;
    const made = this.#flowOf(definition, this.#constants);
    const wrapped =
      ts.isCallExpression(definition) && !made.closure ? definition.arguments.map((node) => this.#flowOf(node, this.#constants)) : [];
    for (const { closure } of [made, ...wrapped, ...(made.properties?.values() ?? [])]) if (closure) this.#enter(closure, [args]);
  }

  #add(kind: Step["kind"], flow: Flow, node: ts.Node): void {
    const hash = digest(`${kind} ${this.#guard.text} ${flow.text}`, 5);
    if (!this.#isReporting && !this.steps.has(hash))
      this.steps.set(hash, { hash, kind, keys: flow.keys, describe: () => this.#describe(node) });
  }

  /** The code of a step, with the constants and variables that it names, as the change may be in one of those. */
  #describe(node: ts.Node): ReturnType<NonNullable<Step["describe"]>> {
    const oneLine = (part: ts.Node): string => part.getText().replace(/\s+/g, " ");
    const parts = [node];
    for (const part of parts) parts.push(...childrenOf(part));
    const definitions = parts.filter(ts.isIdentifier).flatMap((name) => {
      const symbol = this.inspector.symbolOf(name);
      const definition = symbol && symbol.flags & ts.SymbolFlags.Variable ? this.inspector.definitionOf(symbol) : undefined;
      return definition && !ts.isFunctionLike(definition) && oneLine(definition).length < 80
        ? [`${name.text} = ${oneLine(definition)}`]
        : [];
    });
    const where = definitions.length > 0 ? `, where ${[...new Set(definitions)].slice(0, 3).join(" and ")}` : "";
    return { code: oneLine(node).slice(0, 120) + where, location: this.inspector.locationOf(node) };
  }

  #enter({ node, variables: outer }: NonNullable<Flow["closure"]>, args: Flow[], call?: ts.Node): Flow {
    if (!node.body || this.#stack.some((frame) => frame.node === node)) return joined("again", args);
    if (this.#stack.length > MAX_CALL_DEPTH || ++this.#calls > MAX_CALLS) {
      const whole = joined(this.rules.hash(node), args);
      if (whole.reach === Reach.value) this.#add("use", whole, call ?? node);
      return whole;
    }
    const variables = new Variables(outer);
    const frame = { node, results: [] as Flow[], guard: this.#guard };
    this.#stack.push(frame);
    for (const [index, parameter] of node.parameters.entries()) {
      this.#bind(parameter, parameter.dotDotDotToken ? joined("rest", args.slice(index)) : (args[index] ?? OTHER), variables);
    }
    if (ts.isBlock(node.body)) this.#run(node.body, variables);
    else frame.results.push(this.#flowOf(node.body, variables));
    this.#stack.pop();
    return frame.results.length > 0 ? frame.results.reduce(either) : OTHER;
  }

  #bind(node: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement, given: Flow, variables: Variables): void {
    const fallback = !ts.isVariableDeclaration(node) && node.initializer ? this.#flowOf(node.initializer, variables) : undefined;
    const flow = !fallback || given.properties ? given : given === OTHER ? fallback : joined("??", [given, fallback]);
    if (ts.isIdentifier(node.name)) {
      const symbol = this.inspector.symbolOf(node.name);
      if (symbol) variables.declare(symbol, flow);
      return;
    }
    for (const [index, element] of node.name.elements.entries()) {
      if (ts.isOmittedExpression(element)) continue;
      const key = ts.isArrayBindingPattern(node.name) ? String(index) : keyOf(element.propertyName ?? element.name);
      this.#bind(element, element.dotDotDotToken ? flow : this.#member(flow, key), variables);
    }
  }

  /** Returns whether the statement always leaves. */
  #run(node: ts.Node, variables: Variables): boolean {
    if (ts.isBlock(node) || ts.isCaseClause(node) || ts.isDefaultClause(node)) {
      for (const inner of node.statements.filter(ts.isFunctionDeclaration)) this.#declareFunction(inner, variables);
      return node.statements.some((statement) => this.#run(statement, variables));
    }
    if (ts.isIfStatement(node)) {
      const ends = this.#branch(node.expression, variables, [node.thenStatement, node.elseStatement], (branch) =>
        this.#run(branch, variables),
      );
      return ends.every(Boolean);
    }
    if (ts.isSwitchStatement(node)) return this.#switch(node, variables);
    if (ts.isReturnStatement(node) || ts.isThrowStatement(node)) this.#leave(node, variables);
    else if (ts.isVariableDeclaration(node))
      this.#bind(node, node.initializer ? this.#flowOf(node.initializer, variables) : OTHER, variables);
    else if (ts.isForOfStatement(node) || ts.isForInStatement(node)) {
      const item = joined("item", [this.#flowOf(node.expression, variables)]);
      if (ts.isVariableDeclarationList(node.initializer)) this.#bind(node.initializer.declarations[0], item, variables);
      this.#run(node.statement, variables);
    } else if (ts.isBreakOrContinueStatement(node)) this.#noteResult("use", ts.SyntaxKind[node.kind], node);
    else if (ts.isExpression(node)) {
      const flow = this.#flowOf(node, variables);
      if (ts.isIterationStatement(node.parent, false) && flow.reach >= Reach.outcome) this.#add("test", flow, node);
    } else if (ts.isTryStatement(node)) {
      const ends = [node.tryBlock, node.catchClause?.block].map((block) => !block || this.#run(block, variables));
      if (node.finallyBlock) this.#run(node.finallyBlock, variables);
      return ends.every(Boolean);
    } else if (!ts.isFunctionDeclaration(node) && !ts.isTypeNode(node)) for (const child of childrenOf(node)) this.#run(child, variables);
    return ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isBreakOrContinueStatement(node);
  }

  #declareFunction(node: ts.FunctionDeclaration, variables: Variables): void {
    const symbol = node.name && this.inspector.symbolOf(node.name);
    if (symbol) variables.declare(symbol, { ...OTHER, closure: { node, variables } });
  }

  /** Runs the branch that the intent chooses, or both. */
  #branch<T>(test: ts.Node, variables: Variables, branches: (ts.Node | undefined)[], run: (branch: ts.Node) => T): (T | undefined)[] {
    const known = this.trace.known.get(test);
    const condition = this.#flowOf(test, variables);
    const chosen = known ? [branches[known.value ? 0 : 1]] : branches;
    if (condition.reach >= Reach.outcome) this.#add("test", condition, test);
    return chosen.map((branch, index) => branch && this.#under(joined(`${index}`, [condition]), () => run(branch)));
  }

  #under<T>(condition: Flow, run: () => T): T {
    const outer = this.#guard;
    if (condition.reach >= Reach.outcome) this.#guard = { ...joined("if", [outer, condition]), reach: Reach.outcome, keys: [] };
    const result = run();
    this.#guard = outer;
    return result;
  }

  #switch({ expression, caseBlock: { clauses } }: ts.SwitchStatement, variables: Variables): boolean {
    const subject = this.#flowOf(expression, variables);
    if (clauses.every((clause) => this.trace.known.get(clause))) {
      const start = clauses.findIndex((clause) => this.trace.known.get(clause)?.value);
      const last = start < 0 ? undefined : clauses.slice(start).find((clause) => this.#run(clause, variables));
      return last !== undefined && !/\bbreak\b/.test(last.getText());
    }
    for (const clause of clauses) {
      const condition = joined("case", [subject, ts.isCaseClause(clause) ? this.#flowOf(clause.expression, variables) : OTHER]);
      if (condition.reach >= Reach.outcome) this.#add("test", condition, ts.isCaseClause(clause) ? clause.expression : expression);
      this.#under(condition, () => this.#run(clause, variables));
    }
    return false;
  }

  #leave(node: ts.ReturnStatement | ts.ThrowStatement, variables: Variables): void {
    const isThrow = ts.isThrowStatement(node);
    this.#noteResult("use", isThrow ? "throw" : `return ${errorStatusIn(node)}`, node);
    const wasReporting = this.#isReporting;
    this.#isReporting ||= isThrow;
    const result = node.expression ? this.#flowOf(node.expression, variables) : OTHER;
    this.#isReporting = wasReporting;
    const frame = this.#stack.at(-1);
    if (isThrow || !frame) return;
    this.#noteParts(result, node);
    const isDecided = this.#guard !== frame.guard && !result.properties;
    frame.results.push(isDecided ? joined("when", [this.#guard, result]) : result);
  }

  /** So that swapping two results shows, while a result that gains a property does not. */
  #noteParts(result: Flow, node: ts.Node): void {
    for (const [key, part] of result.properties ?? [["", result] as const]) {
      const isMessage = typeof part.literal === "string" && /\s/.test(part.literal);
      this.#noteResult("result", `${key} ${isMessage || part.properties ? "" : part.text}`, node);
    }
  }

  /** Notes what happens inside a test of the request's values. */
  #noteResult(kind: Step["kind"], text: string, node: ts.Node): void {
    if (this.#guard !== this.#stack.at(-1)?.guard) this.#add(kind, fixed(text), node);
  }

  #flowOf(node: ts.Node, variables: Variables): Flow {
    if (this.#schemas.has(node)) return fixed("schema");
    if (this.#nesting > MAX_NESTING) return fixed(this.rules.hash(node), Reach.outcome);
    this.#nesting++;
    const flow = this.#evaluate(node, variables);
    this.#nesting--;
    const known = this.trace.known.get(node);
    return known ? { ...fixed(JSON.stringify(known.value) ?? ""), literal: String(known.value) } : flow;
  }

  #evaluate(node: ts.Node, variables: Variables): Flow {
    const flowOf = (part: ts.Node): Flow => this.#flowOf(part, variables);
    if (ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node)) {
      this.words.add(node.text);
      const isText = !ts.isNumericLiteral(node) && !ts.isRegularExpressionLiteral(node);
      return { ...fixed(isText ? JSON.stringify(node.text) : node.text), literal: isText ? node.text : Number(node.text) };
    }
    if (ts.isIdentifier(node)) return this.#variable(node, variables);
    if (ts.isArrowFunction(node) || ts.isFunctionExpression(node) || ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node)) {
      return { ...OTHER, closure: { node, variables } };
    }
    if (ts.isAwaitExpression(node)) {
      const flow = flowOf(node.expression);
      return flow.reach === Reach.none && !flow.closure ? OTHER : flow;
    }
    if (
      ts.isParenthesizedExpression(node) ||
      ts.isAssertionExpression(node) ||
      ts.isNonNullExpression(node) ||
      ts.isSatisfiesExpression(node)
    ) {
      return flowOf(node.expression);
    }
    if (ts.isObjectLiteralExpression(node)) return this.#object(node, variables);
    if (ts.isArrayLiteralExpression(node)) return objectFlow(new Map(node.elements.map((item, index) => [String(index), flowOf(item)])));
    if (ts.isPropertyAccessExpression(node)) return this.#appMember(node) ?? this.#member(flowOf(node.expression), node.name.text);
    if (ts.isElementAccessExpression(node)) {
      const [owner, key] = [flowOf(node.expression), flowOf(node.argumentExpression)];
      return key.literal === undefined ? joined("[]", [owner, key]) : this.#member(owner, String(key.literal));
    }
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) return this.#call(node, variables);
    if (ts.isConditionalExpression(node)) {
      const [first = OTHER, second] = this.#branch(node.condition, variables, [node.whenTrue, node.whenFalse], flowOf);
      if (!second) return first;
      for (const [index, result] of [first, second].entries())
        this.#under(joined(`${index}`, [flowOf(node.condition)]), () => this.#noteParts(result, node));
      return first.properties && second.properties ? either(first, second) : joined("?", [flowOf(node.condition), first, second]);
    }
    if (ts.isBinaryExpression(node)) return this.#binary(node, variables);
    const operator = ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node) ? node.operator : node.kind;
    return joined(
      ts.tokenToString(operator) ?? ts.SyntaxKind[operator],
      childrenOf(node)
        .filter((child) => !ts.isTypeNode(child))
        .map(flowOf),
    );
  }

  #variable(node: ts.Identifier, variables: Variables): Flow {
    this.words.add(node.text);
    const symbol = this.inspector.symbolOf(node);
    const known = symbol && (variables.get(symbol) ?? this.#constant(symbol));
    if (known) return known;
    const imported = importOf(node, this.inspector);
    const isOwn =
      symbol?.valueDeclaration && this.inspector.isAppCode(symbol.valueDeclaration) && !ts.isVariableDeclaration(symbol.valueDeclaration);
    return fixed(imported ? `${imported.module} ${imported.name}` : isOwn && symbol.flags & ts.SymbolFlags.Variable ? "_" : node.text);
  }

  /** What a module defines. An object that a package makes, such as a database's client, counts only by what makes it. */
  #constant(symbol: ts.Symbol): Flow | undefined {
    const definition = this.inspector.definitionOf(symbol);
    if (!definition || this.#constants.get(symbol)) return this.#constants.get(symbol);
    this.#constants.declare(symbol, OTHER);
    const guard = this.#guard;
    this.#guard = OTHER;
    this.#constants.declare(symbol, this.#flowOf(definition, this.#constants));
    this.#guard = guard;
    return this.#constants.get(symbol);
  }

  /** A member of one of the app's modules, enums or classes. */
  #appMember(node: ts.PropertyAccessExpression): Flow | undefined {
    const member = this.inspector.memberOf(node);
    return member && this.#constant(member);
  }

  #member(owner: Flow, key: string): Flow {
    this.words.add(key);
    const own = owner.properties?.get(key);
    if (own) return own;
    const source = owner.properties && !["length", "includes", "map"].includes(key) ? (owner.properties.get("...") ?? owner) : owner;
    if (source.reach === Reach.request) {
      if (source.properties) return OTHER;
      return MEMBERS_WITH_DATA[this.input].includes(key) ? fixed(key, Reach.value) : MEMBERS_WITH_REQUEST.includes(key) ? source : OTHER;
    }
    // An object that the code wrote out lacks the property, whatever else it has.
    if (source === OTHER || (source.properties && !source.properties.has("0") && source.properties.size > 0)) return OTHER;
    return { ...joined(`.${key}`, [source]), keys: source.reach === Reach.value ? [...source.keys, key] : source.keys };
  }

  #object(node: ts.ObjectLiteralExpression, variables: Variables): Flow {
    const properties = new Map<string, Flow>();
    const spread = (flow: Flow): unknown =>
      properties.set("...", properties.has("...") ? joined("...", [properties.get("...") as Flow, flow]) : flow);
    for (const property of node.properties) {
      if (ts.isSpreadAssignment(property)) {
        const flow = this.#flowOf(property.expression, variables);
        for (const [key, part] of flow.properties ?? [["...", flow] as const]) key === "..." ? spread(part) : properties.set(key, part);
        continue;
      }
      const value = ts.isPropertyAssignment(property)
        ? property.initializer
        : ts.isShorthandPropertyAssignment(property)
          ? property.name
          : property;
      const flow = this.#flowOf(value, variables);
      const key = ts.isComputedPropertyName(property.name) ? this.#flowOf(property.name.expression, variables) : undefined;
      if (key && key.literal === undefined) spread(joined("[]", [key, flow]));
      else properties.set(key ? String(key.literal) : keyOf(property.name), flow);
    }
    for (const key of properties.keys()) this.words.add(key);
    return objectFlow(properties);
  }

  #binary(node: ts.BinaryExpression, variables: Variables): Flow {
    const operator = node.operatorToken.getText();
    const { kind } = node.operatorToken;
    if (kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment) {
      const flow = this.#flowOf(node.right, variables);
      this.#change(node.left, operator, flow, variables);
      return flow;
    }
    const left = this.#flowOf(node.left, variables);
    if (!SHORT_CIRCUITS.includes(operator)) return joined(operator, [left, this.#flowOf(node.right, variables)]);
    if (ts.isExpressionStatement(node.parent) && left.reach >= Reach.outcome) this.#add("test", joined(operator, [left]), node);
    return joined(operator, [left, this.#under(joined(operator, [left]), () => this.#flowOf(node.right, variables))]);
  }

  /** Notes that the variable at the root of `target` now depends on `flow`, and on the tests that the code is inside of. */
  #change(target: ts.Node, operation: string, flow: Flow, variables: Variables): void {
    let root = target;
    while (ts.isPropertyAccessExpression(root) || ts.isElementAccessExpression(root)) root = root.expression;
    const symbol = ts.isIdentifier(root) ? this.inspector.symbolOf(root) : undefined;
    const change = joined(operation, [flow, this.#guard === this.#stack.at(-1)?.guard ? OTHER : this.#guard]);
    const key = ts.isPropertyAccessExpression(target) && target.expression === root ? target.name.text : undefined;
    if (!symbol || !variables.get(symbol)) {
      if (change.reach === Reach.value) this.#add("use", joined(key ?? "", [change]), target.parent);
      return;
    }
    variables.update(symbol, (old) => {
      if (old.reach === Reach.request || flow.reach === Reach.request) return flow.reach > old.reach ? flow : old;
      if (key === undefined || !old.properties) return joined(key ?? "", [old, change]);
      return objectFlow(new Map([...old.properties, [key, joined("", [old.properties.get(key) ?? OTHER, change])]]));
    });
  }

  #call(node: Call, variables: Variables): Flow {
    const target = node.expression;
    const wasReporting = this.#isReporting;
    this.#isReporting ||= target.getText().startsWith("console.");
    const args = (node.arguments ?? []).map((argument) => this.#flowOf(argument, variables));
    const callee = this.#flowOf(target, variables);
    const result = callee.closure ? this.#callOwn(callee.closure, args, node) : this.#callPackage(callee, args, node, variables);
    this.#isReporting = wasReporting;
    return result;
  }

  #callOwn(closure: NonNullable<Flow["closure"]>, args: Flow[], node: Call): Flow {
    const isLocal = closure.variables !== this.#constants;
    const isReached = args.some(({ reach, closure }) => reach === Reach.value || reach === Reach.request || closure);
    if (isLocal || isReached || this.#stack.length === 0) return this.#enter(closure, args, node);
    return args.some(({ reach }) => reach === Reach.outcome)
      ? joined(
          "own",
          args.filter(({ reach }) => reach),
        )
      : OTHER;
  }

  #callPackage(callee: Flow, args: Flow[], node: Call, variables: Variables): Flow {
    const all = [callee, ...args];
    const { reach } = joined("", all);
    const imported = reach === Reach.none ? undefined : importOf(node.expression, this.inspector);
    if (reach !== Reach.none && isResponseMaker(imported, node)) return args[0] ?? OTHER;
    const library = this.input === "body" ? libraryOf(imported) : undefined;
    const readsRequest = library !== undefined && reach === Reach.request;

    // A callback of an array gets its items, and a library's gets a part of the form.
    const given = callee.reach >= Reach.outcome ? joined("item", [callee]) : library ? fixed("part", Reach.value) : OTHER;
    const callbacks = args.flatMap((flow) => [flow, ...(flow.properties?.values() ?? [])]).flatMap(({ closure }) => closure ?? []);
    const isCalled = ({ node, variables }: (typeof callbacks)[number]): boolean =>
      this.trace.known.get(node)?.value !== false && (given !== OTHER || (variables !== this.#constants && this.#stack.length > 0));
    const results = callbacks.filter(isCalled).map((closure) => this.#enter(closure, [given, given]));
    if (library?.role === "dispatcher") return results[0] ?? OTHER;
    if (reach === Reach.request && !readsRequest) {
      // A copy of the request, or its URL, is still the request. What a package makes of it otherwise, such as a user, is not.
      const isCopy = callee.reach === Reach.request || ts.isNewExpression(node);
      return isCopy
        ? (all.find((flow) => flow.reach === Reach.request) as Flow)
        : (results.find((flow) => flow.reach > Reach.request) ?? OTHER);
    }

    const result = joined("call", [...all, ...results]);
    const keys = args[0]?.literal !== undefined && callee.reach === Reach.value ? [...result.keys, String(args[0].literal)] : result.keys;
    const flow = { ...result, keys, reach: readsRequest ? Reach.value : result.reach };
    const method = ts.isPropertyAccessExpression(node.expression) ? node.expression : undefined;
    const isStatement = ts.isExpressionStatement(node.parent);
    if (method && isStatement && ts.isIdentifier(method.expression) && this.#isLocalData(method.expression, variables)) {
      this.#change(
        method.expression,
        method.name.text,
        joined("", [...args.filter((arg) => arg.reach || callee.reach === Reach.value), ...results]),
        variables,
      );
      return OTHER;
    }
    if (readsRequest) this.#add("use", flow, node);
    // The value of JavaScript's own functions counts where it is used.
    const isPure = !isStatement && !ts.isAwaitExpression(node.parent) && (callee.reach === Reach.value || isBuiltIn(node, this.inspector));
    if (isPure || flow.reach < Reach.outcome) return node.expression.getText() === "Promise.all" ? args[0] : flow;
    const uses = args.flatMap((arg, index) => usesIn(arg, `${index}`));
    const others = args
      .map((arg) => (arg.reach === Reach.none && !arg.properties ? arg : OTHER))
      .filter((arg) => arg !== OTHER && !/\s/.test(String(arg.literal ?? "")));
    for (const use of uses) this.#add("use", joined("use", [callee, use, ...others, ...args.flatMap(limitsIn)]), node);
    const isParsed = library || callee.reach === Reach.value || all.some(({ text }) => text.includes("schema"));
    const isLater = ts.isAwaitExpression(node.parent) && !isParsed && node.expression.getText() !== "Promise.all";
    if (node.expression.getText() === "Promise.all") return args[0];
    return isLater ? fixed(joined("later", [callee]).text, Reach.outcome) : flow;
  }

  /** An array, a map or a form that the handler has made, which a call may add to. */
  #isLocalData(name: ts.Identifier, variables: Variables): boolean {
    const symbol = this.inspector.symbolOf(name);
    const flow = symbol && !this.#constants.get(symbol) ? variables.get(symbol) : undefined;
    return flow !== undefined && flow !== OTHER && flow.reach !== Reach.request;
  }
}

const keyOf = (name: ts.Node): string => (ts.isStringLiteralLike(name) ? name.text : name.getText());

function isBuiltIn(call: Call, inspector: Inspector): boolean {
  let root: ts.Node = call.expression;
  while (ts.isPropertyAccessExpression(root)) root = root.expression;
  if (!ts.isIdentifier(root)) return !ts.isCallExpression(root);
  const declaration = inspector.checker.getSymbolAtLocation(root)?.declarations?.[0];
  return declaration !== undefined && !inspector.isAppCode(declaration) && root.text !== "fetch";
}

/** Each of the request's values in `flow`, with its path there. So another property beside it changes nothing. */
function usesIn(flow: Flow, path: string): Flow[] {
  if (flow.reach !== Reach.value) return [];
  return flow.properties ? [...flow.properties].flatMap(([key, part]) => usesIn(part, `${path}.${key}`)) : [joined(path, [flow])];
}

/** The numbers and patterns among an argument's options, which may be what a value is checked against. */
function limitsIn({ properties }: Flow): Flow[] {
  return [...(properties ?? [])].flatMap(([key, part]) => (typeof part.literal === "number" ? [joined(key, [part])] : []));
}
