// The `$` of compiled code. See the compiler's emit/ folder for where each method is called.
import { types } from "node:util";
import { draftOf } from "../drafts/draft.js";
import { isObject } from "../values/stored.js";
import { callFromOutside } from "./callbacks.js";
import { calleeOf, homeOf } from "./callees.js";
import { type Callable, Closure } from "./closure.js";
import { construct, dispatch } from "./dispatch.js";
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

export class Procedure {
  /** Without a replay nothing is journaled, and each method leaves the code as it was written. */
  constructor(private readonly replay: Replay | undefined) {}

  fn(site: Site, callee: unknown, receiver?: unknown): unknown {
    if (typeof callee !== "function") {
      return site.optional && (callee === undefined || callee === null)
        ? callee
        : failing(site, "function");
    }
    if (this.replay) return dispatch(this.replay, site, callee as Callable, receiver, site.foreign);
    return receiver === undefined ? callee : Function.prototype.bind.call(callee, receiver);
  }

  method(site: Site, receiver: Record<PropertyKey, unknown>, key: PropertyKey): unknown {
    const callee = receiver[key];
    const { replay } = this;
    if (CONTINUATIONS.has(key) && replay?.journal.isTracked(receiver) && "then" in receiver) {
      // To continue a library's promise is to await it, and the callback is the method's own code.
      const isUsual =
        receiver instanceof Promise || (key === "then" && (site.awaited || site.deferred));
      if (isUsual)
        return this.method(site, Promise.resolve(awaitOpaque(replay, receiver)) as never, key);
    }
    const isStub = replay && site.awaited && types.isProxy(receiver) && receiver[key] !== callee;
    if (!isStub || typeof callee !== "function") return this.fn(site, callee, receiver);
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
    return (...args: unknown[]) =>
      this.replay ? construct(this.replay, site, Class, args) : Reflect.construct(Class, args);
  }

  closure(site: Site, code: Callable, read: Read, write?: Write): Callable {
    const { replay } = this;
    if (!replay) return code;
    if (replay.run.isApart) return replay.run.keepApart(code);
    const closure = new Closure(replay, site, code, read, write);
    // Compiled callers go straight to the code, so only outside ones come through here.
    const apply = (_: unknown, self: unknown, args: unknown[]): unknown =>
      callFromOutside(closure, self, args);
    return closure.describe(new Proxy<Callable>(code, { apply }));
  }

  region(site: Site, code: Callable, read: Read, write?: Write): unknown {
    if (!this.replay) return code();
    const inputs = [new Closure(this.replay, site, code, read, write).describe(code)];
    return this.replay.step(site, inputs, code, REGION);
  }

  /** Wraps a value on its way into a module's variable. If it differs, the readers are linked. */
  stores(site: Site, value: unknown): unknown {
    this.replay?.step(site, [ignore, undefined, value], ignore, READ);
    return value;
  }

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
    if (!this.replay || !isObject(value) || homeOf(value) || calleeOf(value)) return value;
    if (Array.isArray(value) || value instanceof Map || value instanceof Set) return value;
    return viewOf(this.replay, value, IMPORTED);
  }

  /** Wraps a value that is about to have a property assigned. */
  into(value: unknown): unknown {
    const { replay } = this;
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
    return (function* (procedure) {
      for (const value of values) yield procedure.awaited(value);
    })(this);
  }

  /** What a `using` declaration disposes of in a value's place, as a call like any other. */
  resource(site: Site, value: Record<symbol, unknown>): unknown {
    if (!this.replay || !isObject(value)) return value;
    const keys = [Symbol.dispose, Symbol.asyncDispose].filter((key) => value[key]);
    return Object.fromEntries(keys.map((key) => [key, this.method(site, value, key)]));
  }

  /** Stands for parentheses, which could run into the line before. */
  chain(value: unknown): unknown {
    return value;
  }
}

/** The procedure of code that runs outside any journal. */
export const bystander = new Procedure(undefined);

function failing(site: Site, kind: string): () => never {
  return () => {
    throw new TypeError(`${site.text} is not a ${kind}`);
  };
}
