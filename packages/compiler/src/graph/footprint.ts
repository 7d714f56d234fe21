// Collects what one step reads, writes and calls. A closure counts where it is written or named,
// and a helper method where it is called.
import { ts } from "ts-morph";
import { isAwaited, returnedFrom } from "../front/awaits.js";
import type { Method } from "../front/classes.js";
import { mutators } from "../front/library.js";
import { boundNames, isReference } from "../front/scopes.js";
import type { Source } from "../front/source.js";
import * as syntax from "../front/syntax.js";
import type { Aliases } from "./aliases.js";
import { isOutsideCall } from "./callees.js";
import type { Footprint, Summary } from "./ir.js";
import { ANY, type Place, within } from "./places.js";

export interface Surroundings {
  readonly source: Source;
  readonly method: Method;
  readonly aliases: Aliases;
  /** The methods or accessors that `this.name` or `super.name` means. */
  helpers(access: syntax.Access): Method[];
  summarize(helper: Method): Summary;
}

export function footprintOf(nodes: readonly ts.Node[], around: Surroundings): Footprint {
  const collector = new Collector(around);
  for (const node of nodes) collector.visit(node);
  const { reads, writes, calls, outsideWrites, helpers } = collector;
  return { reads, writes, calls, outsideWrites, helpers };
}

class Collector implements Footprint {
  readonly reads: Footprint["reads"] = [];
  readonly writes: Footprint["writes"] = [];
  readonly calls: Footprint["calls"] = [];
  readonly outsideWrites: Footprint["outsideWrites"] = [];
  readonly helpers: Footprint["helpers"] = [];
  /** What each local declared within this step was computed from. */
  readonly #sources = new Map<Place["root"], Set<Place>>();
  readonly #closures = new Set<ts.Node>();

  constructor(private readonly around: Surroundings) {}

  /** Returns what the node read. */
  visit(node: ts.Node): Place[] {
    const start = this.reads.length;
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) this.#call(node);
    else if (ts.isVariableDeclaration(node)) this.#declaration(node);
    else if (syntax.isAccess(node) || syntax.isThis(node) || isReference(node)) {
      this.#reference(node as ts.Expression);
    } else if (!syntax.isClosure(node) || !this.#closures.has(node)) {
      if (syntax.isClosure(node)) this.#closures.add(node);
      syntax.eachChild(node, (child) => this.visit(child));
    }
    return this.reads.slice(start);
  }

  #declaration(node: ts.VariableDeclaration): void {
    const { aliases } = this.around;
    const value = node.initializer && syntax.unwrap(node.initializer);
    const start = this.reads.length;
    if (value && syntax.isAccess(value) && aliases.isShorthand(node.name)) this.#path(value);
    else if (value && syntax.isThis(value) && ts.isObjectBindingPattern(node.name)) {
      this.reads.push(...node.name.elements.flatMap((element) => aliases.bound(element)));
    } else syntax.eachChild(node, (child) => this.visit(child));
    for (const root of boundNames(node.name)) {
      this.#sources.set(root, new Set(this.reads.slice(start)));
      this.writes.push({ root, path: [], certain: true });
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
    if (ts.isElementAccessExpression(node)) this.visit(node.argumentExpression);
    const whole = syntax.unwrap(node.expression);
    if (syntax.isAccess(whole) && this.around.helpers(whole).length === 0) this.#path(whole);
    else if (!syntax.isThis(whole) && !ts.isIdentifier(whole)) this.visit(whole);
  }

  #read(node: ts.Expression, segment?: string): void {
    const { source, method, aliases } = this.around;
    const variable = source.scopes.local(node, method.code);
    const places = aliases.places(node);
    for (const place of places) {
      // A local that is used whole got its value when it was declared, not from the attribute now.
      const isCopy = variable && place.root !== variable && !segment && !isElement(place);
      if (!isCopy) this.reads.push(segment ? within(place, segment) : place);
      this.reads.push(...(this.#sources.get(place.root) ?? []));
    }
    const declaration = variable?.parent;
    const value = declaration && ts.isVariableDeclaration(declaration) && declaration.initializer;
    for (const code of [declaration, value]) if (code && syntax.isClosure(code)) this.visit(code);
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
      this.writes.push({ root: place.root, path, certain: isStatement && index === 0 });
    });
  }

  #mutate(whole: ts.Expression): void {
    for (const place of this.around.aliases.places(whole)) {
      this.writes.push({ ...within(place, ANY), certain: false });
    }
  }

  #call(node: ts.CallExpression | ts.NewExpression): void {
    const { source, method } = this.around;
    const callee = syntax.unwrap(node.expression);
    const helpers = syntax.isAccess(callee) ? this.around.helpers(callee) : [];
    const args = [...(node.arguments ?? [])];
    const start = this.reads.length;
    if (helpers.length > 0) {
      const inputs = args.map((argument) => this.visit(argument));
      for (const helper of helpers) this.#helper(helper, node, inputs);
      return;
    }

    if (syntax.isAccess(callee)) this.#receiver(callee);
    else this.visit(callee);
    for (const argument of args) this.visit(argument);
    if (args[0] && callee.getText() === "Object.assign") this.#mutate(args[0]);
    if (!isOutsideCall(source, method.code, node)) return;
    const awaited = isAwaited(source.scopes, node);
    this.calls.push({ node, inputs: this.reads.slice(start), awaited });
  }

  #receiver(callee: syntax.Access): void {
    const name = syntax.keyOf(callee) ?? "";
    const whole = syntax.unwrap(callee.expression);
    const isBlind = name === "set" || name === "add" || name === "clear";
    this.#path(callee);
    if (name === "push") this.#read(whole, "length");
    else if (["get", "has", "at", "delete"].includes(name)) this.#read(whole, ANY);
    else if (!isBlind) this.#read(whole, ts.isIdentifier(whole) ? ANY : undefined);
    // A method of the object that this file does not show may write anything.
    if (mutators.has(name) || syntax.isThis(whole)) this.#mutate(whole);
  }

  #helper(helper: Method, call: ts.Node, inputs: readonly Place[][]): void {
    const summary = this.around.summarize(helper);
    const argumentOf = ({ root }: Place): number =>
      helper.code.parameters.findIndex(({ name }) => boundNames(name).some((v) => v === root));
    const translate = (place: Place): Place[] =>
      place.root === "this" ? [place] : (inputs[argumentOf(place)] ?? []);

    this.helpers.push(helper.member, ...summary.helpers);
    this.reads.push(...summary.reads);
    for (const place of summary.writes) {
      const argument = ts.isCallExpression(call) ? call.arguments[argumentOf(place)] : undefined;
      if (place.root === "this") this.writes.push({ ...place, certain: false });
      else if (argument) this.#mutate(argument);
    }
    for (const inner of summary.calls) {
      const isPassedOn = returnedFrom(inner.node) === helper.code;
      const awaited = inner.awaited || (isPassedOn && isAwaited(this.around.source.scopes, call));
      this.calls.push({ node: inner.node, awaited, inputs: inner.inputs.flatMap(translate) });
    }
  }
}

function isElement({ path }: Place): boolean {
  return path.at(-1) === ANY;
}
