// Tells watchers that something they read may have changed. It speaks in hashes, which are short
// enough to pass between processes. A watcher that is woken in vain only looks, and sleeps again.
import { type Address, keyOf } from "../values/handle.js";
import { changesIds, type Update } from "./keeper.js";
import type { Range } from "./range.js";

export const TOPIC_LENGTH = 5;

/** An object, a type's ids, or a part of an index. `wide` stands for all of that type or index. */
export interface Topic {
  readonly exact: string;
  readonly wide: string;
}

export class Feed {
  readonly #subscribers = new Map<string, Set<() => void>>();

  /** `onDemand` is called for each subscription. */
  constructor(private readonly onDemand?: (wake: () => void) => void) {}

  get isHeard(): boolean {
    return this.#subscribers.size > 0;
  }

  /** Returns the function that unsubscribes. */
  subscribe(objects: readonly Address[], ranges: readonly Range[], wake: () => void): () => void {
    const topics = [
      ...objects.map(({ type, id }) => topicOf(type, id)),
      ...ranges.map((range) => topicOf(range.type, range.index && range.part)),
    ];
    const hashes = new Set(topics.flatMap(({ exact, wide }) => [exact, wide]));
    const all = this.#subscribers;
    for (const hash of hashes) all.set(hash, (all.get(hash) ?? new Set()).add(wake));
    this.onDemand?.(wake);
    return () => {
      for (const hash of hashes) {
        if (all.get(hash)?.delete(wake) && all.get(hash)?.size === 0) all.delete(hash);
      }
    };
  }

  /** For this process's own commits. */
  announce(topics: readonly Topic[]): void {
    this.publish(topics.map(({ exact }) => exact));
  }

  /** Without hashes, anything may have changed. */
  publish(hashes: Iterable<string> = this.#subscribers.keys()): void {
    for (const hash of hashes) for (const wake of this.#subscribers.get(hash) ?? []) wake();
  }
}

export function topicsOf(updates: readonly Update[]): Topic[] {
  const topics: Topic[] = [];
  for (const update of updates) {
    const { type, id } = update.slot.address;
    if (update.after !== update.before) topics.push(topicOf(type, id));
    if (changesIds(update)) topics.push(topicOf(type));
    for (const { index, part } of update.entries) {
      topics.push(topicOf(index.name), topicOf(index.name, part));
    }
  }
  return topics;
}

function topicOf(type: string, member = ""): Topic {
  return { exact: hashOf(keyOf(type, member)), wide: hashOf(type) };
}

/** FNV-1a. Other processes must compute the same, so it is part of the storage format. */
export function hashOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return ((hash >>> 0) % 36 ** TOPIC_LENGTH).toString(36).padStart(TOPIC_LENGTH, "0");
}
