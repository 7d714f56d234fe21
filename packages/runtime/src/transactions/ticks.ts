// Taken at the start, so that a test's fake timers cannot stall a transaction.
const { nextTick } = process;

/** Queues a microtask. Unlike `then`, it sets off no promise hook. */
export const enqueue = queueMicrotask;

/** Calls `action` once no microtask is left: a tick that is queued from one waits for them all. */
export function afterTick(action: () => void): void {
  enqueue(() => nextTick(action));
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}
