/// <reference lib="esnext.disposable" preserve="true" />
import type { Class } from "./classes/definitions.js";
import { arePaths, type DeclaredIndex } from "./classes/indexes.js";
import { DurableKeeper } from "./durable/durable-keeper.js";
import { isSameIndex } from "./indexes/definitions.js";
import { Worker } from "./jobs/worker.js";
import { setHome } from "./journal/callees.js";
import type { Events, Monitor, Stats } from "./monitor/monitor.js";
import {
  count,
  type ListOptions,
  positive,
  refuseUnknown,
  signalIn,
  type TransactionOptions,
  type WatchOptions,
  type WorkOptions,
} from "./options.js";
import { dropIndexes } from "./queries/drop.js";
import { find } from "./queries/find.js";
import type { Indexer } from "./queries/indexer.js";
import { planOf } from "./queries/plan.js";
import { Watcher } from "./queries/watch.js";
import type { FindOptions, Page } from "./queries/where.js";
import { addressOfRef, type Attributes, checkId, type Ref } from "./transactions/ref.js";
import { Coordinator } from "./transactions/coordinator.js";
import { currentFrame, within } from "./transactions/frame.js";
import { onceFor } from "./transactions/idempotency.js";
import * as operations from "./transactions/operations.js";
import type { Operation } from "./transactions/run.js";
import { type Address, nameOf } from "./values/handle.js";

/** A set of versioned objects. Each call is a transaction or, inside one, joins it. */
export class ObjectBase {
  readonly #home: Coordinator;
  readonly #monitor: Monitor;
  readonly #keyRetention: number;

  /** @internal */
  constructor(home: Coordinator, monitor: Monitor, keyRetention: number) {
    if (!(home instanceof Coordinator)) {
      throw new TypeError(
        "An ObjectBase comes from open(). To inject one, write " +
          "{ provide: ObjectBase, useFactory: () => open() }.",
      );
    }
    this.#home = home;
    this.#monitor = monitor;
    this.#keyRetention = keyRetention;
    setHome(this, home);
  }

