import { countReloads, follow } from "../classes/evaluations.js";
import { ReknitError } from "../errors.js";
import { Refs } from "./ref.js";
import { Arguments } from "../drafts/detach.js";
import type { Address } from "../values/handle.js";
import { Names } from "../values/names.js";
import { Deadlines } from "./deadlines.js";
import { describeCall, tooLate } from "./failures.js";
import { countRunning, currentFrame, type Ending, within } from "./frame.js";
import type { Home, IndexGate, Terms } from "./home.js";
import { callInPlace } from "./in-place.js";
import type { Keeper } from "./keeper.js";
import { Lifetime } from "./lifetime.js";
import type { Observer } from "./observer.js";
import { Method } from "./method.js";
import type { Operation, Run } from "./run.js";
import { Transaction } from "./transaction.js";

const execute = (transaction: Transaction): Promise<unknown> =>
  transaction.home.monitor.traces?.execute(transaction) ?? transaction.execute();

/** Starts an object base's transactions, or joins calls to the running one, until it closes. */
export class Coordinator implements Home {
  readonly refs: Refs = new Refs(this, (schema, name) => {
    const method = new Method(schema, name, this.refs.formerReleaseOf(schema.name) !== undefined);
    const terms = { method: `${schema.name}.${name}`, timeout: this.timeout, callee: method };
    return (address, args) =>
      (this.#closed || currentFrame() ? undefined : callInPlace(this, method, address, args)) ??
      this.submit(terms, method.on(address), args, address);
  });
  readonly keeper: Keeper;
  readonly indexer: IndexGate;
  readonly deadlines: Deadlines;
  readonly lifetime = new Lifetime();
  #running = 0;
  #reloads = countReloads();
  #whenIdle: (() => void) | undefined;
  #closed: Promise<void> | undefined;
  #isShut = false;
  /** By key, the last of this process's transactions that have it. */
  readonly #keyed = new Map<string, Promise<unknown>>();

  constructor(
    makeParts: (home: Coordinator) => Pick<Home, "keeper" | "indexer">,
    readonly monitor: Observer,
    readonly reconciles: boolean,
    readonly timeout: number,
  ) {
    this.deadlines = new Deadlines(timeout);
    ({ keeper: this.keeper, indexer: this.indexer } = makeParts(this));
    follow(this);
  }

  get isInside(): boolean {
    return currentFrame()?.home === this;
  }

  /** `address` is the object that it is about, if there is just one. */
  submit(
    terms: Terms,
    operation: Operation,
    args: unknown[] = [],
    address?: Address,
  ): Promise<unknown> {
    const frame = currentFrame();
    if (frame?.home === this) {
      const call = { operation, args, method: terms.method, address };
      if (frame.run) return frame.run.joins.admit(frame, call);
      return Promise.reject(tooLate(describeCall(call), (frame.ending as Ending).method));
    }
    try {
      this.admit(terms, address);
      const transaction = new Transaction(this, terms, operation, new Arguments(args));
      this.#running++;
      countRunning(1);
      return frame ? within(undefined, execute, transaction) : execute(transaction);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /** A repeat waits for the original, where they share a process, rather than repeat its work. */
  submitKeyed(key: string, terms: Terms, operation: Operation): Promise<unknown> {
    if (this.isInside) return this.submit(terms, operation);
    const earlier = this.#keyed.get(key);
    const result = this.submit({ ...terms, after: earlier }, operation);
    const forget = (): void => void (this.#keyed.get(key) === ended && this.#keyed.delete(key));
    const ended: Promise<unknown> = Promise.allSettled([earlier, result]).then(forget);
    this.#keyed.set(key, ended);
    return result;
  }

  /** A transaction of Reknit's own, apart from any that is running. */
  chore<T>(method: string, operation: (run: Run) => T | Promise<T>): Promise<T> {
    const terms = { method, timeout: this.timeout, isQuiet: true, isBegun: true, isChore: true };
    return within(undefined, () => this.submit(terms, operation) as Promise<T>);
  }

  ended(): void {
    countRunning(-1);
    if (--this.#running > 0) return;
    this.#isShut ||= this.#whenIdle !== undefined;
    this.#whenIdle?.();
    this.catchUp();
  }

  /**
   * Lets the classes that were evaluated again take over. That waits for a moment with no
   * transaction, since a reconciliation in other code would not find its first run's steps.
   */
  catchUp(): void {
    if (this.#reloads === countReloads() || this.#running > 0) return;
    this.#reloads = countReloads();
    this.refs.catchUp();
    Names.of(this).catchUp();
  }

  close(): Promise<void> {
    if (this.isInside && currentFrame()?.run) {
      return Promise.reject(
        new TypeError("close() would wait for its own transaction. Call it after."),
      );
    }
    return (this.#closed ??= this.#close());
  }

  async #close(): Promise<void> {
    await this.lifetime.end();
    if (this.#running > 0) await new Promise<void>((resolve) => (this.#whenIdle = resolve));
    this.#isShut = true;
    this.deadlines.close();
    await this.keeper.close();
  }

  /** Throws unless it takes new work. */
  admit({ method, signal, isBegun }: Omit<Terms, "timeout">, address?: Address): void {
    signal?.throwIfAborted();
    if (isBegun ? !this.#isShut : !this.#closed) return;
    const call = describeCall({ method, address });
    throw new ReknitError("CLOSED", `${call} came after close(). Open another object base.`);
  }
}
