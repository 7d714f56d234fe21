// A method that calls nothing and waits for nothing is over before any rival can begin. In memory,
// on an object that no turn or reservation holds, it needs no transaction to be one.
import { detach } from "../drafts/detach.js";
import { forgetDrafts, give } from "../drafts/direct.js";
import { NEEDS_DRAFT, Slots } from "../drafts/slots.js";
import { entryChanges } from "../indexes/entries.js";
import { limits } from "../limits.js";
import type { Address } from "../values/handle.js";
import { isObject } from "../values/stored.js";
import type { Home } from "./home.js";
import type { Method } from "./method.js";
import { isThenable } from "./ticks.js";

/** Gives the call's answer, or `undefined` if it has done nothing and takes a transaction. */
export function callInPlace(
  { keeper, monitor }: Home,
  method: Method,
  address: Address,
  args: unknown[],
): Promise<unknown> | undefined {
  const code = method.closed;
  const slot = code && !monitor.isWatched ? keeper.resident?.find(address) : undefined;
  if (!code || !slot || slot.turns || slot.isReserved || args.some(isObject)) return undefined;
  const { latest } = slot;
  const { root } = latest;
  if (root?.integrity !== "open" || root.shape.find(method.name) >= 0) return undefined;

  const slots = new Slots(root, method.schema);
  try {
    const result = code.apply(give(slots), args);
    const sealed = slots.seal();
    const isSound = slot.latest === latest && sealed.weight <= limits.objectSize;
    const entries = entryChanges(keeper.definitions.of(address.type), address.id, root, sealed);
    if (!isSound || isThenable(result) || entries.length > 0) throw NEEDS_DRAFT;
    const answer = Promise.resolve(detach(result));
    if (sealed !== root) keeper.resident?.replace(slot, latest.next(sealed, false));
    monitor.count("direct");
    return answer;
  } catch (error) {
    if (error === NEEDS_DRAFT) return void method.needsDraft();
    monitor.count("aborted");
    return Promise.reject(error);
  } finally {
    forgetDrafts();
  }
}
