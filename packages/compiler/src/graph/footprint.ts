// Collects what one step reads, writes and calls. A closure counts where it is written or named,
// and a helper method where it is called.
import { ts } from "ts-morph";
import { isContinuation, returnedFrom } from "../front/awaits.js";
import type { CompiledClass, Method } from "../front/classes.js";
import { iterators, mutators } from "../front/library.js";
import { boundNames, isReference } from "../front/scopes.js";
import type { Source } from "../front/source.js";
import * as syntax from "../front/syntax.js";
import type { Aliases } from "./aliases.js";
import {
  argumentsOf,
  calleeOf,
  clientOf,
  isCall,
  isReport,
  nameOf,
  receiverOf,
} from "./call-syntax.js";
import { isAttribute, isOutsideCall, onlyNamesThis } from "./callees.js";
import type { Call, Footprint, Summary, Write } from "./ir.js";
import { LikelyFlow } from "./likely-flow.js";
import { ANY, type Place, within } from "./places.js";
import { alters, asks, computes, setsContext, startsSpan, subjectOf } from "./verbs.js";
import { isAwaited, isAwaitedClient } from "./waits.js";

export interface Surroundings {
  readonly source: Source;
  readonly compiled: CompiledClass;
  readonly method: Method;
  readonly aliases: Aliases;
  /** The methods or accessors that `this.name` or `super.name` means. */
  helpers(access: syntax.Access): Method[];
  summarize(helper: Method): Summary;
}

export function footprintOf(nodes: readonly ts.Node[], around: Surroundings): Footprint {
  const collector = new Collector(around);
  const carried = nodes.flatMap((node) => collector.visit(node));
  const { reads, writes, calls, outsideWrites, helpers, flow } = collector;
  const likely = { reads: carried, writes: flow.writes };
  return { reads, writes, likely, calls, outsideWrites, helpers };
}

class Collector {
  readonly reads: Footprint["reads"] = [];
  readonly writes: Footprint["writes"] = [];
  readonly calls: Footprint["calls"] = [];
  readonly outsideWrites: Footprint["outsideWrites"] = [];
  readonly helpers: Footprint["helpers"] = [];
  readonly flow: LikelyFlow;
  readonly #closures = new Set<ts.Node>();

  constructor(private readonly around: Surroundings) {
    this.flow = new LikelyFlow(around.source.scopes);
  }

  /** Returns what the node's value is likely to be computed from. */
  visit(node: ts.Node): Place[] {
    const { mark } = this.flow;
    this.#walk(node);
    return this.flow.into(node, mark);
  }

  #walk(node: ts.Node): void {
    if (onlyNamesThis(this.around, node)) return;
    if (isCall(node)) this.#call(node);
    else if (ts.isVariableDeclaration(node)) this.#declaration(node);
    else if (syntax.isAccess(node) || syntax.isThis(node) || isReference(node)) {
      this.#reference(node as ts.Expression);
    } else if (!syntax.isClosure(node) || !this.#closures.has(node)) {
      if (syntax.isClosure(node)) this.#closures.add(node);
      syntax.eachChild(node, (child) => this.#walk(child));
    }
  }

  #declaration(node: ts.VariableDeclaration): void {
    const { aliases } = this.around;
    const value = node.initializer && syntax.unwrap(node.initializer);
    const { mark } = this.flow;
    if (value && syntax.isAccess(value) && aliases.isShorthand(node.name)) this.#path(value);
    else if (value && syntax.isThis(value) && ts.isObjectBindingPattern(node.name)) {
      for (const element of node.name.elements) this.#use(aliases.bound(element), element);
    } else syntax.eachChild(node, (child) => this.#walk(child));

    const all = this.flow.into(node, mark);
    const isPath = value && /^this(\.#?\w+)*$/.test(value.getText());
    const isParted = isPath && !(syntax.isAccess(value) && this.around.helpers(value).length > 0);
    for (const root of boundNames(node.name)) {
      const from = isParted && all.length > 0 ? aliases.bound(root.parent) : all;
      this.writes.push({ root, path: [], certain: true });
      this.flow.writes.push({ root, path: [], certain: true, from });
      this.flow.feed(root, from);
    }
  }

  #reference(node: ts.Expression): void {
    const accessors = syntax.isAccess(node) ? this.around.helpers(node) : [];
    for (const accessor of accessors) this.#helper(accessor, node, []);
    if (accessors.length > 0) return;

    this.#path(node);
    const { parent } = syntax.rewrap(node);
    const isUpdated =
      syntax.isUpdate(parent) ||
      (syntax.isAssignment(parent) && parent.operatorToken.kind !== ts.SyntaxKind.EqualsToken);
    if (!syntax.isTarget(node) || isUpdated) this.#read(node);
    if (syntax.isTarget(node)) this.#write(node, parent);
  }

