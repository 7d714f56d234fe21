// Follows the data within one step, for the warnings. What a callback reads is no input of the call
// that takes it: a reconciliation calls the new callback as the first one was called, and the call
// stands if the answers are the same.
//
//   stream.on("text", () => { this.credits--; });   // kept
//   runTools({ balance: () => this.credits });      // made again if the tool was used
import { ts } from "ts-morph";
import type { Scopes } from "../front/scopes.js";
import * as syntax from "../front/syntax.js";
import { clientOf, isCall, isReport, nameOf } from "./call-syntax.js";
import type { Write } from "./ir.js";
import { distinct, type Place } from "./places.js";
import { subscribes } from "./verbs.js";

export class LikelyFlow {
  readonly writes: Write[] = [];
  /** Each value that goes into an expression, and where it does. */
  readonly #uses: { readonly place: Place; readonly at: ts.Node }[] = [];
  /** What the step has put into each local so far. */
  readonly #sources = new Map<Place["root"], Place[]>();

  constructor(private readonly scopes: Scopes) {}

  /** Marks the start of an expression, for `into` and `beside`. */
  get mark(): number {
    return this.#uses.length;
  }

  use(places: readonly Place[], at: ts.Node): void {
    const sources = places.flatMap(({ root }) => this.#sources.get(root) ?? []);
    for (const place of [...places, ...sources]) this.#uses.push({ place, at });
  }

  feed(root: Place["root"], places: readonly Place[]): void {
    if (root === "this") return;
    this.#sources.set(root, distinct([...(this.#sources.get(root) ?? []), ...places]));
  }

  /** What has gone into `whole` since a mark, with the answers of its callbacks. */
  into(whole: ts.Node, mark: number): Place[] {
    return this.#since(mark, (at) => this.#escapes(at, whole));
  }

  /** The same without its callbacks. */
  beside(whole: ts.Node, mark: number): Place[] {
    const home = syntax.enclosingFunction(whole);
    return this.#since(mark, (at) => syntax.enclosingFunction(at) === home);
  }

  #since(mark: number, isWanted: (at: ts.Node) => boolean): Place[] {
    return this.#uses.slice(mark).flatMap(({ place, at }) => (isWanted(at) ? [place] : []));
  }

  #escapes(use: ts.Node, whole: ts.Node): boolean {
    const callback = syntax.enclosingFunction(use);
    if (!callback || syntax.contains(callback, whole)) return true;
    return this.#isInAnswer(use) && this.#escapes(callback, whole);
  }

  #isInAnswer(use: ts.Node): boolean {
    const part = ts.findAncestor(use, (n) => ts.isStatement(n) || ts.isFunctionLike(n.parent))!;
    if (ts.isReturnStatement(part)) return true;
    if (ts.isExpressionStatement(part)) return this.#changesLocal(syntax.unwrap(part.expression));
    if (!ts.isStatement(part)) {
      const taker = part.parent.parent;
      const isListener = isCall(taker) && subscribes(nameOf(taker));
      if (isListener) return this.#changesLocal(syntax.unwrap(part as ts.Expression));
      return !isCall(part) || !isReport(part);
    }
    const exits = syntax.collect(part, ts.isReturnStatement, ts.isFunctionLike);
    return exits.some(({ expression }) => expression !== undefined);
  }

  /** As an interceptor does with its argument, or a listener with a total. */
  #changesLocal(effect: ts.Expression): boolean {
    const isAltering = isCall(effect) && !isReport(effect);
    const target = syntax.isAssignment(effect) ? effect.left : isAltering ? effect : undefined;
    const client = target && clientOf(target);
    const variable = client && ts.isIdentifier(client) ? this.scopes.resolve(client) : undefined;
    return variable !== undefined && syntax.enclosingFunction(variable) !== undefined;
  }
}
