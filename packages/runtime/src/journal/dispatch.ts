// Decides what a call from compiled code is, by the identity of its callee: part of the
// transaction, which runs every time, or an outside call, which is a step of the journal.
import { isA } from "../classes/realms.js";
import { isCompiled, procedureOf, twinOf } from "../classes/compiled.js";
import { boundMethodOf } from "../drafts/bound-methods.js";
import { draftOf } from "../drafts/draft.js";
import { ObjectDraft } from "../drafts/object-draft.js";
import { applyToData } from "../drafts/plain-data.js";
import { type Callee, calleeOf, homeOf, refBehind } from "./callees.js";
import { type Callable, Closure } from "./closure.js";
import { giveUp, type Host } from "./host.js";
import { endsSharedSpan } from "./outside/harmless.js";
import type { Replay } from "./replay.js";
import type { Site } from "./site.js";

const { bind, call, apply } = Function.prototype;
const READ = { kind: "read" } as const;

/** Returns the function to call with the arguments. */
export function dispatch(
  replay: Replay,
  site: Site,
  callee: Callable,
  receiver: unknown,
  foreign?: readonly number[],
): Callable {
  const bound = boundMethodOf(callee);
  if (bound?.method) return dispatch(replay, site, bound.method, bound.receiver);
  callee = codeFor(callee, receiver);
  const known = calleeOf(callee, receiver);
  const code = known ? undefined : Closure.of(callee)?.code;
  const isOwn = known?.kind === "joining" ? homeOf(receiver) === replay.run.home : code;
  if (isOwn && known) return joining(replay.run, site, callee, receiver);
  if (callee === replay.run.separately) return (action) => apart(replay, site, callee, action);
  if (isOwn || known?.kind === "own") return direct(replay.run, site, code ?? callee, receiver);

  if (endsSharedSpan(site.text, receiver) && !replay.run.hasEnded && !replay.run.isApart) {
    const endings = (replay.journal.endings ??= new Map());
    return (...args) => void endings.set(receiver, () => Reflect.apply(callee, receiver, args));
  }

  if (bound) [receiver, foreign] = [bound.receiver, foreign?.filter((at) => at > 0)];
  const outside: Callable = (...args) =>
    replay.step(site, [callee, receiver, ...args], () => applyToData(callee, receiver, args), {
      foreign,
    });
  if (known?.kind === "library") {
    const isForeign = !known.callsBack && !known.inspects && foreign?.[0] === 0;
    const isShared = isForeign && (site.mutated || known.mutates);
    if (isShared || replay.journal.isTracked(receiver)) return outside;
    return library(replay, site, known, callee, receiver, outside);
  }
  return forwards(callee, receiver) ? forward(replay, site, callee, receiver) : outside;
}

export function forwards(callee: unknown, receiver: unknown): receiver is Callable {
  return typeof receiver === "function" && (callee === bind || callee === call || callee === apply);
}

/** A method's twin, where that is to run in its place. */
export function codeFor(callee: Callable, receiver: unknown): Callable {
  const twin = twinOf(callee);
  return twin && (isCompiled(callee) || draftOf(receiver)) ? twin : callee;
}

/** Whether making an instance is a part of the transaction, whatever it is given. */
export function isInside(Class: object, args: readonly unknown[]): boolean {
  return Class === Date ? args.length > 0 : Class !== Promise && calleeOf(Class) !== undefined;
}

export function construct(replay: Replay, site: Site, Class: object, args: unknown[]): unknown {
  const make = (): unknown => Reflect.construct(Class as Callable, args);
  if (Class === Promise && typeof args[0] === "function") return promise(replay, site, args[0]);
  const usesProduct = !isCompiled(Class) && args.some((arg) => replay.journal.isTracked(arg));
  if ((isInside(Class, args) && !usesProduct) || Closure.of(Class)) return make();
  return replay.step(site, [Class, Reflect.construct, ...args], make, { foreign: site.foreign });
}

/** `separately` is one step, whose inputs are its function's variables. */
function apart(replay: Replay, site: Site, separately: Callable, action: unknown): unknown {
  const closure = Closure.of(action);
  return replay.step(site, [separately, undefined, action], () => {
    if (closure) replay.frame().recording?.open(closure);
    return separately(closure?.code ?? action);
  });
}

const resolveSite: Site = { file: "", line: 0, text: "resolve", listener: true };
const rejectSite: Site = { ...resolveSite, text: "reject" };

/** Each run makes its own promise. What outside code tells `resolve` and `reject` is a message. */
function promise(replay: Replay, site: Site, executor: unknown): unknown {
  const { dispatcher } = replay;
  const settler = (place: Site, settle: Callable): Callable =>
    dispatcher.closure(place, settle, () => [settle]);
  const made = new Promise((resolve, reject) => {
    const start = dispatch(replay, site, executor as Callable, undefined);
    start(
      settler(resolveSite, (value) => resolve(dispatcher.awaited(value))),
      settler(rejectSite, reject),
    );
  });
  return replay.run.number > 1 ? droppable(made) : made;
}

