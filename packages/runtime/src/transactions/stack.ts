// V8's stack goes on through awaits: after the running functions come those that wait for them.

type Boundary = (...args: never[]) => unknown;

/** Enough to reach the first `await` from inside a library's wrappers. */
const DEPTH = 40;

/** The call sites outward from `boundary`. It takes some 3 µs. */
export function callSites(boundary: Boundary): NodeJS.CallSite[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: unknown } = {};
  // Unlike an assignment, this does not throw where the built-ins are frozen.
  Reflect.set(Error, "prepareStackTrace", (_: Error, sites: NodeJS.CallSite[]) => sites);
  Reflect.set(Error, "stackTraceLimit", DEPTH);
  Error.captureStackTrace(holder, boundary);
  const sites = holder.stack;
  Reflect.set(Error, "prepareStackTrace", prepareStackTrace);
  Reflect.set(Error, "stackTraceLimit", stackTraceLimit);
  return Array.isArray(sites) ? sites : [];
}

/** Whether any function awaits the running code. None does a timer's, or a queue's own loop. */
export function isAwaited(sites: readonly NodeJS.CallSite[]): boolean {
  return sites.some((site) => site.isAsync());
}

/** Whether a promise is being settled by another, or as in `then(resolve)`, with no code between. */
export function isPassingOn(sites: readonly NodeJS.CallSite[]): boolean {
  const running = sites.filter((site) => !site.getFileName()?.startsWith("node:"));
  return running.length <= 1 && !running[0]?.getFileName();
}

/** Runs a transaction's function, and marks the stacks of all that it awaits. */
export async function awaitBody(body: () => unknown): Promise<unknown> {
  return await body();
}

export function isAwaitedByBody(sites: readonly NodeJS.CallSite[]): boolean {
  return sites.some((site) => site.isAsync() && site.getFunctionName() === awaitBody.name);
}

/** Text that is the same whenever the same code is reached in the same way. */
export function fingerprint(sites: readonly NodeJS.CallSite[]): string {
  return sites.map((site) => site.getPosition()).join();
}

/** The lines that an error's stack would have outward from `boundary`, source maps applied. */
export function stackLines(boundary: Boundary): string {
  const holder: { stack?: unknown } = {};
  Error.captureStackTrace(holder, boundary);
  return /\n.*/s.exec(String(holder.stack))?.[0] ?? "";
}
