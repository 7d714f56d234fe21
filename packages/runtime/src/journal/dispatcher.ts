// The `$` of compiled code. See the compiler's emit/ folder for where each method is called.
import { types } from "node:util";
import { isA } from "../classes/realms.js";
import { isCompiled, twinOf } from "../classes/compiled.js";
import { get, willCall } from "../drafts/direct.js";
import { directMethod } from "../drafts/direct-methods.js";
import { type Draft, draftOf, exposed, isHolder } from "../drafts/draft.js";
import { InstanceDraft } from "../drafts/instance-draft.js";
import { applyToData } from "../drafts/plain-data.js";
import { isObject } from "../values/stored.js";
import { callFromOutside } from "./callbacks.js";
import { calleeOf, homeOf } from "./callees.js";
import { type Callable, Closure } from "./closure.js";
import { construct, direct, dispatch, isInside } from "./dispatch.js";
import { giveUp, type Host } from "./host.js";
import { assigneeOf, awaitOpaque, viewOf } from "./view.js";
import type { Replay } from "./replay.js";
import type { Site } from "./site.js";

type Read = () => unknown[];
type Write = (values: readonly unknown[]) => void;

const REGION = { kind: "region" } as const;
const READ = { kind: "read" } as const;
const IMPORTED = [0];
const CONTINUATIONS = new Set<PropertyKey>(["then", "catch", "finally"]);
const ignore = (): void => {};

export class Dispatcher {
  /** The value that `isSaved` has just found. */
  saved: unknown = undefined;

  /** Without a replay nothing is journaled, and each method leaves the code as it was written. */
  constructor(
    protected readonly run: Host | undefined,
    public replay: Replay | undefined,
  ) {}

  fn(site: Site, callee: unknown, receiver?: unknown): unknown {
    if (typeof callee !== "function") {
      return site.optional && (callee === undefined || callee === null)
        ? callee
        : failing(site, "function");
    }
    if (this.replay) return dispatch(this.replay, site, callee as Callable, receiver, site.foreign);
    return (...args: unknown[]) => this.call(site, callee as Callable, receiver, args);
  }

  /** The receiver may be a draft. */
  method(site: Site, receiver: Record<PropertyKey, unknown>, key: PropertyKey): unknown {
    if (isHolder(receiver)) return this.#methodOfDraft(site, receiver.draft, key);
    const callee = receiver[key];
    const isStub = this.run && site.awaited && types.isProxy(receiver) && receiver[key] !== callee;
    const replay = isStub ? this.journaled() : this.replay;
    if (CONTINUATIONS.has(key) && replay?.journal.isTracked(receiver) && "then" in receiver) {
      // To continue a library's promise is to await it, and the callback is the method's own code.
      const isUsual = isA(receiver, Promise) || (key === "then" && (site.awaited || site.deferred));
      if (isUsual)
        return this.method(site, Promise.resolve(awaitOpaque(replay, receiver)) as never, key);
    }
    if (!isStub || !replay || typeof callee !== "function") return this.fn(site, callee, receiver);
    // An RPC client makes a new function each time that it is asked, so the key is the input.
    // If it is reached from an import by a fixed path, so may each object on the way.
    const isFixed = site.foreign?.[0] === 0 && /^[\w$.]+$/.test(site.text);
    return (...args: unknown[]) =>
      replay.step(
        site,
        [key, isFixed ? site : receiver, ...args],
        () => Reflect.apply(callee, receiver, args),
        site,
      );
  }

  construct(site: Site, Class: unknown): unknown {
    if (typeof Class !== "function") return failing(site, "constructor");
    return (...args: unknown[]) => {
      const replay = isInside(Class, args) ? this.replay : this.journaled();
      return replay ? construct(replay, site, Class, args) : Reflect.construct(Class, args);
    };
  }

  closure(site: Site, code: Callable, read: Read, write?: Write): Callable {
    const replay = site.effect ? this.replay : this.journaled();
    if (!replay) return code;
    if (replay.run.isApart) return replay.run.keepApart(code);
    const closure = new Closure(replay, site, code, read, write);
    // Compiled callers go straight to the code, so only outside ones come through here.
    const apply = (_: unknown, self: unknown, args: unknown[]): unknown =>
      callFromOutside(closure, self, args);
    return closure.describe(new Proxy<Callable>(code, { apply }));
  }

  region(site: Site, code: Callable, read: Read, write?: Write): unknown {
    const replay = this.journaled();
    if (!replay) return code();
    const inputs = [new Closure(replay, site, code, read, write).describe(code)];
    return replay.step(site, inputs, code, REGION);
  }