/** For a call of compiled code. */
export function direct(
  run: Host | undefined,
  site: Site,
  code: Callable,
  receiver: unknown,
): Callable {
  if (run?.isProcedure && site.resumes) code = procedureOf(code) ?? code;
  if (!run || ((run.number === 1 || site.awaited) && !run.isProcedure))
    return receiver === undefined ? code : bind.call(code, receiver);
  return (...args) => droppable(Reflect.apply(code, receiver, args));
}

/** For a call on a `Ref` or on the base. */
export function joining(run: Host, site: Site, method: Callable, receiver: unknown): Callable {
  if (!run.isProcedure || run.hasEnded) return run.vouch(direct(run, site, method, receiver));
  if (!site.resumes || !refBehind(receiver)) return giveUp(run);
  return (...args) => run.joinAtOnce(method, receiver, args);
}

/** The throw that stops a reconciliation can fail a promise that nobody has awaited yet. */
function droppable(result: unknown): unknown {
  if (isA(result, Promise)) result.catch(() => {});
  return result;
}

function library(
  replay: Replay,
  site: Site,
  { mutates, callsBack, inspects, races, awaits }: Callee,
  callee: Callable,
  receiver: unknown,
  outside: Callable,
): Callable {
  if (races) replay.delivery.hasRaced = true;
  if (!mutates && !callsBack && !inspects && !shortcuts.has(callee))
    return bind.call(callee, receiver);
  return (...args) => {
    if (inspects && args.some((arg) => replay.journal.isTracked(arg))) return outside(...args);
    if (mutates) replay.changes.willChange(mutates === "receiver" ? receiver : args[0]);
    if (awaits) args[0] = replay.dispatcher.awaitedEach(args[0]);
    if (callee === JSON.stringify && replay.journal.hasProducts) args[1] ??= viewing(replay, site);
    const passed =
      callsBack && !site.inline ? args.map((arg) => asCallback(replay, site, arg)) : args;
    const result = applyLibrary(callee, receiver, passed);
    return replay.run.number > 1 ? droppable(result) : result;
  };
}

/** A replacer for `JSON.stringify`, which makes a step of each opaque object that it comes to. */
function viewing(replay: Replay, site: Site): unknown {
  return function (this: Record<string, unknown>, key: string, value: unknown) {
    const opaque = Object.getOwnPropertyDescriptor(this, key)?.value;
    if (!replay.journal.isTracked(opaque)) return value;
    const text = replay.step(site, [viewing, opaque], () => JSON.stringify(opaque), READ);
    return typeof text === "string" ? JSON.parse(text) : undefined;
  };
}

export function applyLibrary(callee: Callable, receiver: unknown, args: unknown[]): unknown {
  const operands = callee === Object.prototype.hasOwnProperty ? [receiver, ...args] : args;
  return shortcuts.get(callee)?.(...operands) ?? Reflect.apply(callee, receiver, args);
}

/** Through a proxy, these would read every value to learn which keys there are. */
const hasOwn: Callable = (object, key) => {
  const draft = draftOf(object);
  return draft instanceof ObjectDraft && typeof key === "string"
    ? draft.ask("has", key)
    : undefined;
};
const shortcuts = new Map<unknown, Callable>([
  [
    Object.keys,
    (object) => {
      const draft = draftOf(object);
      return draft instanceof ObjectDraft ? draft.enumerableKeys() : undefined;
    },
  ],
  [Object.hasOwn, hasOwn],
  [Object.prototype.hasOwnProperty, hasOwn],
]);

/** In `ids.map(fetchPrice)`, each call of the callback is a call from compiled code. */
function asCallback(replay: Replay, site: Site, callback: unknown): unknown {
  if (typeof callback !== "function") return callback;
  const code =
    Closure.of(callback)?.code ?? (calleeOf(callback)?.kind === "own" ? callback : undefined);
  if (code) return code;
  // What it cannot see is no input: an index would change when a rival shifts the elements.
  const count = takesOnlyNamedParameters(callback as Callable) ? callback.length : Infinity;
  return function (this: unknown, ...args: unknown[]) {
    return dispatch(replay, site, callback as Callable, this)(...args.slice(0, count));
  };
}

function takesOnlyNamedParameters(callee: Callable): boolean {
  const source = Function.prototype.toString.call(callee);
  const head = /^(async\s+)?([\w$]+\s*=>|(function\s*)?[\w$]*\s*\([\w$,\s]*\))/;
  return head.test(source) && !/\barguments\b|\[native code\]/.test(source);
}

/** `f.call(x)`, `f.apply(x)` and `f.bind(x)` are calls of `f`. */
function forward(replay: Replay, site: Site, how: Callable, callee: Callable): Callable {
  return (receiver, ...rest) => {
    const invoke = (args: unknown[]): unknown => dispatch(replay, site, callee, receiver)(...args);
    if (how === call) return invoke(rest);
    if (how === apply) return invoke(Array.from((rest[0] ?? []) as ArrayLike<unknown>));
    const bound: Callable = (...args) => invoke([...rest, ...args]);
    return replay.dispatcher.closure(site, bound, () => [callee, receiver, ...rest]);
  };
}
