// Walks a function's statements, and leaves out the branches that the walk's assumptions rule out.
import ts from "typescript";
import { errorStatusIn } from "../code/syntax.ts";
import type { Trace } from "./trace.ts";
import { constant, madeFrom, readsIn, type Scope, truthOf, UNKNOWN, type Value } from "./values.ts";

/** What statements need of the walker. */
export interface Evaluator {
  readonly trace: Trace;
  /** False after a `return`, a `throw` or a `break`, until the walk comes to code that another path reaches. */
  isReachable: boolean;
  evaluate(node: ts.Node, scope: Scope): Value;
  declare(node: ts.VariableDeclaration, value: Value, scope: Scope): void;
  isEqual(left: Value, right: Value): Value;
}

/** A step that may run. `node` is its code. */
export interface Branch {
  node?: ts.Node;
  run(): void;
}

/** A branch that throws, or that returns with a status from 400 to 499. */
function isRefusal(node: ts.Node | undefined): boolean {
  const last = node && (ts.isBlock(node) || ts.isDefaultClause(node)) ? node.statements.at(-1) : node;
  if (!last || ts.isBlock(last)) return last !== undefined && isRefusal(last);
  return ts.isThrowStatement(last) || ((ts.isReturnStatement(last) || ts.isExpression(last)) && errorStatusIn(last) !== undefined);
}

/** Runs the branch that `condition` chooses, or both if its outcome is not known. */
export function choose(walker: Evaluator, condition: Value, whenTrue: Branch, whenFalse: Branch): void {
  const { trace } = walker;
  trace.test(condition);
  const truth = truthOf(condition);
  if (truth !== undefined) {
    const branch = truth ? whenTrue : whenFalse;
    if (isRefusal(branch.node)) refuse(trace, condition);
    branch.run();
    return;
  }
  // After `if (user) { ... } else throw`, the first branch is the only way on, and so is not conditional.
  const ends = [whenTrue, whenFalse].map((branch, index) => {
    const isOnlyWay = isRefusal([whenFalse, whenTrue][index].node);
    walker.isReachable = true;
    if (isOnlyWay) branch.run();
    else maybe(trace, branch.run);
    return walker.isReachable;
  });
  walker.isReachable = ends.includes(true);
}

export function refuse(trace: Trace, cause: Value): void {
  if (trace.uncertainty === 0) for (const read of readsIn(cause)) trace.refusals.add(read);
}

export function maybe<T>(trace: Trace, run: () => T): T {
  trace.uncertainty++;
  const result = run();
  trace.uncertainty--;
  return result;
}

/** One call of a function. */
export class Frame {
  readonly results: Value[] = [];
  /** Whether it can return without an error status, other than from a `catch`. */
  succeeds = false;
  #hasJumped = false;

  constructor(
    private readonly walker: Evaluator,
    private readonly scope: Scope,
  ) {}

  run(body: ts.Node): void {
    if (!ts.isBlock(body)) this.#return(body);
    else this.#statement(body);
    if (this.walker.isReachable) this.#return(undefined);
    this.walker.isReachable = this.results.length > 0;
  }

