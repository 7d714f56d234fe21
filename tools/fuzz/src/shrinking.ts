import { examine, type Failure } from "./campaign.js";
import { simplest } from "./grammar/index.js";
import { type Call, type Code, definesFields, print, type Program, routines } from "./program.js";
import { sourcesOf } from "./source.js";
import type { Rig } from "./trial.js";

/** A smaller program has other gates, so the interleaving that failed must be found again. */
const INTERLEAVINGS = 4;
/** In milliseconds. Each attempt on a program that hangs takes seconds. */
const PATIENCE = 60_000;

/** Drops calls and simplifies code, for as long as a fault of the same kind remains. */
export async function shrink(rig: Rig, { program, fault }: Failure): Promise<Failure> {
  const size = (): number => textOf(program).length + program.calls.length;
  const { policy } = fault;
  const deadline = performance.now() + PATIENCE;

  async function attempt<T, K extends keyof T>(holder: T, key: K, value: T[K]): Promise<boolean> {
    const [before, sizeBefore] = [holder[key], size()];
    holder[key] = value;
    if (
      size() < sizeBefore &&
      performance.now() < deadline &&
      usesOnlyDeclaredNames(textOf(program))
    ) {
      for await (const failure of examine({ ...rig, policy }, [program], INTERLEAVINGS)) {
        if (failure.fault.kind !== fault.kind) continue;
        fault = failure.fault;
        return true;
      }
    }
    holder[key] = before;
    return false;
  }

  async function simplify(code: Code): Promise<void> {
    const inner = childrenOf(code).filter(({ sort }) => sort === code.sort);
    for (const parts of [[simplest(code.sort)], ...inner.map((child) => [child])]) {
      if (print({ ...code, parts }) !== print(code) && (await attempt(code, "parts", parts))) break;
    }
    for (const child of childrenOf(code)) await simplify(child);
  }

  for (let before = Infinity; size() < before;) {
    before = size();
    for (const call of program.calls) {
      const rest = program.calls.filter((other) => other !== call);
      if (rest.length > 0) await attempt(program, "calls", rest);
    }
    await attempt(program, "isSpread", false);
    await attempt(program, "hasFactory", false);
    for (const routine of routines.toReversed()) await simplify(program.bodies[routine]);
  }
  return { program, fault };
}

export function describe({ program, fault }: Failure): string {
  return [
    `Seed ${program.seed} (useDefineForClassFields: ${definesFields(program.seed)}): ${fault.kind}`,
    textOf(program).trimEnd(),
    ...program.calls.map((call, at) => `${at}: ${describeCall(call)}`),
    fault.detail,
  ].join("\n");
}

export function textOf(program: Program): string {
  const { main, parts } = sourcesOf(program, 0);
  return parts ? `// In a file of its own:\n${parts}// In the main file:\n${main}` : main;
}

function describeCall({ me, kind, id, method, x, y, other, isAlone }: Call): string {
  if (kind === "outsider") return `${me} queues a note for the trail, in manner ${x}`;
  const manner = [...(kind === "method" ? [] : [kind]), ...(isAlone ? ["alone"] : [])];
  return [`${me} calls ${id}.${method}(${x}, ${y}) with other = ${other}`, ...manner].join(", ");
}

function childrenOf({ parts }: Code): Code[] {
  return parts.filter((part) => typeof part !== "string");
}

/** Lifting code out of a form can leave it without a variable. */
function usesOnlyDeclaredNames(source: string): boolean {
  const names = new Set(source.match(/\b[a-z]\d+\b(?!"|\.txt)/g));
  const declares = (name: string): RegExp =>
    new RegExp(
      `(const|let|var|function|catch) [^=;]*\\b${name}\\b|${name}:|${name}\\b[^()]*\\) =>`,
    );
  return [...names].every((name) => declares(name).test(source));
}
