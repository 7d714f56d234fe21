// The program that every toolchain builds: three bookings race for two seats.
import { expect } from "vitest";

export const venue = (bonus: number) => `import { versioned } from "reknit";

@versioned
export class Venue {
  points = 0;
  protected reward(): void {
    this.points += ${bonus};
  }
}
`;

export const pricing = (price: number) => `export enum Tier { Stalls = ${price} }
export let quotes = 0;
let release: () => void;
const allAsked = new Promise<void>((resolve) => (release = resolve));

export async function quote(count: number): Promise<number> {
  if (++quotes === 3) release();
  await allAsked;
  return count * Tier.Stalls;
}
`;

export const show = `import { versioned } from "reknit";
import { quote } from "./pricing.js";
import { Venue } from "./venue.js";

export interface Ticket {
  price: number;
}

@versioned
export class Théâtre extends Venue {
  constructor(public seats: number) {
    super();
  }

  async book(count: number): Promise<Ticket> {
    if (this.seats < count) throw new Error("sold out");
    const price = await quote(count);
    this.seats -= count;
    this.reward();
    return { price };
  }
}
`;

const race = `import { open } from "reknit";
import { quotes } from "./pricing.js";
import { Théâtre } from "./show.js";

export async function race() {
  const base = await open();
  const commits: string[] = [];
  base.on("commit", ({ method, outcome }) => void commits.push(method + " " + outcome));
  const show = await base.create(Théâtre, "hamlet", 2);
  const frameOf = (error: Error) => error.stack!.split("\\n")[1];
  const results = await Promise.all([1, 1, 1].map((count) => show.book(count).catch(frameOf)));
  const late = await show.book(1).catch(frameOf);
  return { results, late, quotes, commits: commits.slice(-2), state: await base.read(show) };
}
`;

export const theatre = {
  "src/venue.ts": venue(1),
  "src/pricing.ts": pricing(30),
  "src/show.ts": show,
  "src/race.ts": race,
  "src/main.ts": `import { race } from "./race.js";
declare const console: { log(text: string): void };
void race().then((outcome) => console.log(JSON.stringify(outcome)));
`,
};

/** The third booking fails inside its reconciliation, and the late one in its first run. */
export function expectRace(printed: string, { price = 30, bonus = 1 } = {}) {
  const atTheThrow = expect.stringMatching(/src[\\/]show\.ts:16:(29|35|39)\)?$/);
  expect(JSON.parse(printed)).toEqual({
    results: [{ price }, { price }, atTheThrow],
    late: atTheThrow,
    quotes: 3,
    commits: ["Théâtre.book direct", "Théâtre.book complex"],
    state: { seats: 0, points: 2 * bonus },
  });
}

/** Draws the warning `outside-call-reruns` at 8:18. */
export const auction = `import { versioned } from "reknit";
declare function appraise(bid: number): Promise<number>;

@versioned
export class Auction {
  bid = 0;
  async raise() {
    const next = await appraise(this.bid);
    this.bid = next;
  }
}
`;

/** Draws the error `then-method`. */
export const thenable = `import { versioned } from "reknit";

@versioned
export class Promised {
  then() {}
}
`;
