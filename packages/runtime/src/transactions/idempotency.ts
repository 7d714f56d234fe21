// An idempotency key is an ordinary object that the transaction creates. So it commits with the
// rest or not at all, and two holders of one key conflict like any other rivals.
import { detach } from "../drafts/detach.js";
import { sealInstance } from "../drafts/sealer.js";
import { addressOf } from "../values/handle.js";
import type { Table } from "../values/table.js";
import type { Operation } from "./run.js";

const TYPE = "reknit:key";

/** When a store may remove an object, if ever. */
export function expiryOf(type: string, root: Table): number | undefined {
  return type === TYPE ? (root.get("expires") as number) : undefined;
}

export function onceFor(key: string, retention: number, operation: Operation): Operation {
  return (run, args) =>
    run.objects.withObject(addressOf(run.transaction.home, TYPE, key), async (active) => {
      const { keeper } = run.transaction;
      const earlier = active.exists ? active.open(undefined) : undefined;
      if (earlier && (earlier.ask("get", "expires") as number) > keeper.now()) {
        return detach(earlier.ask("get", "result"));
      }
      const result = await operation(run, args);
      const expires = Math.min(Math.ceil(keeper.now() + retention), Number.MAX_SAFE_INTEGER);
      active.create(
        undefined,
        sealInstance(active.slot.address, { expires, result: detach(result) }),
      );
      return result;
    });
}
