import { onTestFinished, vi } from "vitest";

/** Takes this test's process warnings. The function that it returns gives their messages. */
export function collectWarnings() {
  const spy = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return () => spy.mock.calls.map(([message]) => String(message));
}
