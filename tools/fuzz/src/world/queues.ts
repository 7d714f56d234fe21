// What callers share to limit or batch their requests. Each does one caller's work in the async
// context of another, as the real ones do.
import { Witness } from "../witness.js";
import { gate, paid, tenancy } from "./answers.js";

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
