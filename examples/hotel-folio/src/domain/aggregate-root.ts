import type { DomainEvent } from "./events.js";

export abstract class AggregateRoot {
  #events: DomainEvent[] = [];

  /** Hands over the events that have not been published. */
  pullEvents(): DomainEvent[] {
    return this.#events.splice(0);
  }

  protected record(event: DomainEvent): void {
    this.#events.push(event);
  }
}
