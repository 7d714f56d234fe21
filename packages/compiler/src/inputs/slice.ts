// A backward slice by property name: all properties of one name count as one, so no alias can hide
// a flow. Unlike the dependence graph, which errs towards silence, it errs towards too much.
//
//   const item = this.items.get(sku);       // via items
//   if (item.stock < 1) throw new Error();  // only decides whether the call is made
//   await authorize(item.price);            // all of price
import { ts } from "ts-morph";
import { returnedFrom } from "../front/awaits.js";
import { isLibraryMethod, iterators, pickers, sharers } from "../front/library.js";
import { boundNames, isReference, type Variable } from "../front/scopes.js";
import * as syntax from "../front/syntax.js";
import { ANY } from "../graph/places.js";
import { type Call, calleeOf, type Holder, isCall, type Reach, type Store } from "./reach.js";

/**
 * A value may only lead to a part that matters, or matter whole. In between is the receiver of a
 * method, for which the runtime can look up that method's own flows.
 */
const EXTENTS = ["via", "receiver", "whole"] as const;
type Extent = (typeof EXTENTS)[number];

export class Slice {
  readonly #holders = new Map<Holder, Extent>();
  readonly #nodes = new Map<ts.Node, Extent>();
  /** For a variable, or for all properties: the places whose conditions have been followed. */
  readonly #controlled = new Map<Variable | undefined, Set<ts.Node>>();
  /** The functions whose `return`s have been followed. */
  readonly #returning = new Set<ts.Node>();
  /** A list and no recursion, since a method may be a chain of thousands of assignments. */
  readonly #work: [ts.Node, Extent][] = [];

  /** The call that the slice is for, if it is for one. What surely comes after cannot reach it. */
  readonly #end: Call | undefined;

  /** Without `calls`, it is the slice for the method's result. */
  constructor(
    private readonly reach: Reach,
    calls?: readonly Call[],
  ) {
    this.#end = calls?.length === 1 ? calls[0] : undefined;
    if (calls) for (const input of calls.flatMap(childrenOf)) this.#need(input, "whole");
    else {
      // A caller sees the result, and what was done to the arguments.
      this.#result(reach.entry.code, "whole");
      for (const { name } of reach.entry.code.parameters)
        for (const variable of syntax.collect(name, ts.isIdentifier)) this.#mark(variable, "whole");
    }
    for (const store of reach.stores) if (store.targets.has(ANY)) this.#store(store, "whole");
    for (const [node, extent] of this.#work) this.#follow(node, extent);
  }

  names(...extents: Extent[]): string[] {
    const all = [...this.#holders]
      .filter(([, each]) => extents.includes(each))
      .map(([name]) => name);
    return all.filter((name) => typeof name === "string").sort();
  }

  #need(node: ts.Node, extent: Extent): void {
    if (widen(this.#nodes, node, extent)) this.#work.push([node, extent]);
  }

  #mark(holder: Holder, extent: Extent): void {
    if (!widen(this.#holders, holder, extent)) return;
    if (typeof holder !== "string") this.#declaration(holder.parent, extent);
    for (const store of this.reach.stores) {
      const isInside = extent !== "via" && store.containers.has(holder);
      if (isInside || store.targets.has(holder)) this.#store(store, extent, holder);
    }
  }

  #follow(wrapped: ts.Node, extent: Extent): void {
    const node = ts.isExpression(wrapped) ? syntax.unwrap(wrapped) : wrapped;
    if (syntax.isThis(node)) {
      if (extent === "whole") this.#mark(ANY, extent);
    } else if (isReference(node)) {
      const variable = this.reach.source.scopes.resolve(node);
      if (variable) this.#mark(variable, extent);
      if (node.text === "arguments") this.#mark(ANY, "whole");
    } else if (syntax.isAccess(node)) this.#access(node, extent);
    else if (ts.isCallExpression(node)) this.#call(node, extent);
    else if (ts.isFunctionLike(node)) {
      // A callback is delivered again, so its caller sees only its result and the calls it makes.
      this.#result(node, "whole");
      const calls = syntax.collect(node, isCall).filter((call) => this.reach.mayWait(call));
      for (const call of calls) this.#need(call, "whole");
      const helpers = syntax.collect(node, syntax.isAccess).flatMap((a) => this.reach.helpers(a));
      for (const { code } of helpers) this.#need(code, "whole");
    } else {
      const isChoice = ts.isConditionalExpression(node) || isLogical(node);
      const passes = isChoice || ts.isAwaitExpression(node);
      for (const child of childrenOf(node)) this.#need(child, passes ? extent : "whole");
    }
  }

  #access(node: syntax.Access, extent: Extent): void {
    const name = syntax.keyOf(node);
    for (const { code } of this.reach.helpers(node)) this.#need(code, "whole");
    if (name !== undefined) this.#mark(name, extent);
    else this.#need((node as ts.ElementAccessExpression).argumentExpression, "whole");
    const isAnyAttribute = name === undefined && syntax.isThis(syntax.unwrap(node.expression));
    this.#need(node.expression, name !== undefined ? "via" : isAnyAttribute ? "whole" : extent);
  }

  #call(node: ts.CallExpression, extent: Extent): void {
    const callee = calleeOf(node);
    const helpers = this.reach.helpers(callee);
    if (helpers.length > 0 && !helpers.some(({ member }) => ts.isAccessor(member))) {
      for (const { code } of helpers) this.#result(code, extent);
      return;
    }
    const isNaming = /^(idOf|refOf)$/.test(this.reach.source.reknitExport(callee) ?? "");
    for (const argument of node.arguments) this.#need(argument, isNaming ? "via" : "whole");
    if (!syntax.isAccess(callee) || helpers.length > 0) return this.#need(callee, "whole");
    const name = syntax.keyOf(callee) ?? "";
    const [first] = node.arguments;
    const givesElements = pickers.has(name) || sharers.has(name);
    // A callback's parameters bring in what it uses of the elements.
    const isInline = iterators.has(name) && !!first && syntax.isClosure(first);
    const isPartial = isInline ? !givesElements : givesElements && !iterators.has(name);
    const part = isPartial && isInline ? "via" : isPartial || isInline ? extent : "whole";
    const isCustom = name !== "" && !isLibraryMethod(name);
    this.#need(callee.expression, isCustom ? "receiver" : part);
    // On a ref, this is a method whose result matters.
    if (name) this.#mark(name, "whole");
    else this.#need(callee, "whole");
  }

  #result(code: ts.Node, extent: Extent): void {
    const isOwn = (node: ts.Node): boolean =>
      ts.isYieldExpression(node) || (ts.isExpression(node) && returnedFrom(node) === code);
    for (const value of syntax.collect(code, isOwn, ts.isFunctionLike)) {
      this.#need(value, extent);
      this.#conditions(value, code);
    }
    this.#returns(code);
  }

