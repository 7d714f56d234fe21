import { versioned } from "reknit";

@versioned
export class Ticket {
  constructor(
    readonly buyer: string,
    readonly seat: number,
  ) {}
}

/** A later release of it. */
@versioned({ name: "Ticket", indexes: [["buyer", "seat"]] })
export class IndexedTicket extends Ticket {}
