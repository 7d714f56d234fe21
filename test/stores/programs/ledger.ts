import { later, refOf, versioned } from "reknit";

export const world: { start(name: string): Promise<void> } = { async start() {} };

@versioned({ indexes: [["count"]] })
export class Ledger {
  lines: string[] = [];
  count = 0;

  /** A job whose name has no plus makes a second one. */
  async post(name: string): Promise<void> {
    await world.start(name);
    if (!name.includes("+")) await later(refOf<Ledger>(this)).post(`${name}+`);
    this.lines.push(name);
    this.count++;
  }
}
