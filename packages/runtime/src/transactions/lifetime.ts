/** The watchers and workers of an object base, which go on until they are told to stop. */
export class Lifetime {
  /** By signal. A signal gets one listener however many share it, or Node would warn of a leak. */
  readonly #stops = new Map<AbortSignal | undefined, Set<() => void>>();
  readonly #lingering = new Set<Promise<unknown>>();
  #hasEnded = false;

  /** Calls `stop` on the signal or on `close()`. Returns the function that takes that back. */
  untilStopped(signal: AbortSignal | undefined, stop: () => void): () => void {
    if (this.#hasEnded || signal?.aborted) return (stop(), () => {});
    const stops = this.#stops.get(signal) ?? new Set();
    this.#stops.set(signal, stops.add(stop));
    signal?.addEventListener("abort", this);
    return () => {
      if (stops.delete(stop) && stops.size === 0) this.#stopAll(signal);
    };
  }

  /** Has `close()` wait for some work. */
  async outlast(work: Promise<void>): Promise<void> {
    this.#lingering.add(work);
    await work.finally(() => this.#lingering.delete(work));
  }

  async end(): Promise<void> {
    this.#hasEnded = true;
    for (const signal of this.#stops.keys()) this.#stopAll(signal);
    await Promise.allSettled(this.#lingering);
  }

  handleEvent({ target }: Event): void {
    this.#stopAll(target as AbortSignal);
  }

  #stopAll(signal: AbortSignal | undefined): void {
    const stops = this.#stops.get(signal) ?? [];
    this.#stops.delete(signal);
    signal?.removeEventListener("abort", this);
    for (const stop of stops) stop();
  }
}