  #declaration(node: ts.Node, extent: Extent): void {
    if (!this.reach.methods.some(({ code }) => syntax.contains(code, node))) return;
    const { initializer, parent } = node as ts.VariableDeclaration;
    if (initializer) this.#need(initializer, extent);
    if (ts.isBindingElement(node)) {
      const key = node.propertyName ?? node.name;
      const isNamed = ts.isObjectBindingPattern(parent) && ts.isIdentifier(key);
      if (isNamed && !node.dotDotDotToken) this.#mark(key.text, extent);
      else if (node.propertyName) this.#need(key, "whole");
      const rest = ts.isObjectBindingPattern(parent) ? "whole" : extent;
      this.#declaration(parent.parent, isNamed && !node.dotDotDotToken ? "via" : rest);
    } else if (ts.isParameter(node)) this.#arguments(node, extent);
    else if (!ts.isVariableDeclaration(node)) this.#need(node, "whole");
    else if (ts.isCatchClause(parent)) this.#need(parent.parent.tryBlock, "whole");
    else if (isEach(parent.parent)) this.#need(parent.parent.expression, extent);
  }

  #arguments(parameter: ts.ParameterDeclaration, extent: Extent): void {
    const at = parameter.parent.parameters.indexOf(parameter);
    for (const use of this.reach.usesOf(parameter.parent).map(syntax.rewrap)) {
      const call = use.parent;
      const callee = isCall(call) ? calleeOf(call) : undefined;
      const args = ts.isCallOrNewExpression(call) ? (call.arguments ?? []) : [];
      if (callee && syntax.rewrap(callee) === use && ts.isCallExpression(call)) {
        const isExact = !parameter.dotDotDotToken && !args.some(ts.isSpreadElement);
        for (const argument of isExact ? args.slice(at, at + 1) : args)
          this.#need(argument, isExact ? extent : "whole");
      } else if (callee && this.reach.helpers(callee).length === 0) {
        for (const argument of args) if (argument !== use) this.#need(argument, "whole");
        const isElement = syntax.isAccess(callee) && iterators.has(syntax.keyOf(callee) ?? "");
        const giver = syntax.isAccess(callee) ? callee.expression : callee;
        this.#need(giver, isElement ? extent : "whole");
        // After `const log = throttle(closure)`, what `log` is given may be passed on to the closure.
        const { parent: wrapper } = syntax.rewrap(call);
        if (!isElement && ts.isVariableDeclaration(wrapper)) {
          for (const variable of boundNames(wrapper.name)) this.#mark(variable, "whole");
        }
      } else this.#mark(ANY, "whole");
    }
  }

  #store({ node }: Store, extent: Extent, holder?: Holder): void {
    if (node === this.#end || this.#isTooLate(node)) return;
    if (syntax.isAssignment(node)) {
      const isPattern = ts.isObjectLiteralExpression(node.left);
      this.#need(node.right, isPattern ? "whole" : extent);
      this.#need(node.left, "via");
    } else if (ts.isCallExpression(node)) this.#storeByCall(node, holder);
    else this.#need(isEach(node) ? node.expression : node, "whole");
    this.#controls(node, typeof holder === "object" ? holder : undefined);
  }

  /** A method may keep its arguments in its receiver, or put anything into an argument. */
  #storeByCall(call: ts.CallExpression, holder: Holder | undefined): void {
    const isHolder = (node: ts.Node): boolean =>
      isReference(node) && this.reach.source.scopes.resolve(node) === holder;
    const callee = calleeOf(call);
    if (!syntax.isAccess(callee) || call.arguments.some(isHolder)) return this.#need(call, "whole");
    for (const argument of call.arguments) this.#need(argument, "whole");
    this.#need(callee.expression, "via");
  }

  #isTooLate(node: ts.Node): boolean {
    const end = this.#end;
    const repeats = (above: ts.Node): boolean => syntax.isLoop(above) || ts.isFunctionLike(above);
    if (!end || (node.pos < end.end && !syntax.contains(node, end))) return false;
    const { code } = this.reach.entry;
    const isStraight = ts.findAncestor(end.parent, repeats) === code;
    const isAwaited = ts.isAwaitExpression(syntax.rewrap(end).parent);
    return isStraight && isAwaited && syntax.contains(code, node) && !this.reach.usesOf(code)[0];
  }

  /** Whatever decides whether a store happens picks a value, unless the variable goes with it. */
  #controls(node: ts.Node, variable: Variable | undefined): void {
    const code = syntax.enclosingFunction(node);
    const seen = this.#controlled.get(variable) ?? new Set();
    if (!code || seen.has(node)) return;
    this.#controlled.set(variable, seen.add(node));
    this.#conditions(node, variable ?? code);
    const loop = ts.findAncestor(node, (above) => above === code || syntax.isLoop(above));
    if (loop !== code || ts.findAncestor(node, ts.isSwitchStatement)) {
      this.#exits(code, ts.isBreakOrContinueStatement);
    }
    const attempt = ts.findAncestor(node, ts.isTryStatement);
    if (attempt) this.#need(attempt.tryBlock, "whole");
    if (code === this.reach.entry.code || (variable && syntax.contains(code, variable))) return;
    this.#returns(code);
    for (const use of this.reach.usesOf(code)) {
      if (use === code) this.#need(code.parent, "via");
      this.#controls(use, variable);
    }
  }

  #returns(code: ts.Node): void {
    if (this.#returning.has(code)) return;
    this.#returning.add(code);
    this.#exits(code, ts.isReturnStatement);
  }

  #exits(code: ts.Node, isExit: (node: ts.Node) => boolean): void {
    for (const exit of syntax.collect(code, isExit, ts.isFunctionLike))
      this.#conditions(exit, code);
  }

  /** The heads of the branches and loops that hold `node`, and do not hold `anchor`. */
  #conditions(node: ts.Node, anchor: ts.Node): void {
    for (let at = node.parent; !ts.isFunctionLike(at); at = at.parent) {
      if (syntax.contains(at, anchor) && !syntax.isLoop(at)) return;
      for (const head of headsOf(at)) this.#need(head, isEach(at) ? "via" : "whole");
    }
  }
}

