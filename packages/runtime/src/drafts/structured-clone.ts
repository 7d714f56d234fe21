import { detach } from "./detach.js";

const native = globalThis.structuredClone;

/** `structuredClone`, which refuses drafts, with a second try on a detached copy. */
export function structuredClone<T>(...args: Parameters<typeof native<T>>): T {
  try {
    return native(...args);
  } catch (error) {
    if ((error as Error | undefined)?.name !== "DataCloneError") throw error;
    return native(detach(args[0]), args[1]);
  }
}

/**
 * Any function that is handed an attribute may clone it, compiled or not, and the engine offers no
 * hook for that. So the global is wrapped. What it accepted before, it treats as before.
 */
export function teachStructuredClone(): void {
  if (globalThis.structuredClone === native) globalThis.structuredClone = structuredClone;
}
