// Decides where a method works on drafts themselves, and not on their proxies.
//
//   const row = this.rows[y];     const row = get(get($this, "rows"), y);
//   row.total += n;               at(row, "total").value += n;
//   log(row);                     log(out(row));
//
// A path is an expression that may be made to give a draft. Any ordinary value will do in its
// place, so a wrong guess here costs only time. What matters is that no draft leaves: a path gives
// one only where `wantsDraft` says so, and every other use of a local that may hold one is wrapped.
import { ts } from "ts-morph";
import { isReference, type Variable } from "../front/scopes.js";
import * as syntax from "../front/syntax.js";
import { nameOf } from "../graph/call-syntax.js";
import { callOf, isInlineCallback, isOwnCall, needsNoSite } from "./call-sites.js";
import { type Context, privateKey } from "./context.js";

/** The array methods that the runtime has for drafts, with the place of the element in a callback. */
const SCANS = new Map<string, number>([
  ..."forEach map filter some every find findIndex".split(" ").map((name) => [name, 0] as const),
  ["reduce", 1],
]);

export class DirectAccess {
  #usesThis = false;
  readonly #holders = new Map<Variable, boolean>();

  constructor(
    private readonly context: Context,
    private readonly code: ts.FunctionLikeDeclaration,
  ) {}

  /** Whether all that can see a method's locals is rewritten with it. */
  static suits(code: ts.Node): boolean {
    const isOpaque = (node: ts.Node): boolean =>
      ts.isClassLike(node) ||
      ts.isJsxOpeningLikeElement(node) ||
      (ts.isIdentifier(node) && node.text === "eval");
    return syntax.collect(code, isOpaque).length === 0;
  }

  get prologue(): string {
    const { runtime, self } = this.context.output.names;
    const parameters = this.code.parameters
      .map(({ name }) => name)
      .filter((name) => ts.isIdentifier(name) && this.holds(name))
      .map((name) => ` ${name.getText()} = ${runtime}.draft(${name.getText()});`);
    return (this.#usesThis ? ` const ${self} = ${runtime}.draft(this);` : "") + parameters.join("");
  }

  /** Whether a local may hold a draft. */
  holds(variable: Variable): boolean {
    let holds = this.#holders.get(variable);
    if (holds === undefined) {
      this.#holders.set(variable, false); // It may be its own initializer.
      holds = this.#comesFromPath(variable) && this.#isLookedInto(variable);
      this.#holders.set(variable, holds);
    }
    return holds;
  }

  /** Whether an access is read or assigned through the runtime's functions. */
  reaches(access: syntax.Access): boolean {
    const isDeleted = ts.isDeleteExpression(syntax.rewrap(access).parent);
    return !callOf(access) && !isDeleted && this.#startsAtPath(access);
  }

  /** Whether an access is a callee whose receiver may be a draft. */
  calls(access: syntax.Access): boolean {
    const call = access.parent;
    if (!ts.isCallExpression(call) || call.expression !== access) return false;
    const isRouted = !needsNoSite(call, this.context) || isOwnCall(call, this.context);
    return isRouted && !ts.isOptionalChain(call) && this.#startsAtPath(access);
  }

  /** Whether what takes a path's value can do with a draft. */
  wantsDraft(path: ts.Node): boolean {
    const node = syntax.rewrap(path);
    const { parent } = node;
    if (this.context.plan.regions.has(node)) return false;
    if (syntax.isAccess(parent)) {
      return parent.expression === node && (this.reaches(parent) || this.calls(parent));
    }
    if (!ts.isVariableDeclaration(parent)) return isIterated(node);
    return ts.isIdentifier(parent.name) && this.holds(parent.name);
  }

  /** What the runtime may do for a call on a draft. See `DirectCall` there. */
  factsOf(call: ts.Node): { scans?: boolean; drafts?: boolean } {
    if (!ts.isCallExpression(call) || !this.#isCallOnPath(call)) return {};
    if (this.#isLookUp(call)) return { drafts: this.wantsDraft(call) };
    if (nameOf(call) === "set") return { drafts: this.#isDropped(call) };
    const element = this.#scannedBy(call)?.name;
    if (element) return { scans: true, drafts: ts.isIdentifier(element) && this.holds(element) };
    return { drafts: this.#isValues(call) && this.#loopHolds(call.parent) };
  }

  /** Makes the edits that belong to a node itself, once its parts have been rewritten. */
  rewrite(node: ts.Node): void {
    const { output } = this.context;
    const { runtime, self } = output.names;
    if (syntax.unwrap(node as ts.Expression) !== node || !this.#isPath(node)) return;
    if (!this.wantsDraft(node)) {
      const label = ts.isShorthandPropertyAssignment(node.parent) ? `${node.getText()}: ` : "";
      if (ts.isIdentifier(node)) output.wrap(node, `${label}${runtime}.out(`, ")");
      return;
    }
    if (node.kind === ts.SyntaxKind.ThisKeyword) {
      this.#usesThis = true;
      output.replace(node.getStart(), node.end, self);
    } else if (ts.isCallExpression(node) && !this.#isLookUp(node)) {
      output.wrap(node, `${runtime}.draft(`, ")");
    }
    const whole = syntax.rewrap(node);
    const closing = this.#loopHolds(whole.parent) ? ", true)" : ")";
    if (isIterated(whole)) output.wrap(node, `${runtime}.each(`, closing);
  }

  #isPath(expression: ts.Node): boolean {
    const node = syntax.unwrap(expression as ts.Expression);
    const { member, output } = this.context;
    if (node.kind === ts.SyntaxKind.ThisKeyword) {
      return ts.findAncestor(node, (n) => n === member || syntax.bindsThis(n)) === member;
    }
    if (syntax.isAccess(node)) return !syntax.isTarget(node) && this.reaches(node);
    if (ts.isCallExpression(node)) {
      return this.#isCallOnPath(node) && (this.#isLookUp(node) || isOwnCall(node, this.context));
    }
    const variable = isReference(node) && output.source.scopes.local(node, member);
    return !!variable && this.holds(variable);
  }

  #startsAtPath(access: syntax.Access): boolean {
    const isNative =
      ts.isPropertyAccessExpression(access) &&
      ts.isPrivateIdentifier(access.name) &&
      !privateKey(this.context.plan, access.name);
    if (isNative || ts.isOptionalChain(access) || isConstructed(access)) return false;
    return this.#isPath(access.expression);
  }

  #isCallOnPath({ expression }: ts.CallExpression): boolean {
    return syntax.isAccess(expression) && this.calls(expression);
  }

  #isLookUp(call: ts.CallExpression): boolean {
    return nameOf(call) === "get" && !isOwnCall(call, this.context);
  }

  #isDropped(node: ts.Node): boolean {
    const { plan, saved } = this.context;
    return ts.isExpressionStatement(node.parent) && !plan.regions.has(node) && !saved?.has(node);
  }

  #isValues(node: ts.Node): boolean {
    return ts.isCallExpression(node) && nameOf(node) === "values" && this.#isCallOnPath(node);
  }

