import { examine, type Failure } from "./campaign.js";
import { leaves } from "./grammar.js";
import { type Code, definesFields, print, routines, sourceOf } from "./program.js";
import type { Rig } from "./trial.js";

/** A smaller program has other gates, so the interleaving that failed must be found again. */
const INTERLEAVINGS = 4;

/** Drops calls and simplifies code, for as long as a fault of the same kind remains. */
export async function shrink(rig: Rig, { program, fault }: Failure): Promise<Failure> {
  const size = (): number => sourceOf(program, "").length + program.calls.length;

  async function attempt<T, K extends keyof T>(holder: T, key: K, value: T[K]): Promise<boolean> {
    const [before, sizeBefore] = [holder[key], size()];
    holder[key] = value;
    if (size() < sizeBefore && usesOnlyDeclaredNames(sourceOf(program, ""))) {
      for await (const failure of examine(rig, [program], INTERLEAVINGS)) {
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
    for (const parts of [[leaves[code.sort][0] ?? ""], ...inner.map((child) => [child])]) {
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
    for (const routine of routines.toReversed()) await simplify(program.bodies[routine]);
  }
  return { program, fault };
}

export function describe({ program, fault }: Failure): string {
  return [
    `Seed ${program.seed} (useDefineForClassFields: ${definesFields(program.seed)}): ${fault.kind}`,
    sourceOf(program, "Subject0").trimEnd(),
    ...program.calls.map((call, at) => `${at}: ${JSON.stringify(call)}`),
    fault.detail,
  ].join("\n");
}

function childrenOf({ parts }: Code): Code[] {
  return parts.filter((part) => typeof part !== "string");
}

/** Lifting code out of a form can leave it without a variable. */
function usesOnlyDeclaredNames(source: string): boolean {
  const names = new Set(source.match(/\b[a-z]\d+\b(?!")/g));
  const declares = (name: string): RegExp =>
    new RegExp(
      `(const|let|var|function|catch) [^=;]*\\b${name}\\b|${name}:|${name}\\b[^()]*\\) =>`,
    );
  return [...names].every((name) => declares(name).test(source));
}
