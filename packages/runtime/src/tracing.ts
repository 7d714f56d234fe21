// What `reknit/opentelemetry` needs of the runtime.
import { homeOf } from "./journal/callees.js";
import type { Monitor } from "./monitor/monitor.js";
import type { ObjectBase } from "./object-base.js";

export type { RepeatEvent, Stats } from "./monitor/monitor.js";
export type { Ending, Trace } from "./monitor/traces.js";
export { refuseUnknown } from "./options.js";
export type { ObjectBase };

export function monitorOf(base: ObjectBase): Monitor | undefined {
  const isBase = typeof base?.stats === "function";
  return isBase ? (homeOf(base) as { monitor: Monitor } | undefined)?.monitor : undefined;
}