function widen<K>(extents: Map<K, Extent>, key: K, extent: Extent): boolean {
  const known = extents.get(key);
  if (known && EXTENTS.indexOf(known) >= EXTENTS.indexOf(extent)) return false;
  extents.set(key, extent);
  return true;
}

function childrenOf(node: ts.Node): ts.Node[] {
  const children: ts.Node[] = [];
  syntax.eachChild(node, (child) => children.push(child));
  const callee = isCall(node) ? calleeOf(node) : undefined;
  const isMethod = callee && ts.isPropertyAccessExpression(callee);
  return isMethod ? [callee.expression, ...children.slice(1)] : children;
}

function isEach(node: ts.Node): node is ts.ForInOrOfStatement {
  return ts.isForOfStatement(node) || ts.isForInStatement(node);
}

function isLogical(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && /^(\?\?|\|\||&&)=?$/.test(node.operatorToken.getText());
}

function headsOf(node: ts.Node): ts.Node[] {
  if (ts.isConditionalExpression(node) || ts.isForStatement(node)) {
    return node.condition ? [node.condition] : [];
  }
  if (ts.isCatchClause(node)) return [node.parent.tryBlock];
  if (ts.isSwitchStatement(node)) {
    const cases = node.caseBlock.clauses.filter(ts.isCaseClause);
    return [node.expression, ...cases.map(({ expression }) => expression)];
  }
  if (isLogical(node)) return [node.left];
  const hasHead = ts.isIfStatement(node) || syntax.isLoop(node);
  return hasHead ? [(node as ts.IfStatement).expression] : [];
}
