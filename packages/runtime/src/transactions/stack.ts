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

/** The lines that an error's stack would have outward from `boundary`, source maps applied. */
export function stackLines(boundary: Boundary): string {
  const holder: { stack?: unknown } = {};
  Error.captureStackTrace(holder, boundary);
  return /\n.*/s.exec(String(holder.stack))?.[0] ?? "";
}
