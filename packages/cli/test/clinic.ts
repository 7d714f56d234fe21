// A project whose versioned class leans on plain classes and constants from other files.
import { expect } from "vitest";

const base = `import { charge } from "./gateway.js";
import { Fee } from "./kinds.js";

const entity = (_Class: unknown, _context?: unknown) => {};

@entity
export abstract class Account {
  #paid = 0;
  protected audit = (entry: string) => this.entries.push(entry);
  entries: string[] = [];

  get paid() {
    return this.#paid;
  }

  async pay(amount: number) {
    const receipt = await charge(amount + Fee.Flat);
    if (amount > 5) throw new Error("too dear");
    this.#add(receipt);
    this.audit("paid");
    return this.#paid;
  }

  #add(amount: number) {
    this.#paid += amount;
  }
}
`;

const patient = `import { versioned } from "reknit";
import { Account } from "./account.js";

@versioned
export class Patient extends Account {
  async visit(amount: number) {
    return 100 + (await super.pay(amount));
  }
}
`;

const main = `import { open } from "reknit";
import { charges } from "./gateway.js";
import { Patient } from "./patient.js";
declare const console: { log(text: string): void };

async function main() {
  const base = await open();
  const ann = await base.create(Patient, "ann");
  const paid = await Promise.all([ann.pay(1), ann.pay(2), ann.visit(3)]);
  const once = charges;
  const frame = await ann.pay(9).catch((error) => error.stack.split("\\n")[1]);
  const { entries } = await base.read(ann);
  console.log(JSON.stringify({ paid, charges: once, frame, entries }));
}
void main();
`;

export const clinic = {
  "src/kinds.ts": "export const enum Fee { Flat = 10 }\nexport interface Receipt {}",
  "src/gateway.ts": `export let charges = 0;
    let release: () => void;
    const allAsked = new Promise<void>((resolve) => (release = resolve));
    export async function charge(amount: number) {
      if (++charges === 3) release();
      await allAsked;
      return amount;
    }`,
  "src/account.ts": base,
  "src/patient.ts": patient,
  "src/main.ts": main,
};

export function expectClinic(printed: string) {
  expect(JSON.parse(printed)).toEqual({
    paid: [11, 23, 136],
    charges: 3,
    frame: expect.stringMatching(/src[\\/]account\.ts:18:\d+\)?$/),
    entries: ["paid", "paid", "paid"],
  });
}
