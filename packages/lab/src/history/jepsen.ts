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

/** Pairs the entries of a Jepsen history by process. Attempts are named for their last entry. */
export function attemptsOf(entries: Entry[]): Attempt[] {
  const attempts: Attempt[] = [];
  const invoked = new Map<unknown, Attempt>();
  for (const { index, fields, error } of inIndexOrder(entries)) {
    const { process, value } = fields;
    if (keyword(process) === "nemesis") continue;
    const type = keyword(fields.type);
    if (type !== "invoke" && type !== "ok" && type !== "fail" && type !== "info") {
      throw error('"type" must be "invoke", "ok", "fail" or "info"');
    }
    if (!isElement(process)) throw error('"process" must be a number or a string');
    const name = `T${index}`;
    const invocation = invoked.get(process);
    if (type === "invoke") {
      if (invocation) throw error(`process ${process} has not completed its last invocation`);
      const steps = stepsOf(value, false, error);
      invoked.set(process, { name, outcome: "info", start: index, end: Infinity, steps, error });
      continue;
    }
    invoked.delete(process);
    const known = type === "ok";
    const steps = known || Array.isArray(value) ? stepsOf(value, known, error) : invocation?.steps;
    // An attempt of unknown outcome may take effect at any later time.
    const span = { start: invocation?.start ?? -Infinity, end: known ? index : Infinity };
    attempts.push({ name, outcome: type, ...span, steps: steps ?? [], error });
  }
  return [...attempts, ...invoked.values()];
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
