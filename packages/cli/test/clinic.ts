// A project whose versioned class leans on plain classes and constants from other files.
import { rmSync } from "node:fs";
import { expect } from "vitest";
import type { Project } from "./project.js";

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
import { Chart } from "./chart.js";

@versioned
export class Patient extends Account {
  chart = new Chart();

  weigh() {
    return this.chart.note();
  }

  async visit(amount: number) {
    return 100 + (await super.pay(amount));
  }
}
`;

const chart = `const UNIT = Symbol();

export class Chart {
  static readonly BLANK = new Chart();
  #notes = 0;
  [UNIT] = "kg";
  earlier: Chart | undefined = Chart.BLANK;

  note() {
    return [++this.#notes, this[UNIT], this.earlier === Chart.BLANK];
  }
}
`;

const main = `import { open } from "reknit";
import { sqlite } from "reknit/sqlite";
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

  const first = await open({ store: sqlite("clinic.db") });
  await (await first.create(Patient, "bob")).weigh();
  await first.close();
  const second = await open({ store: sqlite("clinic.db") });
  const note = await second.ref(Patient, "bob").weigh();
  await second.close();
  console.log(JSON.stringify({ paid, charges: once, frame, entries, note }));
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
  "src/chart.ts": chart,
  "src/patient.ts": patient,
  "src/main.ts": main,
};

export function expectClinic(project: Project, printed: string) {
  expect(JSON.parse(printed)).toEqual({
    paid: [11, 23, 136],
    charges: 3,
    frame: expect.stringMatching(/src[\\/]account\.ts:18:\d+\)?$/),
    entries: ["paid", "paid", "paid"],
    note: [2, "kg", true],
  });
  // Every tool must store the names in the source, or one could not read another's data.
  const stored = project.read("clinic.db").replaceAll("\\", "");
  for (const name of ["Chart", "Chart.BLANK", "UNIT"]) {
    expect(stored.includes(`["${name}","src/chart.ts"`), name).toBe(true);
  }
  rmSync(project.path("clinic.db"));
}
