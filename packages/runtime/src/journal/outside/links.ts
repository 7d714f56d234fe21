// One outside call may leave something behind for a later one to find. So when a reconciliation
// makes a call with other data, the later calls that are linked to it are made again too.
//
//   await billing.setLine(draft, price);   // made again with another price
//   await billing.finalize(draft);         // linked: the same receiver, and a shared argument
//   await billing.quote(sku);              // only the same receiver, so it keeps its answer
import { AsyncLocalStorage } from "node:async_hooks";
import { statSync } from "node:fs";
import { types } from "node:util";
import { prototypeOf } from "../../classes/realms.js";
import { draftOf } from "../../drafts/draft.js";
import { isObject } from "../../values/stored.js";
import { calleeOf } from "../callees.js";
import { type Cause, linkedTo } from "../causes.js";
import { Closure } from "../closure.js";
import { sourceOf } from "../data/instances.js";
import type { Journal } from "../journal.js";
import { describeSite, type Site } from "../site.js";
import type { Step } from "../step.js";
import { isLogCall } from "./harmless.js";
import { isService } from "./services.js";

/** A call, as either run has it. */
type Call = Pick<Step, "site" | "kind" | "inputs">;

/** The coarsest clock that a file system stamps its files with, in milliseconds. */
const FILE_CLOCK = 2000;

/** The steps that one run has come by, and that gave the outside world other data. */
export class Links {
  /** By what a later call must share with them. One from each site and run is enough. */
  readonly #byTarget = new Map<unknown, Step[]>();
  readonly #byArgument = new Map<unknown, Step[]>();
  readonly #byPath = new Map<string, Step[]>();
  readonly #byClient = new Map<unknown, Step[]>();
  readonly #byVariable = new Map<string, Step[]>();
  readonly #inputs = new WeakMap<Step, readonly unknown[]>();
  /** Those that set the async context of all that follows. */
  readonly #contexts: Step[] = [];
  /** The sites whose calls have proved to leave something for another. */
  readonly #setters = new Set<Site>();
  readonly #since = Date.now();

  constructor(private readonly journal: Journal) {}

