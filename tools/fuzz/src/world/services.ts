// Long-lived objects that every transaction shares, and the ways in which code comes by them.
import { answer, type Callback, later, paid, paidAt } from "./answers.js";

class Gateway {
  readonly #name: string;

  constructor(name: string) {
    this.#name = name;
  }

  quote(n: number): Promise<number> {
    return later(paid("gateway.quote", this.#name, n));
  }

  /** Programs give it nothing but a parameter. */
  fixed(n: number, site: string): Promise<number> {
    return later(paidAt(site, "fixed.gateway", this.#name, n));
  }
}

export const gateway = new Gateway("main");
export const standby = new Gateway("standby");
export const descending = (a = 0, b = 0): number => b - a;

class Logger {
  #lines = 0;

  info(entry: { left: number }): void {
    answer("logger.info", entry.left);
    this.#lines = (this.#lines + 1) % 100;
  }

  child(): { info: Logger["info"] } {
    return { info: (entry) => this.info(entry) };
  }
}

const services = { payments: gateway, logger: new Logger() };

export const getServices = () => services;
export const getGateway = () => gateway;

export const container = {
  get: (name: keyof typeof services) => services[name],
  get payments() {
    return gateway;
  },
};

class Session {
  #statements = 0;

  run(verb: string, site: string, terms: readonly number[]): Promise<number> {
    this.#statements = (this.#statements + 1) % 100;
    return later(paidAt(site, verb, ...terms));
  }
}

/** Like a query builder, it holds the shared session, changes in place and runs when awaited. */
class Builder {
  readonly terms: number[] = [];

  constructor(
    readonly session: Session,
    readonly verb: string,
    readonly table: string,
  ) {}

  where(term: number): this {
    this.terms.push(term);
    return this;
  }

  execute(): Promise<number> {
    return this.session.run(this.verb, this.table, this.terms);
  }

  then(resolve: Callback<unknown>): Promise<unknown> {
    return this.execute().then(resolve);
  }
}

const session = new Session();

export const orm = {
  /** Programs give this one nothing but a parameter. */
  insert: (table: string) => new Builder(session, "fixed.insert", table),
  update: (table: string) => new Builder(session, "orm.update", table),
};

/** A call that must not be made twice. */
export const settle = (n: unknown, site: string) => later(paidAt(site, "settle", n));

/** What a framework makes of a request's body. */
export class OrderDto {
  cents = 100;
  extras = [1];

  add(cents: number): number {
    return (this.cents += cents);
  }
}