  /** Runs the constructor and stores the object. */
  async create<T extends object, Args extends unknown[]>(
    Class: new (...args: Args) => T,
    id: string,
    ...args: NoInfer<Args>
  ): Promise<Ref<T>> {
    const ref = this.ref(Class as unknown as Class<T>, id);
    const address = addressOfRef(ref);
    const terms = { method: `${address.type}.create`, timeout: this.#home.timeout };
    const schema = this.#home.refs.schemaOf(address.type);
    await this.#home.submit(terms, operations.create(address, schema), args);
    return ref;
  }

  /** Stores a copy of an instance that a factory or `new` has made. */
  async insert<T extends object>(id: string, instance: T): Promise<Ref<T>> {
    if (typeof instance !== "object" || instance === null || instance instanceof Promise) {
      throw new TypeError("insert() needs an id and then an instance. Await a factory's promise.");
    }
    const ref = this.ref<T>(Object.getPrototypeOf(instance)?.constructor, id);
    const address = addressOfRef(ref);
    const terms = { method: `${address.type}.insert`, timeout: this.#home.timeout };
    const schema = this.#home.refs.schemaOf(address.type);
    await this.#home.submit(terms, operations.insert(address, schema, instance));
    return ref;
  }

  /** A handle to an object, which need not exist. It does no I/O. */
  ref<T extends object>(Class: Class<T>, id: string): Ref<T> {
    const { refs } = this.#home;
    const { name } = refs.bind(Class);
    return refs.at(name, checkId(id, `the id of a ${name}`)) as Ref<unknown> as Ref<T>;
  }

  async exists(ref: Ref<unknown>): Promise<boolean> {
    const address = this.#addressOf(ref);
    return this.#lookUp(`${address.type}.exists`, operations.exists(address));
  }

  /** A detached copy of the attributes, without the `#private` ones. */
  read<T>(ref: Ref<T>): Promise<Attributes<T>>;
  /** A detached copy of what `select` gives. It may only read the object. */
  read<T, Part>(ref: Ref<T>, select: (object: T) => Part): Promise<Awaited<Part>>;
  async read(ref: Ref<unknown>, select?: unknown): Promise<unknown> {
    const address = this.#addressOf(ref);
    const schema = this.#home.refs.schemaOf(address.type);
    const method = `${address.type}.read`;
    // In `refs.map(base.read, base)`, the second argument is an index.
    if (select === undefined || typeof select === "number") {
      return this.#lookUp(method, operations.read(address, schema));
    }
    if (typeof select !== "function") {
      throw new TypeError("read() selects with a function, such as (order) => order.total.");
    }
    return this.#lookUp(method, operations.select(address, schema, select as () => unknown), true);
  }

  async delete(ref: Ref<unknown>): Promise<void> {
    const address = this.#addressOf(ref);
    const terms = { method: `${address.type}.delete`, timeout: this.#home.timeout };
    await this.#home.submit(terms, operations.remove(address));
  }

  /** A class's objects, ordered by the code points of their ids. */
  async list<T extends object>(Class: Class<T>, options: ListOptions = {}): Promise<Ref<T>[]> {
    refuseUnknown(options, ["prefix", "after", "limit"], "list()");
    const { refs } = this.#home;
    const type = refs.bind(Class).name;
    const prefix = options.prefix ? checkId(options.prefix, "a prefix") : "";
    const after = options.after ? checkId(options.after, "the id to list after") : undefined;
    const limit = count("limit", options.limit, 0);
    return this.#lookUp(`${type}.list`, operations.list({ type, prefix, after, limit }, refs));
  }

  /** A page of the objects that one of the class's indexes has for `where`. */
  async find<T extends object>(
    Class: Class<T>,
    options: NoInfer<FindOptions<T>>,
  ): Promise<Page<T>> {
    refuseUnknown(options ?? {}, ["where", "order", "limit", "after"], "find()");
    const { where, order = "asc", after } = options ?? {};
    if (typeof where !== "object" || where === null || (order !== "asc" && order !== "desc")) {
      throw new TypeError('find() needs { where: { ... } }, and an order of "asc" or "desc".');
    }
    const { refs, isInside } = this.#home;
    const indexer = this.#indexer;
    const schema = refs.bind(Class);
    const method = `${schema.name}.find`;
    const plan = planOf(schema, where, order === "desc", after);
    const operation = find({ refs, indexer }, schema, plan, count("limit", options.limit, 1));
    // A build may take longer than a transaction is given.
    if (!isInside && !indexer.known(schema, plan.declared)) {
      this.#home.admit({ method });
      await indexer.ready(schema, plan.declared);
    }
    return this.#lookUp(method, operation);
  }

  /** Removes an index that the class no longer declares. Resolves to whether there was one. */
  async dropIndex(Class: Class, attributes: readonly string[]): Promise<boolean> {
    this.#assertApart("dropIndex");
    if (!arePaths(attributes)) {
      throw new TypeError('dropIndex() needs a class and its attributes, such as ["customer"].');
    }
    const { name, indexes } = this.#home.refs.bind(Class);
    const isDeclared = (index: DeclaredIndex) => indexes.some((one) => isSameIndex(one, index));
    return dropIndexes(this.#home, name, attributes, isDeclared);
  }

  /** The results of `action`, which may only read: one now, and one whenever it would differ. */
  watch<T>(action: () => T, options: WatchOptions = {}): AsyncIterableIterator<Awaited<T>> {
    refuseUnknown(options, ["signal"], "watch()");
    if (typeof action !== "function") throw new TypeError("watch() needs a function.");
    this.#assertApart("watch");
    return new Watcher(this.#home, action, signalIn(options)).iterator();
  }

  /** Runs jobs as they fall due. After the signal or `close()`, it resolves once they are over. */
  async work(options: WorkOptions = {}): Promise<void> {
    refuseUnknown(options, ["concurrency", "signal"], "work()");
    const concurrency = count("concurrency", options.concurrency ?? 32, 1) ?? 2 ** 20;
    this.#assertApart("work");
    const report = (error: Error): void => this.#monitor.report(error);
    const worker = new Worker(this.#home, this.#indexer, concurrency, report);
    await this.#home.lifetime.outlast(within(undefined, () => worker.work(signalIn(options))));
  }

  /** Runs `action` as one transaction. It runs again only if something it was given changed. */
  async transaction<T>(action: () => T, options: TransactionOptions = {}): Promise<Awaited<T>> {
    refuseUnknown(options, ["readOnly", "key", "signal", "timeout"], "transaction()");
    if (typeof action !== "function") throw new TypeError("transaction() needs a function.");
    const home = this.#home;
    const { readOnly = false, signal } = options;
    const timeout = positive("timeout", options.timeout, home.timeout);
    const terms = { method: "transaction", timeout, readOnly, signal };
    const key = options.key === undefined ? undefined : checkId(options.key, "an idempotency key");
    signal?.throwIfAborted();

    const body = home.isInside ? operations.nested(action, readOnly) : operations.body(action);
    const result =
      key === undefined || readOnly
        ? home.submit(terms, body)
        : home.submitKeyed(key, terms, onceFor(key, this.#keyRetention, body));
    return result as Promise<Awaited<T>>;
  }

  /** Returns the function that unsubscribes. */
  on<Name extends keyof Events>(
    name: Name,
    listener: (event: Events[Name]) => unknown,
  ): () => void {
    return this.#monitor.on(name, listener);
  }

  stats(): Stats {
    const { keeper } = this.#home;
    const stats = this.#monitor.stats(keeper.liveVersions);
    return keeper instanceof DurableKeeper ? { ...stats, store: keeper.stats() } : stats;
  }

  /** Ends watchers and workers, lets running transactions finish, then releases the store. */
  close(): Promise<void> {
    return this.#home.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  get #indexer(): Indexer {
    return this.#home.indexer as Indexer;
  }

  /** For what lasts longer than a transaction, and would be started again by its reconciliation. */
  #assertApart(name: string): void {
    this.#home.admit({ method: `${name}()` });
    if (!this.#home.isInside || !currentFrame()?.run) return;
    throw new TypeError(`${name}() cannot be part of a transaction. Call it in afterCommit().`);
  }

  #lookUp<T>(method: string, operation: Operation, readOnly = false): Promise<T> {
    const terms = { method, timeout: this.#home.timeout, readOnly, isQuiet: true };
    return this.#home.submit(terms, operation) as Promise<T>;
  }

  #addressOf(ref: unknown): Address {
    const address = addressOfRef(ref);
    if (address.home === this.#home) return address;
    throw new TypeError(
      `This Ref to ${nameOf(address)} is another base's. Get one with base.ref().`,
    );
  }
}
