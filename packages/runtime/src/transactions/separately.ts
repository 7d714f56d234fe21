import { currentFrame, Frame, within } from "./frame.js";

/**
 * Runs `action` outside the current transaction, and gives its result. The calls on refs in it are
 * transactions of their own: they see only what is committed, and are not undone with the caller.
 */
export function separately<T>(action: () => T): T {
  if (typeof action !== "function") throw new TypeError("separately() needs a function.");
  const outer = currentFrame();
  const run = outer?.run;
  if (!run) return within(undefined, action);
  return within(run.frames.add(new Frame(run, outer.recording, outer.readOnly, true)), action);
}

/** Makes a function that was written inside `separately` stay outside, whoever calls it. */
export function keepApart<T extends (...args: unknown[]) => unknown>(code: T): T {
  const frame = currentFrame();
  return new Proxy(code, {
    apply: (_, self, args) => within(frame, Reflect.apply, code, self, args),
  });
}
