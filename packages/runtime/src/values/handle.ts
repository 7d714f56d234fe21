/** Which object of which base a `Ref` stands for. */
export interface Address {
  readonly home: object;
  readonly type: string;
  readonly id: string;
  /** The type and the id as one string. */
  readonly key: string;
}

// An own property, so that deep equality tells two refs apart.
const KEY = Symbol("key");

/** What every `Ref` is at run time. The methods are on a prototype for each class. */
export class Handle {
  readonly #address: Address;
  readonly [KEY]: string;

  constructor(address: Address) {
    this.#address = address;
    this[KEY] = address.key;
  }

  static is(value: unknown): value is Handle {
    return typeof value === "object" && value !== null && #address in value;
  }

  static addressOf(handle: Handle): Address {
    return handle.#address;
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `Ref<${nameOf(this.#address)}>`;
  }
}

export function addressOf(home: object, type: string, id: string): Address {
  return { home, type, id, key: keyOf(type, id) };
}

export function keyOf(type: string, id: string): string {
  return `${type}\0${id}`;
}

/** An object's name in messages: `Show "hamlet"`. */
export function nameOf({ type, id }: Pick<Address, "type" | "id">): string {
  return `${type} ${JSON.stringify(id)}`;
}