  /** Wraps a value on its way into a module's variable. If it differs, the readers are linked. */
  stores(site: Site, value: unknown): unknown {
    this.journaled()?.step(site, [ignore, undefined, value], ignore, READ);
    return value;
  }

  /** Begins a method that may assign a module's variable, or a part of one. */
  willWriteOutside(): void {}

  /** Follows keys for as long as that is only looking into plain data, and so has no effect. */
  part(value: unknown, ...keys: string[]): unknown {
    const [key, ...rest] = keys;
    const isData = isObject(value) && !draftOf(value) && !this.replay?.journal.isTracked(value);
    const property = isData && key ? Object.getOwnPropertyDescriptor(value, key) : undefined;
    return property && "value" in property ? this.part(property.value, ...rest) : value;
  }

  /** Wraps a value that is about to be looked into. */
  on(value: unknown): unknown {
    return this.replay?.journal.isTracked(value) ? viewOf(this.replay, value as object) : value;
  }

  /** Wraps a module's variable that is called, and so may be read for what a call left in it. */
  called(value: unknown): unknown {
    if (!isObject(value) || homeOf(value) || calleeOf(value)) return value;
    if (Array.isArray(value) || value instanceof Map || value instanceof Set) return value;
    const replay = this.journaled();
    return replay ? viewOf(replay, value, IMPORTED) : value;
  }

  /** Wraps a value that is about to have a property assigned. */
  into(value: unknown): unknown {
    if (isHolder(value)) return value;
    const replay = this.mayOutliveRun(value) ? this.journaled() : this.replay;
    const isLasting = replay?.changes.willChange(value) && !replay.journal.isTracked(value);
    return replay && isLasting ? assigneeOf(replay, value as object) : this.on(value);
  }

  awaited(value: unknown): unknown {
    return isObject(value) && this.replay?.journal.isTracked(value)
      ? awaitOpaque(this.replay, value)
      : value;
  }

  /** Wraps an array whose elements are about to be awaited. */
  awaitedEach(values: unknown): unknown {
    if (!this.replay?.journal.hasProducts || !Array.isArray(values)) return values;
    return (function* (dispatcher) {
      for (const value of values) yield dispatcher.awaited(value);
    })(this);
  }

  /** What a `using` declaration disposes of in a value's place, as a call like any other. */
  resource(site: Site, value: Record<symbol, unknown>): unknown {
    if (!isObject(value) || !this.journaled()) return value;
    const keys = [Symbol.dispose, Symbol.asyncDispose].filter((key) => value[key]);
    return Object.fromEntries(keys.map((key) => [key, this.method(site, value, key)]));
  }

  /** Stands for parentheses, which could run into the line before. */
  chain(value: unknown): unknown {
    return value;
  }

  /** Stands for `await` in a reconciliation procedure, where each answer is at hand. */
  settled(value: unknown): unknown {
    if (!isObject(value) || !("then" in value)) return value;
    if (isA(value, Promise)) value.catch(ignore);
    return giveUp(this.run as Host);
  }

  /** Whether a procedure can skip an expression that is made from these. */
  isSaved(_site: Site, ..._inputs: unknown[]): boolean {
    return false;
  }

  save(_site: Site, value: unknown): unknown {
    return value;
  }

  /** The replay, for something that only the journal can keep. */
  protected journaled(): Replay | undefined {
    return this.replay;
  }

  /** Whether, with no journal yet, an object that compiled code changes may be another's. */
  protected mayOutliveRun(_object: unknown): boolean {
    return false;
  }

  /** Makes a call that was looked up when there was no journal. */
  protected call(_site: Site, callee: Callable, receiver: unknown, args: unknown[]): unknown {
    const code = isCompiled(callee) ? (twinOf(callee) ?? callee) : callee;
    return applyToData(code, receiver, args);
  }

  #methodOfDraft(site: Site, draft: Draft, key: PropertyKey): unknown {
    if (draft instanceof InstanceDraft && typeof key !== "number") {
      const twin = draft.twinAt(key);
      if (twin) return direct(this.run, site, twin as Callable, willCall(draft));
    }
    return directMethod(draft, key, site) ?? this.fn(site, exposed(get(draft, key)), draft.facade);
  }
}

/** The dispatcher of code that runs outside any journal. */
export const bystander = new Dispatcher(undefined, undefined);

function failing(site: Site, kind: string): () => never {
  return () => {
    throw new TypeError(`${site.text} is not a ${kind}`);
  };
}
