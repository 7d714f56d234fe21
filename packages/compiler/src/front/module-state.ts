// A file's own variables can carry data from one outside call to another, unseen by the journal:
//
//   const setRate = (to) => (rate = to);   // writes `rate`
//   const tax = (cents) => cents * rate;   // reads it, so is made again after another setRate
//
// This finds which of them each call reaches, through any number of the file's functions.
import { ts } from "ts-morph";
import { mutators } from "./library.js";
import { importOf, isModuleLevel, isReference, type Scopes, type Variable } from "./scopes.js";
import type { Source } from "./source.js";
import * as syntax from "./syntax.js";

export interface Reach {
  /** Those that it only reads. A cache or a log of its own says nothing of other calls. */
  readonly reads: readonly string[];
  readonly writes: readonly string[];
}

/** An operation that changes `target`, or what that is a part of. */
interface Change {
  readonly node: ts.Node;
  readonly target: ts.Expression;
}

const NOTHING: Reach = { reads: [], writes: [] };

export class ModuleState {
  readonly #reaches = new Map<ts.Node, Reach>();
  #written: Set<Variable> | undefined;
  #readByHelpers: Set<Variable | undefined> | undefined;

  constructor(
    private readonly source: Source,
    private readonly compiled: readonly ts.Node[],
  ) {}

  reachOf(callee: ts.Expression): Reach {
    const code = this.#codeOf(callee);
    if (!code[0]) return NOTHING;
    if (!this.#reaches.has(code[0])) this.#reaches.set(code[0], this.#follow(code));
    return this.#reaches.get(code[0]) as Reach;
  }

  /** The variables that an operation changes, of those that the file's functions read. */
  sharedBy(change: Change): string[] {
    const variables = this.#changedBy(change);
    if (variables.length === 0) return [];
    this.#readByHelpers ??= new Set(
      this.#references(this.source.file)
        .filter(syntax.enclosingFunction)
        .map((reference) => this.#variable(reference)),
    );
    return names(variables.filter((variable) => this.#readByHelpers?.has(variable)));
  }

  #follow(start: readonly ts.Node[]): Reach {
    const [reads, writes] = [new Set<Variable>(), new Set<Variable>()];
    const reached = new Set(start);
    this.#written ??= new Set(this.#writtenIn(this.source.file, true));
    for (const code of reached) {
      for (const variable of this.#writtenIn(code)) writes.add(variable);
      const targets = changesIn(code).map(({ target }) => syntax.rootOf(target));
      for (const reference of this.#references(code)) {
        const variable = this.#variable(reference);
        if (!variable) continue;
        if (this.#written.has(variable) && !targets.includes(reference)) reads.add(variable);
        for (const more of this.#codeOf(accessOn(reference))) reached.add(more);
      }
    }
    return { reads: names([...reads].filter((it) => !writes.has(it))), writes: names([...writes]) };
  }

  #writtenIn(code: ts.Node, isFile = false): Variable[] {
    return changesIn(code)
      .filter(({ node }) => carriesData(node) && (!isFile || syntax.enclosingFunction(node)))
      .flatMap((change) => this.#changedBy(change));
  }

  #changedBy({ node, target }: Change): Variable[] {
    const isLocal = ts.isIdentifier(target) && !this.#variable(target);
    return isLocal && !ts.isCallExpression(node) ? [] : this.#behind(target);
  }

  /** The variables that a value may be part of. */
  #behind(value: ts.Expression, seen = new Set<ts.Node>()): Variable[] {
    const root = syntax.rootOf(value);
    if (seen.has(root)) return [];
    seen.add(root);
    const variable = this.#variable(root);
    return variable ? [variable] : this.#sourcesOf(root).flatMap((it) => this.#behind(it, seen));
  }

  #sourcesOf(node: ts.Expression): ts.Expression[] {
    if (ts.isAwaitExpression(node)) return [node.expression];
    if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
    if (ts.isBinaryExpression(node)) {
      return /^(\?\?|\|\|)?=?$/.test(node.operatorToken.getText()) ? [node.left, node.right] : [];
    }
    if (ts.isCallExpression(node)) {
      const callee = syntax.unwrap(node.expression);
      const picks = syntax.isAccess(callee) && /^(get|find|at)$/.test(syntax.keyOf(callee) ?? "");
      return picks ? [callee.expression] : this.#codeOf(callee).flatMap(resultsOf);
    }
    const local = ts.isIdentifier(node) ? this.source.scopes.resolve(node) : undefined;
    const declaration = ts.findAncestor(local, (it) => isDeclaration(it) || ts.isFunctionLike(it));
    if (!declaration || !isDeclaration(declaration)) return [];
    const loop = declaration.parent.parent;
    const origin = ts.isForOfStatement(loop) ? loop.expression : declaration.initializer;
    return origin ? [origin] : [];
  }

  /** The code in this file that calling or reading `f` or `service.f` may run. */
  #codeOf(expression: ts.Expression): ts.Node[] {
    const node = syntax.unwrap(expression);
    const variable = this.#variable(syntax.rootOf(node));
    if (!variable || this.compiled.includes(variable.parent)) return [];
    const value = isDeclaration(variable.parent) ? variable.parent.initializer : variable.parent;
    const made = value && ts.isExpression(value) ? syntax.unwrap(value) : value;
    const holder =
      made && ts.isNewExpression(made) ? this.#variable(made.expression)?.parent : made;
    const key = syntax.isAccess(node) ? syntax.keyOf(node) : undefined;
    const members = key === undefined || !holder ? undefined : membersOf(holder, key);
    if (members) return members;
    // Such as the listeners of `bus.on("paid", ...)`, or the function given to `memoize`.
    const setUp = this.source.file.statements.filter(
      (it) => ts.isExpressionStatement(it) && it.getFirstToken()?.getText() === variable.text,
    );
    const code = [...(holder ? [holder] : []), ...(key === "emit" ? setUp : [])];
    return code.flatMap((it) => syntax.collect(it, ts.isFunctionLike, ts.isFunctionLike));
  }

  #references(code: ts.Node): ts.Identifier[] {
    return syntax.collect(code, isReference, (node) => this.compiled.includes(node));
  }

