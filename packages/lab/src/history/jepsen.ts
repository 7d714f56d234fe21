import { entry } from "../entry.js";
import type { Span } from "./history.js";
import type { Entry } from "./json.js";

export type Element = string | number;

export type Step =
  | { kind: "append"; key: Element; element: Element }
  | { kind: "read"; key: Element; list: Element[] };

/** An invocation together with its completion. */
export interface Attempt extends Span {
  name: string;
  outcome: "ok" | "fail" | "info";
  /** Has reads only if the outcome is "ok": no other completion says what was read. */
  steps: Step[];
  error: Entry["error"];
}

/** Pairs the entries of a Jepsen history. Attempts are named for their last entry. */
export function attemptsOf(entries: Entry[]): Attempt[] {
  const clients = inIndexOrder(entries).filter(
    ({ fields }) => keyword(fields.process) !== "nemesis",
  );
  refuseOtherWorkloads(clients);
  const attempts: Attempt[] = [];
  const invoked = new Map<unknown, Attempt[]>();
  for (const { index, fields, error } of clients) {
    const { value } = fields;
    const process = fields.process ?? undefined;
    const type = keyword(fields.type);
    if (type !== "invoke" && type !== "ok" && type !== "fail" && type !== "info") {
      throw error('"type" must be "invoke", "ok", "fail" or "info"');
    }
    if (process !== undefined && !isElement(process)) {
      throw error('"process" must be a number or a string');
    }
    const name = `T${index}`;
    const open = entry(invoked, process ?? requestOf(value, error), () => []);
    if (type === "invoke") {
      if (open.length > 0 && process !== undefined) {
        throw error(`process ${process} has not completed its last invocation`);
      }
      const steps = stepsOf(value, false, error);
      open.push({ name, outcome: "info", start: index, end: Infinity, steps, error });
      continue;
    }
    // Of equal requests it may answer any, and only the earliest start invents no order in time.
    const start = open[0]?.start ?? -Infinity;
    const invocation = open.pop();
    const known = type === "ok";
    const steps = known || Array.isArray(value) ? stepsOf(value, known, error) : invocation?.steps;
    // An attempt of unknown outcome may take effect at any later time.
    const end = known ? index : Infinity;
    attempts.push({ name, outcome: type, start, end, steps: steps ?? [], error });
  }
  return attempts.concat([...invoked.values()].flat());
}

/** With no process to go by, a completion belongs to an invocation that asked for the same. */
function requestOf(value: unknown, error: Entry["error"]): string {
  const steps = stepsOf(value, true, error);
  return JSON.stringify(steps.map((step) => (step.kind === "read" ? [step.key] : step)));
}

function refuseOtherWorkloads(entries: Entry[]): void {
  const unsupported = (workload: string) => `${workload} is not supported; only list-append is`;
  const calls = entries.filter(({ fields: { f, value } }) => {
    const isTransaction = Array.isArray(value) && value.every(Array.isArray);
    return typeof f === "string" && keyword(f) !== "txn" && !isTransaction;
  });
  // A completion other than "ok" need not repeat its invocation's value.
  const first = calls.find(({ fields }) =>
    ["invoke", "ok"].includes(keyword(fields.type) as string),
  );
  if (first) {
    const names = [...new Set(calls.map(({ fields }) => keyword(fields.f)))].slice(0, 5);
    throw first.error(unsupported(`a workload of ${names.join(", ")} operations`));
  }
  const isOnRegister = (step: unknown) =>
    Array.isArray(step) && /^(w|write)$/.test(String(keyword(step[0])));
  const write = entries.find(
    ({ fields: { value } }) => Array.isArray(value) && value.some(isOnRegister),
  );
  if (write) throw write.error(unsupported("a read-write register workload"));
}

function inIndexOrder(entries: Entry[]): (Entry & { index: number })[] {
  const seen = new Set<unknown>();
  const indexed = entries.map(({ fields, error }, position) => {
    const index = fields.index ?? position;
    if (!Number.isSafeInteger(index)) throw error('"index" must be a whole number');
    if (seen.has(index)) throw error(`the index ${index} recurs`);
    seen.add(index);
    return { index: index as number, fields, error };
  });
  return indexed.sort((a, b) => a.index - b.index);
}

function stepsOf(value: unknown, withReads: boolean, error: Entry["error"]): Step[] {
  const shape = '["append", key, element] or ["r", key, list]';
  if (!Array.isArray(value)) throw error(`"value" must be a list of ${shape}`);
  const steps: Step[] = [];
  value.forEach((step: unknown, position) => {
    const [verb, key, argument]: unknown[] = Array.isArray(step) ? step : [];
    const list = argument ?? [];
    if (isElement(key) && keyword(verb) === "append" && isElement(argument)) {
      steps.push({ kind: "append", key, element: argument });
    } else if (isElement(key) && keyword(verb) === "r" && isList(list)) {
      if (withReads) steps.push({ kind: "read", key, list });
    } else {
      throw error(`operation ${position + 1} of "value" must be ${shape}`);
    }
  });
  return steps;
}

/** Some converters keep the colon of a Clojure keyword. */
function keyword(value: unknown): unknown {
  return typeof value === "string" && value.startsWith(":") ? value.slice(1) : value;
}

function isElement(value: unknown): value is Element {
  return typeof value === "string" || typeof value === "number";
}

function isList(value: unknown): value is Element[] {
  return Array.isArray(value) && value.every(isElement);
}
