import { entry } from "../entry.js";
import { parseNotation } from "../history/schedule/notation.js";
import { isAccess, type Operation } from "../history/schedule/operation.js";
import { errorAt } from "../input-error.js";
import { protocolNamed } from "./catalog.js";
import { type Attempt, Coordinator, type Request } from "./coordinator.js";
import { Transcript } from "./transcript.js";

export interface Replay {
  /** What the protocol admitted, in the notation that `check` reads. */
  history: string;
  committed: string[];
  aborted: string[];
  /** How many cycles of waiting transactions had to be broken. */
  deadlocks: number;
}

interface Client {
  attempt: Attempt;
  /** Requests that have arrived and are yet to be put. */
  backlog: Request[];
}

/**
 * Offers a schedule's operations to a protocol, in order. A transaction that must wait keeps its
 * later operations back, and one that is aborted does not restart. Those that the schedule leaves
 * unfinished ask to commit at the end.
 */
export function replay(schedule: string, protocol: string): Replay {
  const scheduler = protocolNamed(protocol).create();
  const transcript = new Transcript(scheduler.multiversion);
  const coordinator = new Coordinator(scheduler, transcript);
  const operations = parseNotation(schedule);
  assertUnversioned(operations, schedule);

  const clients = new Map<number, Client>();
  const offer = (number: number, request?: Request) => {
    const { backlog } = entry(clients, number, (): Client => {
      const plan = operations.filter(isAccess).filter((access) => access.transaction === number);
      return { attempt: coordinator.attempt(plan), backlog: [{ kind: "begin" }] };
    });
    if (request) backlog.push(request);
    for (let next; (next = [...clients.values()].find(canGoOn));) {
      const reconciled = next.attempt.state === "reconciling";
      coordinator.submit(next.attempt, reconciled ? { kind: "commit" } : next.backlog.shift()!);
    }
  };
  for (const operation of operations) offer(operation.transaction, requestOf(operation));
  for (const number of clients.keys()) offer(number, { kind: "commit" });

  const numbers = [...clients.keys()];
  const inState = (state: Attempt["state"]) =>
    numbers.filter((number) => clients.get(number)!.attempt.state === state).map((n) => `T${n}`);
  return {
    history: transcript.text((id) => numbers[id - 1]!),
    committed: inState("committed"),
    aborted: inState("aborted"),
    deadlocks: coordinator.deadlocks,
  };
}

function canGoOn({ attempt, backlog }: Client): boolean {
  return attempt.state === "reconciling" || (attempt.state === "running" && backlog.length > 0);
}

function requestOf(operation: Operation): Request | undefined {
  if (isAccess(operation)) return operation;
  const { kind } = operation;
  return kind === "commit" || kind === "abort" ? { kind } : undefined;
}

function assertUnversioned(operations: Operation[], schedule: string): void {
  for (const operation of operations) {
    const fail = (message: string) => errorAt(schedule, operation.offset, message);
    if (operation.transaction === 0) throw fail("T0 stands for the initial state; number from 1");
    if (isAccess(operation) && operation.version !== undefined) {
      throw fail("the protocol chooses the versions; leave them out");
    }
  }
}