  /** Visits what it takes to get to a place, without reading the place. */
  #path(expression: ts.Expression): void {
    const node = syntax.unwrap(expression);
    if (!syntax.isAccess(node)) return;
    if (ts.isElementAccessExpression(node)) this.#walk(node.argumentExpression);
    const whole = syntax.unwrap(node.expression);
    if (syntax.isAccess(whole) && this.around.helpers(whole).length === 0) this.#path(whole);
    else if (!syntax.isThis(whole) && !ts.isIdentifier(whole)) this.#walk(whole);
  }

  #read(node: ts.Expression, segment?: string): void {
    const { source, method, aliases } = this.around;
    const variable = source.scopes.local(node, method.code);
    const places = aliases.places(node);
    for (const place of places) {
      // A local that is used whole got its value when it was declared, not from the attribute now.
      const isCopy = variable && place.root !== variable && !segment && !isElement(place);
      if (!isCopy) this.#use([segment ? within(place, segment) : place], node);
    }
    const declaration = variable?.parent;
    const value = declaration && ts.isVariableDeclaration(declaration) && declaration.initializer;
    for (const code of [declaration, value]) if (code && syntax.isClosure(code)) this.#walk(code);
  }

  #use(places: readonly Place[], at: ts.Node): void {
    this.reads.push(...places);
    this.flow.use(places, at);
  }

  #write(target: ts.Expression, operation: ts.Node): void {
    const { source, method, aliases } = this.around;
    const root = syntax.rootOf(target);
    if (ts.isIdentifier(root) && !source.scopes.local(root, method.code)) {
      this.outsideWrites.push(root);
    }
    const places = aliases.places(target);
    const isStatement =
      ts.isExpressionStatement(operation.parent) &&
      syntax.enclosingFunction(operation) === method.code;
    places.forEach((place, index) => {
      if (index > 0 && ts.isIdentifier(target)) return;
      // Setting an array's length removes elements.
      const path = place.path.at(-1) === "length" ? place.path.with(-1, ANY) : place.path;
      const write = { root: place.root, path, certain: isStatement && index === 0 };
      for (const { writes } of [this, this.flow]) writes.push(write);
    });
  }

  /** Changes an element of something, in the step's writes or only in some of them. */
  #mutate(whole: ts.Expression, views: { writes: Write[] }[] = [this, this.flow], key = ANY): void {
    for (const place of this.around.aliases.places(whole).filter(({ isCopy }) => !isCopy)) {
      for (const { writes } of views) writes.push({ ...within(place, key), certain: false });
    }
  }

  #call(node: Call): void {
    const { source } = this.around;
    const callee = calleeOf(node);
    const helpers = syntax.isAccess(callee) ? this.around.helpers(callee) : [];
    const args = argumentsOf(node);
    if (helpers.length > 0) {
      const inputs = args.map((argument) => this.visit(argument));
      for (const helper of helpers) this.#helper(helper, node, inputs);
      return;
    }

    const { mark } = this.flow;
    const firstRead = this.reads.length;
    if (syntax.isAccess(callee)) this.#receiver(callee, node);
    else this.#walk(callee);
    const firstInner = this.calls.length;
    const list = iterators.has(nameOf(node)) ? this.flow.beside(node, mark) : [];
    for (const argument of args) this.#walk(argument);
    for (const inner of this.calls.splice(firstInner)) {
      this.calls.push({ ...inner, conditions: [...inner.conditions, ...list] });
    }
    if (args[0] && callee.getText() === "Object.assign") this.#mutate(args[0]);
    // No reconciliation enters a function that is handed to Reknit.
    const isHandedOver = source.reknitExport(callee) && args.some(syntax.isClosure);
    if (isHandedOver) this.calls.length = firstInner;

    const inputs = isHandedOver ? this.reads.slice(firstRead) : this.flow.into(node, mark);
    const altered = this.#alter(node, inputs);
    if (!isOutsideCall(this.around, node)) return;
    const isSpan = startsSpan(nameOf(node));
    const context = !isSpan && maySetContext(node) ? this.flow.beside(node, mark) : [];
    for (const inner of this.calls.splice(firstInner)) {
      const isBeside = syntax.enclosingFunction(inner.node) === syntax.enclosingFunction(node);
      this.calls.push(isBeside ? inner : { ...inner, inputs: [...inner.inputs, ...context] });
    }
    const awaited = [node, ...altered].some((value) => isAwaited(source.scopes, value, node));
    this.calls.push({ node, inputs, conditions: [], awaited: awaited && !isSpan });
  }

  /**
   * A call that is made for its effect alone, as `query.where(x);` is, seems to change its receiver,
   * or by its name its first argument. Returns the uses of that, if it is a local.
   */
  #alter(node: Call, inputs: readonly Place[]): ts.Node[] {
    const { source, method, aliases } = this.around;
    const name = nameOf(node);
    const onlyCallsBack =
      (iterators.has(name) && name !== "sort") || isContinuation(calleeOf(node));
    const isIdle = isReport(node) || onlyCallsBack;
    if (!ts.isExpressionStatement(node.parent) || isIdle) return [];
    let receiver = receiverOf(node);
    while (receiver && isCall(receiver) && aliases.places(receiver).length === 0) {
      receiver = receiverOf(receiver);
    }
    const isHelper = !receiver || aliases.places(receiver).length === 0;
    if (isHelper && alters(name) && !mutators.has(name)) receiver = argumentsOf(node)[0];
    if (!receiver || syntax.isThis(receiver)) return [];
    // A service is stored as its name, so nothing that it is told is a write.
    const client = clientOf(receiver);
    if (syntax.isAccess(client) && isAwaitedClient(client)) return [];
    if (name !== "push") this.#mutate(receiver, [this.flow]);
    for (const { root } of aliases.places(receiver)) this.flow.feed(root, inputs);
    const variable = source.scopes.local(receiver, method.code);
    return variable ? source.scopes.references(variable, method.code) : [];
  }

  #receiver(callee: syntax.Access, call: Call): void {
    const name = syntax.keyOf(callee) ?? "";
    const whole = syntax.unwrap(callee.expression);
    if (syntax.isThis(whole)) {
      if (isAttribute(this.around, callee)) return this.#read(callee);
      this.#path(callee);
      return this.#inherited(whole, name, call);
    }
    const isBlind = name === "set" || name === "add" || name === "clear";
    this.#path(callee);
    if (name === "push") this.#read(whole, "length");
    else if (["get", "has", "at", "delete"].includes(name)) this.#read(whole, ANY);
    else if (!isBlind) this.#read(whole, ts.isIdentifier(whole) ? ANY : undefined);

    const sizes = this.around.aliases.places(whole).map((place) => within(place, "length"));
    if (!isBlind && !/^(get|has|delete)$/.test(name)) this.flow.use(sizes, whole);
    // A date's or a decimal's `add` gives a new value, and is told by the use of its result.
    const givesValue = isBlind && !ts.isStatement(call.parent) && !syntax.isClosure(call.parent);
    if (givesValue) this.flow.use(this.around.aliases.places(whole), whole);
    if (!mutators.has(name)) return;
    this.#mutate(whole, [this]);
    if (givesValue) return;
    // Adding to an attribute's end leaves the calls on its other elements as they were.
    const isAppending = name === "push" && syntax.isThis(syntax.rootOf(whole));
    this.#mutate(whole, [this.flow], isAppending ? "length" : ANY);
  }

  /**
   * A method that this file does not show may touch anything. More likely it keeps to what it is
   * named for, as `setStatus` does, or to state of its own class, which its name then stands for.
   */
  #inherited(self: ts.Expression, name: string, call: Call): void {
    for (const object of this.around.aliases.places(self)) {
      this.reads.push(object);
      this.writes.push({ ...within(object, ANY), certain: false });
      const subject = within(object, subjectOf(name) || ANY);
      this.flow.use([subject], call);
      if (!asks(name) && !computes(name)) this.flow.writes.push({ ...subject, certain: false });
    }
  }

  #helper(helper: Method, call: ts.Node, inputs: readonly Place[][]): void {
    const summary = this.around.summarize(helper);
    const argumentOf = ({ root }: Place): number =>
      helper.code.parameters.findIndex(({ name }) => boundNames(name).some((v) => v === root));
    const translate = (place: Place): Place[] =>
      place.root === "this" ? [place] : (inputs[argumentOf(place)] ?? []);

    this.helpers.push(helper.member, ...summary.helpers);
    this.reads.push(...summary.reads);
    this.flow.use(summary.result.flatMap(translate), call);
    const adopt = (place: Place, view: { writes: Write[] }): void => {
      const argument = ts.isCallExpression(call) ? call.arguments[argumentOf(place)] : undefined;
      if (place.root === "this") view.writes.push({ ...place, certain: false });
      else if (argument) this.#mutate(argument, [view]);
    };
    for (const place of summary.writes) adopt(place, this);
    for (const place of summary.altered) adopt(place, this.flow);
    for (const inner of summary.calls) {
      const isPassedOn = returnedFrom(inner.node) === helper.code;
      const awaited = inner.awaited || (isPassedOn && isAwaited(this.around.source.scopes, call));
      const [data, conditions] = [
        inner.inputs.flatMap(translate),
        inner.conditions.flatMap(translate),
      ];
      this.calls.push({ node: inner.node, awaited, inputs: data, conditions });
    }
  }
}

/** A callback that is handed nothing may find the call's other data in its async context. */
function maySetContext(call: Call): boolean {
  const takesNothing = (code: ts.Node) => !syntax.isClosure(code) || code.parameters.length === 0;
  return setsContext(nameOf(call)) || argumentsOf(call).every(takesNothing);
}

function isElement({ path }: Place): boolean {
  return path.at(-1) === ANY;
}
