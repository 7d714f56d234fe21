import type { Charge } from "./charge.js";

export abstract class DomainEvent {
  abstract describe(): string;
}

export class FolioOpened extends DomainEvent {
  constructor(readonly room: string) {
    super();
  }

  describe(): string {
    return `opened for room ${this.room}`;
  }
}

export class ChargePosted extends DomainEvent {
  constructor(readonly charge: Charge) {
    super();
  }

  describe(): string {
    return `posted ${this.charge.receipt}`;
  }
}

export class ChargeWaived extends DomainEvent {
  constructor(readonly charge: Charge) {
    super();
  }

  describe(): string {
    return `waived ${this.charge.receipt}`;
  }
}
