// What callers share to limit or batch their requests. Each does one caller's work in the async
// context of another, as the real ones do.
import { type Trail, Witness } from "../witness.js";
import { gate, paid, paidAt, tenancy } from "./answers.js";

let waiting: (() => void)[] = [];
let batch: (() => void)[] = [];

/** Calls that hang must not hold up the next program. */
export function emptyQueues(): void {
  [waiting, batch] = [[], []];
}

/** Runs one task at a time. A task that had to wait is started by the end of the one before. */
export function limit<T>(task: () => Promise<T>): Promise<T> {
  const [queue, witness, scope] = [waiting, Witness.current, tenancy.getStore()];
  const run = async () => (scope ? tenancy.run(scope, task) : tenancy.exit(task));
  return new Promise((resolve, reject) => {
    const start = async (): Promise<void> => {
      await witness?.within(run).then(resolve, reject);
      queue.shift();
      queue[0]?.();
    };
    if (queue.push(start) === 1) void start();
  });
}

/** Answers all the calls of a batch when the first one's gate opens. */
export function load(n: number): Promise<number> {
  const [answers, answer] = [batch, paid("load", n)];
  return new Promise((resolve) => {
    if (answers.push(() => resolve(answer)) > 1) return;
    void gate().then(() => answers.splice(0).forEach((give) => give()));
  });
}

export const trail = (): Trail | undefined => Witness.current?.trail;

/** Counts a note that the trail has acknowledged. Programs give it nothing but a parameter. */
export function noted(n: number, site: string): void {
  paidAt(site, "fixed.separately", n);
  (Witness.current as Witness).notes++;
}

/**
 * What a request with no transaction does. Its task may start in the context of one, and must then
 * be a transaction of its own or be refused.
 */
export async function noteFromQueue(manner: number): Promise<void> {
  const witness = Witness.current as Witness;
  const note = () => witness.trail.note();
  try {
    await limit(manner & 1 ? note : () => (manner ? gate() : Promise.resolve()).then(note));
    witness.notes++;
  } catch (error) {
    if (!String(error).includes("separately")) throw error;
  }
}