  /** The element's parameter, if a call's callback can do without the array itself. */
  #scannedBy(call: ts.CallExpression): ts.ParameterDeclaration | undefined {
    const at = SCANS.get(nameOf(call));
    const [callback] = call.arguments;
    if (at === undefined || !callback || !ts.isArrowFunction(callback)) return undefined;
    const { parameters } = callback;
    const isPlain = parameters.length <= at + 2 && parameters.every((p) => !p.dotDotDotToken);
    const isInline = isInlineCallback(callback, this.context) && !syntax.isAsync(callback);
    return isPlain && isInline ? parameters[at] : undefined;
  }

  #loopHolds(loop: ts.Node): boolean {
    if (!ts.isForOfStatement(loop) || !ts.isVariableDeclarationList(loop.initializer)) return false;
    const name = loop.initializer.declarations[0]?.name;
    return !!name && ts.isIdentifier(name) && this.holds(name);
  }

  #comesFromPath({ parent: declaration }: Variable): boolean {
    const { parent } = declaration;
    if (ts.isParameter(declaration)) {
      const isPrimitive = /^(string|number|boolean)$/.test(declaration.type?.getText() ?? "");
      if (isPrimitive || declaration.dotDotDotToken) return false;
      const call = parent.parent;
      const isScanned = ts.isCallExpression(call) && this.#scannedBy(call) === declaration;
      return parent === this.code || (isScanned && this.#isCallOnPath(call));
    }
    const kind = parent.flags & ts.NodeFlags.BlockScoped;
    const isBlockScoped = kind === ts.NodeFlags.Let || kind === ts.NodeFlags.Const;
    if (!ts.isVariableDeclaration(declaration) || !isBlockScoped) return false;
    const loop = parent.parent;
    if (!ts.isForOfStatement(loop)) {
      return !!declaration.initializer && this.#isPath(declaration.initializer);
    }
    return (
      !loop.awaitModifier && (this.#isPath(loop.expression) || this.#isValues(loop.expression))
    );
  }

  /** Whether it pays to keep a draft in a local, and each of its uses can be wrapped. */
  #isLookedInto(variable: Variable): boolean {
    const uses = this.context.output.source.scopes.references(variable, this.code);
    const isAwkward = (use: ts.Node): boolean =>
      syntax.isTarget(use) || isConstructed(use) || !!ts.findAncestor(use, ts.isParameter);
    const isHolder = (use: ts.Node): boolean =>
      isIterated(use) || (syntax.isAccess(use.parent) && use.parent.expression === use);
    return !uses.some(isAwkward) && uses.map(syntax.rewrap).some(isHolder);
  }
}

function isIterated(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isForOfStatement(parent)) return parent.expression === node && !parent.awaitModifier;
  return ts.isSpreadElement(parent) && !syntax.isTarget(node);
}

/** In `new a.b()`, a call in the place of `a` or of `a.b` would be taken for the constructor's. */
function isConstructed(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isNewExpression(parent)) return parent.expression === node;
  const goesOn = syntax.isAccess(parent) || ts.isNonNullExpression(parent);
  return goesOn && parent.expression === node && isConstructed(parent);
}