  #return(node: ts.Node | undefined): void {
    const result = node ? this.#evaluate(node) : constant(undefined);
    if (!this.walker.isReachable) return;
    this.results.push(result);
    this.succeeds ||= !node || !(isRefusal(node) || ts.findAncestor(node, ts.isCatchClause));
    this.walker.isReachable = false;
  }

  #evaluate(node: ts.Node): Value {
    return this.walker.evaluate(node, this.scope);
  }

  #branch(node: ts.Node | undefined): Branch {
    return { node, run: () => node && this.#statement(node) };
  }

  #statement(node: ts.Node): void {
    const { walker } = this;
    if (!walker.isReachable) return;
    if (ts.isBlock(node)) this.#statements(node.statements);
    else if (ts.isVariableDeclaration(node)) this.#declare(node);
    else if (ts.isReturnStatement(node)) this.#return(node.expression);
    else if (ts.isIfStatement(node)) {
      choose(walker, this.#evaluate(node.expression), this.#branch(node.thenStatement), this.#branch(node.elseStatement));
    } else if (ts.isSwitchStatement(node)) this.#switch(node);
    else if (ts.isTryStatement(node)) this.#try(node);
    else if (ts.isIterationStatement(node, false)) this.#loop(node);
    else if (ts.isThrowStatement(node)) {
      // What an error is told of the request makes no field.
      const { escapes } = walker.trace;
      const count = escapes.length;
      this.#evaluate(node.expression);
      escapes.length = count;
      walker.isReachable = false;
    } else if (ts.isBreakOrContinueStatement(node)) {
      this.#hasJumped = true;
      walker.isReachable = false;
    } else if (ts.isExpression(node)) this.#evaluate(node);
    else if (!ts.isFunctionDeclaration(node) && !ts.isTypeNode(node)) node.forEachChild((child) => this.#statement(child));
  }

  #statements(statements: readonly ts.Statement[]): void {
    for (const statement of statements) this.#statement(statement);
  }

  #declare(node: ts.VariableDeclaration): void {
    this.walker.declare(node, node.initializer ? this.#evaluate(node.initializer) : UNKNOWN, this.scope);
  }

  #switch({ expression, caseBlock: { clauses } }: ts.SwitchStatement): void {
    const { walker } = this;
    const subject = this.#evaluate(expression);
    const matches = clauses.map((clause) => ts.isCaseClause(clause) && truthOf(walker.isEqual(subject, this.#evaluate(clause.expression))));
    const isKnown = !matches.includes(undefined);
    const defaultIndex = clauses.findIndex(ts.isDefaultClause);
    const start = matches.includes(true) ? matches.indexOf(true) : defaultIndex;
    for (const [index, clause] of clauses.entries())
      walker.trace.noteValue(clause, isKnown ? constant(index === start, readsIn(subject)) : UNKNOWN);
    if (isKnown && start === defaultIndex && isRefusal(clauses[start])) refuse(walker.trace, subject);

    const hasLeftEarly = this.#catchingJumps(() => {
      walker.isReachable = false;
      for (const [index, { statements }] of clauses.entries()) {
        walker.isReachable ||= !isKnown || index === start;
        if (isKnown) this.#statements(statements);
        else maybe(walker.trace, () => this.#statements(statements));
      }
    });
    walker.isReachable ||= hasLeftEarly || (isKnown ? start : defaultIndex) < 0;
  }

  /** Returns whether `run` met a `break` or a `continue`. */
  #catchingJumps(run: () => void): boolean {
    const before = this.#hasJumped;
    this.#hasJumped = false;
    run();
    const hasJumped = this.#hasJumped;
    this.#hasJumped = before;
    return hasJumped;
  }

  #try({ tryBlock, catchClause, finallyBlock }: ts.TryStatement): void {
    const { walker } = this;
    const ends = [tryBlock, catchClause?.block, finallyBlock].map((block) => {
      walker.isReachable = block !== undefined;
      if (block === catchClause?.block) maybe(walker.trace, this.#branch(block).run);
      else this.#branch(block).run();
      return walker.isReachable;
    });
    walker.isReachable = ends[0] || ends[1];
  }

  #loop(node: ts.IterationStatement): void {
    const { walker } = this;
    const isOverItems = ts.isForOfStatement(node) || ts.isForInStatement(node);
    if (isOverItems) {
      const items = this.#evaluate(node.expression);
      const isListField = items.kind === "field" && items.read.isList;
      if (!isListField) walker.trace.recordEscape(items, "is read in a loop");
      const [variable] = ts.isVariableDeclarationList(node.initializer) ? node.initializer.declarations : [];
      if (variable) walker.declare(variable, isListField ? items : madeFrom([items]), this.scope);
    }
    const runBody = (): void => (isOverItems ? this.#statement(node.statement) : node.forEachChild((child) => this.#statement(child)));
    this.#catchingJumps(() => maybe(walker.trace, runBody));
    walker.isReachable = true;
  }
}
