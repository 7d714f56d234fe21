import { causes } from "./causes.js";
import { Closure } from "./closure.js";
import { sourceOf } from "./data/instances.js";
import { callerPlace } from "./repeats.js";
import type { Replay } from "./replay.js";
import type { Site } from "./site.js";

const AT_MOST_ONCE = { kind: "atMostOnce" } as const;
/** The places of the functions that are not compiled, by their source. */
const sites = new Map<string, Site>();

/** Makes a function one step, which fails the transaction where another would be made again. */
export function stepAtMostOnce(replay: Replay, action: () => unknown): unknown {
  const closure = Closure.of(action);
  if (closure) return replay.step(closure.site, [action], closure.code, AT_MOST_ONCE);

  // There is no telling what a function that is not compiled takes from its surroundings.
  const start = (): unknown => {
    replay.frame().recording?.step.invalidate(causes.uncompiled);
    return action();
  };
  return replay.step(siteOf(action), [], start, AT_MOST_ONCE);
}

export function siteOf(action: () => unknown): Site {
  const source = sourceOf(action);
  let site = Closure.of(action)?.site ?? sites.get(source);
  if (site) return site;
  const text = action.name || source.replace(/\s+/g, " ").slice(0, 60);
  sites.set(source, (site = { file: "", line: 0, ...callerPlace(), text }));
  return site;
}