  #variable(node: ts.Node): Variable | undefined {
    const variable = ts.isIdentifier(node) ? this.source.scopes.resolve(node) : undefined;
    return variable && isModuleLevel(variable) && !importOf(variable) ? variable : undefined;
  }
}

const isDeclaration = ts.isVariableDeclaration;

/**
 * The variable that an operation empties, if it is a function's scratch space: the function
 * starts with `seen.clear()` or `pattern.lastIndex = 0`, and goes on to use it.
 */
export function resetBy(scopes: Scopes, node: ts.Node): string | undefined {
  const [, name] =
    /^([\w$]+)\.(?:clear\(\)|(?:length|lastIndex) ?= ?0)$/.exec(node.getText()) ?? [];
  const [first] = name ? syntax.collect(node, isReference) : [];
  const variable = first && scopes.resolve(first);
  const around = syntax.enclosingFunction(node);
  if (!variable || !around || !isModuleLevel(variable)) return undefined;
  const uses = scopes.references(variable, around);
  return uses[0] === first && uses.length > 1 ? name : undefined;
}

/** The object that `Object.assign(object, ...)` changes. */
export function assignedBy(node: ts.Node): ts.Expression | undefined {
  const isAssign = ts.isCallExpression(node) && node.expression.getText() === "Object.assign";
  return isAssign ? node.arguments[0] : undefined;
}

function changesIn(code: ts.Node): Change[] {
  const targetOf = (node: ts.Node): ts.Expression | undefined => {
    if (syntax.isAssignment(node)) return node.left;
    if (syntax.isUpdate(node)) return node.operand;
    if (ts.isDeleteExpression(node)) return node.expression;
    const callee = ts.isCallExpression(node) ? syntax.unwrap(node.expression) : undefined;
    if (!callee || !syntax.isAccess(callee)) return undefined;
    return mutators.has(syntax.keyOf(callee) ?? "") ? callee.expression : assignedBy(node);
  };
  return syntax
    .collect(code, (node) => targetOf(node) !== undefined)
    .map((node) => ({ node, target: targetOf(node) as ts.Expression }));
}

/** A counter and a lazy initializer do the same whatever their caller was given. */
export function carriesData(change: ts.Node): boolean {
  if (!syntax.isAssignment(change)) return !syntax.isUpdate(change);
  const operator = change.operatorToken.getText();
  return operator === "=" || !(operator === "??=" || ts.isNumericLiteral(change.right));
}

/** The members of a class or an object literal that have a name, if it is one of those. */
function membersOf(holder: ts.Node, key: string): ts.Node[] | undefined {
  const isClass = ts.isClassLike(holder);
  if (!isClass && !ts.isObjectLiteralExpression(holder)) return undefined;
  const members: readonly ts.NamedDeclaration[] = isClass ? holder.members : holder.properties;
  return members.filter(({ name }) => name?.getText() === key);
}

function resultsOf(code: ts.Node): ts.Expression[] {
  const [first] = syntax.collect(code, ts.isFunctionLike);
  const body = (first as ts.FunctionLikeDeclaration | undefined)?.body;
  if (!body || !ts.isBlock(body)) return body ? [body] : [];
  const returns = syntax.collect(body, ts.isReturnStatement, ts.isFunctionLike);
  return returns.flatMap(({ expression }) => expression ?? []);
}

/** `service.f`, for the `service` in it. */
function accessOn(reference: ts.Identifier): ts.Expression {
  const { parent } = reference;
  return syntax.isAccess(parent) && parent.expression === reference ? parent : reference;
}

function names(variables: readonly Variable[]): string[] {
  return [...new Set(variables.map(({ text }) => text))];
}
