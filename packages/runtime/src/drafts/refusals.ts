// Gathers all that one object holds and cannot store, so that one error can tell of it all.
import { isA } from "../classes/realms.js";
import { chainOf } from "../classes/table.js";
import { ReknitError } from "../errors.js";
import { type Address, nameOf } from "../values/handle.js";
import { pathOf, type Place } from "../values/path.js";

/** How many are listed of those that differ only in an index or a key. */
const REPEATS_SHOWN = 5;

export class Refusals {
  readonly #lines: string[] = [];
  readonly #counts = new Map<string, number>();
  #omitted = 0;

  constructor(private readonly address: Address) {}

  add(place: Place | undefined, reason: string, remedy: string): void {
    const kind = pathOf(place).replace(/\[.*?\]/g, "[]") + reason;
    const count = this.#counts.get(kind) ?? 0;
    this.#counts.set(kind, count + 1);
    if (count >= REPEATS_SHOWN) this.#omitted++;
    else this.#lines.push(`${subjectAt(place, this.address)} ${reason}. ${remedy}.`);
  }

  /** Adds a function, a symbol or an instance of a class that is not known. */
  addValue(place: Place | undefined, value: object | symbol): void {
    if (typeof value === "symbol") {
      return this.add(
        place,
        "is a symbol",
        "Declare it at a module's top level, or use Symbol.for",
      );
    }
    if (typeof value === "function") {
      const isListener = pathOf(place).includes("_events");
      const remedy = isListener
        ? "Remove it before the call ends, or listen with a method bound to this or with one of"
        : "Store plain data, or make it one of";
      const reason = isListener ? "is a listener" : "is a function";
      return this.add(place, reason, `${remedy} the services of open()`);
    }
    const name = value.constructor?.name || "a class";
    this.add(place, `is an instance of ${name}`, remedyFor(value, name));
  }

  toError(): ReknitError {
    const more = this.#omitted > 0 ? [`There are ${this.#omitted} more like these.`] : [];
    return new ReknitError("UNSTORABLE_VALUE", [...this.#lines, ...more].join("\n"));
  }
}

/** `lines[0].sku of Order "17"`. */
export function subjectAt(place: Place | undefined, address: Address): string {
  return place ? `${pathOf(place)} of ${nameOf(address)}` : nameOf(address);
}

const AS_SERVICE = "Give it to open({ services }), and it is stored by that name";
const AS_VALUE = "Store plain data, or register the class with storable()";

function remedyFor(value: object, name: string): string {
  if (isA(value, Promise)) return "Await it, and store what it gives";
  if (value instanceof WeakMap || value instanceof WeakSet) return "Use a Map or a Set";
  if (name === "Timeout" || name === "Immediate")
    return "Store the time, and set the timer in afterCommit";
  const prototypes = chainOf(Object.getPrototypeOf(value));
  const has = (key: string): boolean => prototypes.some((each) => Object.hasOwn(each, key));
  const waits = prototypes
    .flatMap((each) => Object.values(Object.getOwnPropertyDescriptors(each)))
    .some(({ value: member }) => member?.[Symbol.toStringTag] === "AsyncFunction");
  if (waits || CLIENT.test(name) || ["emit", "close", "request"].some(has)) return AS_SERVICE;
  if (isA(value, Error) || ["toJSON", "toString", "valueOf"].some(has)) return AS_VALUE;
  return `${AS_VALUE}. If it is a client, give it to open({ services })`;
}

const CLIENT = /(Client|Service|Gateway|Repository|Logger|Pool|Connection|Database|Api|API)$/;
