import { randomBytes } from "node:crypto";
import { types } from "node:util";
import type { Schema } from "../classes/schema.js";
import { detach } from "../drafts/detach.js";
import { sealInstance } from "../drafts/sealer.js";
import { joining, standIn } from "../journal/callees.js";
import { count, refuseUnknown } from "../options.js";
import type { Coordinator } from "../transactions/coordinator.js";
import { addressOfRef, type Ref } from "../transactions/ref.js";
import type { Calls } from "../transactions/ref-types.js";
import type { Operation, Run } from "../transactions/run.js";
import type { Transaction } from "../transactions/transaction.js";
import { addressOf, type Handle } from "../values/handle.js";
import { Atom } from "../values/stored.js";
import { Job, jobSchema } from "./job.js";

export interface LaterOptions {
  /** Milliseconds from now. */
  readonly delay?: number;
  /** A `Date`, or Unix milliseconds. */
  readonly at?: Date | number;
  /** How often it is tried before it stays as failed. The default is 10. */
  readonly attempts?: number;
}

/** What `later` was given. */
interface Order {
  readonly target: Ref<unknown>;
  readonly delay: number;
  readonly at: number | undefined;
  readonly attempts: number;
}

/** The last moment that a `Date` can hold. */
const END_OF_TIME = 8.64e15;

const orders = new WeakMap<object, Order>();
const prototypes = new WeakMap<Schema, object>();

/**
 * Gives the methods of `ref`, each of which stores its call as a job for `base.work()`. In a
 * transaction, the job exists if and only if that commits.
 */
export function later<T>(ref: Ref<T>, options: LaterOptions = {}): Calls<T, Ref<Job>> {
  const { home, type } = addressOfRef(ref);
  const calls = Object.create(prototypeFor((home as Coordinator).refs.schemaOf(type)));
  orders.set(calls, orderOf(ref, options));
  standIn(calls, ref as unknown as Handle);
  return calls;
}

function orderOf(target: Ref<unknown>, options: LaterOptions): Order {
  refuseUnknown(options, ["delay", "at", "attempts"], "later()");
  const { delay = 0, attempts = 10 } = options;
  const at = types.isDate(options.at) ? options.at.getTime() : options.at;
  if (options.delay !== undefined && at !== undefined) {
    throw new TypeError("later() has both delay and at. Give one of them.");
  }
  if (!Number.isFinite(delay) || delay < 0) {
    throw new RangeError(`delay is ${String(delay)}. Give a number of milliseconds, from 0.`);
  }
  if (at !== undefined && !(Number.isFinite(at) && Math.abs(at) <= END_OF_TIME)) {
    throw new RangeError(`at is ${String(options.at)}. Give a Date, or Unix milliseconds.`);
  }
  return { target, delay, at, attempts: count("attempts", attempts, 1) ?? Infinity };
}

function prototypeFor(schema: Schema): object {
  let prototype = prototypes.get(schema);
  if (prototype) return prototype;
  prototypes.set(schema, (prototype = Object.create(null) as object));
  for (const name of schema.methods) {
    const value = joining(name, function (this: object, ...args: unknown[]) {
      const order = orders.get(this);
      if (!order) throw new TypeError(`Call this as later(ref).${name}().`);
      const home = addressOfRef(order.target).home as Coordinator;
      const terms = { method: `later(${schema.name}).${name}`, timeout: home.timeout };
      return home.submit(terms, store(home, order, name), args);
    });
    Object.defineProperty(prototype, name, { value });
  }
  return prototype;
}

function store(home: Coordinator, order: Order, method: string): Operation {
  const { target, delay, at, attempts } = order;
  return (run, args) => {
    const { keeper, refs } = home;
    const address = addressOf(home, refs.bind(Job).name, nextId(run));
    const job = { state: "pending", class: addressOfRef(target).type, target, method };
    // The arguments are stored as they are now, even if the store must be waited for.
    const attributes = sealInstance(address, {
      ...{ ...job, args: detach(args), due: undefined },
      ...{ attempts, failures: 0, error: undefined, claim: undefined },
    });
    // Until the base has read from its database, it does not know the time there.
    if (keeper.definitions.root) run.transaction.held.assumeAbsent(address);
    return run.objects.withObject(address, (active) => {
      const due = new Date(at ?? Math.min(keeper.now() + delay, END_OF_TIME));
      active.create(jobSchema, attributes.with("due", new Atom("date", due.getTime())));
      return refs.at(address.type, address.id);
    });
  };
}

const stems = new WeakMap<Transaction, string>();
const counts = new WeakMap<Run, number>();
const PROCESS = randomBytes(9).toString("base64url");
let transactions = 0;

/**
 * Each run of a transaction gives its jobs the same ids, so an outside call that was given one
 * stands. A process's ids rise, so its jobs that fall due together start in the order that it made them.
 */
function nextId(run: Run): string {
  const { transaction } = run;
  const stem = stems.get(transaction) ?? PROCESS + digitsOf(++transactions, 8);
  const number = (counts.get(run) ?? 0) + 1;
  stems.set(transaction, stem);
  counts.set(run, number);
  return stem + digitsOf(number, 4);
}

function digitsOf(number: number, width: number): string {
  return number.toString(36).padStart(width, "0");
}