  /** `inputs` are this run's, where the step is a kept one. */
  add(step: Step, inputs: readonly unknown[]): void {
    const { site, kind } = step;
    const variable = wrote(step) && site.mutated ? /^[\w$]+/.exec(site.text) : undefined;
    for (const name of site.writes ?? variable ?? []) file(this.#byVariable, name, step);
    if (kind !== "call" || isLogCall(site.text, inputs[1])) return;
    const call = { site, kind, inputs };
    this.#inputs.set(step, inputs);
    file(this.#byTarget, targetOf(call), step);
    for (const key of [...argumentsOf(call), ...namesIn(call)]) file(this.#byArgument, key, step);
    // A write to a handle or a stream is one to the file that it was opened on.
    const texts = [call, ...this.#makersOf(call)].flatMap(textsIn);
    for (const text of texts) if (looksLikePath(text)) file(this.#byPath, text, step);
    for (const client of clientsOf(call)) file(this.#byClient, client, step);
    if (inputs[0] === AsyncLocalStorage.prototype.enterWith) this.#contexts.push(step);
  }

  /** Why a call cannot keep the answer of `old`, which the run has now come to with `inputs`. */
  find(old: Step, inputs: readonly unknown[]): Cause | undefined {
    const call = { site: old.site, kind: old.kind, inputs };
    for (const [steps, test, how] of this.#suspects(call, old)) {
      const link = steps?.find((step) => step.madeIn > old.madeIn && test(this.#callOf(step)));
      if (!link) continue;
      this.#setters.add(link.site);
      return linkedTo(describeSite(link.site), how);
    }
    return undefined;
  }

  *#suspects(call: Call, old: Step): Generator<[Step[] | undefined, (c: Call) => boolean, string]> {
    if (call.kind !== "call" && call.kind !== "read") return;
    if (isLogCall(call.site.text, call.inputs[1])) return;
    for (const input of [...call.inputs, ...(old.detail?.before?.opaques ?? [])]) {
      const test = (earlier: Call): boolean => wrote(earlier) && observes(call, earlier);
      if (isObject(input))
        yield [this.#byTarget.get(input), test, "changed an object that it uses"];
    }
    if (asksForState(call, old)) {
      const test = (earlier: Call): boolean => earlier.inputs[0] !== call.inputs[0];
      yield [this.#byTarget.get(targetOf(call)), test, "has the same receiver"];
    }
    for (const key of [...argumentsOf(call), ...namesIn(call)]) {
      const test = (earlier: Call): boolean => shareArgument(earlier, call, key, old.isAsync);
      yield [this.#byArgument.get(key), test, "shares an argument with it"];
    }
    // A loop sets one thing again, and the value that it had from the last round must not stay.
    if (this.#setters.has(call.site)) {
      const [, , key, ...values] = call.inputs;
      const steps =
        values.length > 0 ? this.#byArgument.get(key) : this.#byTarget.get(targetOf(call));
      yield [steps, ({ site }) => site === call.site, "set the same thing"];
    }
    for (const text of this.#byPath.size > 0 ? textsIn(call) : []) {
      for (const path of new Set([text, ...text.split(/[\s"'=]+/, 50)])) {
        yield [this.#byPath.get(path), () => this.#wasWritten(path), "names the same file"];
      }
    }
    // What the standard library's own methods depend on is known exactly, above.
    const isLibrary = !!calleeOf(call.inputs[0] as object);
    if (!isLibrary && call.kind === "call") {
      yield [this.#contexts, () => true, "runs it in its context"];
    }
    for (const client of !isLibrary && isQuery(old) ? clientsOf(call) : []) {
      yield [this.#byClient.get(client), () => true, "has the same client"];
    }
    const test = ({ site }: Call): boolean => !!site.resets || !isLibrary;
    for (const [name, steps] of this.#byVariable) {
      if (mentions(call, name)) yield [steps, test, `changed ${name}, which it uses`];
    }
  }

  /** The calls that made the products which a call is given. */
  #makersOf({ inputs }: Call): Call[] {
    const { journal } = this;
    const products = inputs.filter((input) => journal.isTracked(input)) as object[];
    const histories = products.flatMap((object) => journal.products.historiesOf(object));
    return histories.map(({ maker }) => maker.step);
  }

  #callOf(step: Step): Call {
    return { site: step.site, kind: step.kind, inputs: this.#inputs.get(step) ?? step.inputs };
  }

  #wasWritten(path: string): boolean {
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      return !!stats?.isFile() && stats.ctimeMs >= this.#since - FILE_CLOCK;
    } catch {
      return false; // It is no name that a file could have.
    }
  }
}

function file<Key>(index: Map<Key, Step[]>, key: Key, step: Step): void {
  const steps = index.get(key);
  const isLike = (other: Step): boolean =>
    other.site === step.site && other.madeIn === step.madeIn && other.inputs[1] === step.inputs[1];
  if (!steps) index.set(key, [step]);
  else if (steps.length < 64 && (wrote(step) || !steps.some(isLike))) steps.push(step);
}

function targetOf({ inputs: [callee, receiver] }: Call): unknown {
  return receiver === undefined || receiver === Reflect.construct ? callee : receiver;
}

/** Whether a call is known to change its receiver: an assignment, or a collection's own method. */
export function wrote({ inputs: [callee] }: Pick<Call, "inputs">): boolean {
  const isAssignment = callee === Reflect.set || callee === Reflect.deleteProperty;
  return isAssignment || (isObject(callee) && calleeOf(callee)?.mutates === "receiver");
}

/** Whether a call can tell that a write was made. Adding to a list can not. */
function observes(call: Call, write: Call): boolean {
  const [callee, receiver, key] = call.inputs;
  if (receiver !== write.inputs[1]) return true;
  if (callee === Array.prototype.push && write.inputs[0] === callee) return false;
  return (
    !isKeyed(callee) ||
    !isKeyed(write.inputs[0]) ||
    Object.is(key, write.inputs[2]) ||
    isObject(key)
  );
}

const { get, set, has, delete: remove } = Map.prototype;
const KEYED = new Set<unknown>([
  get,
  set,
  has,
  remove,
  Set.prototype.add,
  Set.prototype.has,
  Set.prototype.delete,
]);

/** Whether a method of a collection deals with the key that it is given, and no other. */
export const isKeyed = (callee: unknown): boolean => KEYED.has(callee);

/**
 * Without arguments, a call can only be about its receiver's state. An awaited one on an import is
 * too dear to make again on that alone.
 */
function asksForState({ kind, site, inputs }: Call, old: Step): boolean {
  if (kind === "read") return true;
  const [, receiver] = inputs;
  if (inputs.length > 2 || !isObject(receiver)) return false;
  return !old.isAsync || !(site.foreign?.includes(0) || isService(receiver));
}

/** The `db` of `db.prepare(text).run(row)`: by its name, and as a statement knows it. */
function clientsOf({ site, inputs: [, receiver] }: Call): unknown[] {
  const canAsk = isObject(receiver) && !types.isProxy(receiver);
  const database = canAsk && Object.getOwnPropertyDescriptor(receiver, "database")?.value;
  return [/^(this\.)?[\w$#]+/.exec(site.text)?.[0], receiver, database].filter(Boolean);
}

/** A lookup that answers on the spot is cheap and has no effect, so a hint of a link is enough. */
function isQuery({ site, isAsync, detail }: Step): boolean {
  return !isAsync && !detail?.history?.hasProducts && /\.(get|all|has|find\w*)$/.test(site.text);
}

function shareArgument(earlier: Call, later: Call, key: unknown, isAwaited: boolean): boolean {
  // A function may look into the module's collection that compiled code has written to.
  if (wrote(earlier) && targetOf(earlier) !== targetOf(later)) {
    return !isAwaited && !calleeOf(later.inputs[0] as object) && earlier.inputs[2] === key;
  }
  if (targetOf(earlier) !== targetOf(later) || earlier.site === later.site) return false;
  if (wrote(earlier)) return false;
  const places = [earlier, later].map(({ inputs }) => inputs.indexOf(key, 2));
  const isAlike =
    earlier.inputs[0] === later.inputs[0] && earlier.inputs.length === later.inputs.length;
  // Two requests of one shape often share a currency or a model, but seldom as the first argument.
  if (isAlike) return places.includes(2) || [earlier, later].every((call) => isListed(call, key));
  return typeof key !== "number" || places.some((place) => place <= 2);
}

/** The arguments that can name something. A draft is left out: the trace tells what it means. */
function argumentsOf({ site, inputs }: Call): unknown[] {
  return inputs.slice(2).filter((input, at) => {
    if (!isObject(input)) return isName(input);
    const isShared = site.foreign?.includes(at + 1) || isService(input);
    return !isShared && !draftOf(input) && (typeof input !== "function" || Closure.of(input));
  });
}

/** The ids one level down, as in `{ orderId }` or a statement's parameters. */
function namesIn(call: Call): unknown[] {
  const isId = ([key]: [string, unknown]): boolean => /^(\d+|id|key|Key|path)$|Id$|_id$/.test(key);
  return entriesIn(call)
    .filter(isId)
    .map(([, value]) => value)
    .filter(isName);
}

function isListed({ inputs }: Call, key: unknown): boolean {
  const lists = inputs.slice(3).filter((input) => Array.isArray(input) && !draftOf(input));
  return typeof inputs[2] === "string" && lists.some((list) => (list as unknown[]).includes(key));
}

function isName(value: unknown): boolean {
  return typeof value === "string" ? value !== "" : /number|bigint|symbol/.test(typeof value);
}

function textsIn(call: Call): string[] {
  const values = [...call.inputs.slice(2), ...entriesIn(call).map(([, value]) => value)];
  return values.filter(
    (value): value is string => typeof value === "string" && value.length < 4096,
  );
}

function entriesIn({ inputs }: Call): [string, unknown][] {
  const isPlain = (input: unknown): input is object =>
    isObject(input) &&
    !types.isProxy(input) &&
    (Array.isArray(input) ? input.length <= 32 : prototypeOf(input) === Object.prototype);
  return inputs
    .slice(2)
    .filter(isPlain)
    .flatMap((input) => Object.entries(Object.getOwnPropertyDescriptors(input)))
    .map(([key, { value }]) => [key, value]);
}

function looksLikePath(text: string): boolean {
  return /[/\\.]/.test(text) && !/\n|:\/\//.test(text);
}

/** Whether a call is on a module's variable, or is of a function that names it. */
function mentions({ site, inputs: [callee] }: Call, name: string): boolean {
  if (site.reads?.includes(name)) return true;
  if (site.writes?.includes(name)) return false;
  const word = `(?<![\\w$.])${name.replaceAll("$", "\\$")}(?![\\w$:])`;
  const declaration = new RegExp(`^[^{>]*${word}|\\b(const|let|var)\\s[^=;]*${word}`);
  const [use, source] = [new RegExp(word), sourceOf(callee)];
  return use.test(site.text) || (use.test(source) && !declaration.test(source));
}
