import { entry } from "../entry.js";
import { abort, type Answer, GRANT, INITIAL, type Item, readFrom } from "./scheduler.js";
import type { Scheduler, Transaction } from "./scheduler.js";

/** A transaction of the history graph. */
interface Node {
  committed: boolean;
  read: Version[];
  wrote: Version[];
}

/** A version of the history graph, in its item's list. */
interface Version {
  list: Version[];
  writer: number;
  /** The writer's node, until that is deleted. Only the oldest version has none. */
  node: Node | undefined;
  readers: Set<Node>;
}

/**
 * Algorithm MV of Muro, Kameda and Minoura, which keeps the dependency graph acyclic. A read is
 * always granted, with the newest version that closes no cycle. A write that closes one aborts.
 * The commit condition and cascading aborts are the coordinator's rules.
 *
 * Only the history graph is stored. The dependency graph is read off it, so that removing a
 * transaction leaves the right arcs between its neighbours.
 */
export class AlgorithmMV implements Scheduler {
  readonly multiversion = true;
  readonly defersWrites = false;
  readonly #lists = new Map<Item, Version[]>();
  readonly #nodes = new WeakMap<Transaction, Node>();

  begin(transaction: Transaction): Answer {
    this.#nodes.set(transaction, { committed: false, read: [], wrote: [] });
    return GRANT;
  }

  read(transaction: Transaction, item: Item): Answer {
    if (transaction.writes.has(item)) return readFrom(transaction.id);
    const node = this.#nodes.get(transaction)!;
    const list = this.versionsOf(item);
    const later = list.length > 1 ? descendants(node) : new Set();
    const tooNew = list.findIndex((version) => later.has(version.node));
    const version = list.at(tooNew < 0 ? -1 : tooNew - 1)!;
    version.readers.add(node);
    node.read.push(version);
    return readFrom(version.writer);
  }

  write(transaction: Transaction, item: Item): Answer {
    const node = this.#nodes.get(transaction)!;
    const list = this.versionsOf(item);
    const version = { list, writer: transaction.id, node, readers: new Set<Node>() };
    list.push(version);
    node.wrote.push(version);
    return descendants(node).has(node) ? abort(transaction) : GRANT;
  }

  end(transaction: Transaction, outcome: "commit" | "abort"): void {
    const node = this.#nodes.get(transaction)!;
    node.committed = outcome === "commit";
    const candidates = node.committed ? [node] : remove(node);
    // The deletion condition: terminated, and a source. A deletion may make more sources.
    for (const candidate of candidates) {
      if (candidate.committed && isSource(candidate)) candidates.push(...remove(candidate));
    }
  }

  /** The versions of an item that are still kept, oldest first. */
  versionsOf(item: Item): Version[] {
    const list = entry(this.#lists, item, () => []);
    if (list.length === 0) {
      list.push({ list, writer: INITIAL, node: undefined, readers: new Set() });
    }
    return list;
  }
}

function neighbour(version: Version, step: 1 | -1): Version | undefined {
  return version.list[version.list.indexOf(version) + step];
}

function successors(node: Node, found = new Set<Node>()): Set<Node> {
  const add = (other: Node | undefined) => other && other !== node && found.add(other);
  for (const version of node.read) add(neighbour(version, 1)?.node);
  for (const version of node.wrote) {
    add(neighbour(version, 1)?.node);
    version.readers.forEach(add);
  }
  return found;
}

function descendants(node: Node): Set<Node> {
  const found = successors(node);
  for (const each of found) successors(each, found);
  return found;
}

function isSource(node: Node): boolean {
  const overwritten = node.wrote.map((version) => neighbour(version, -1)!);
  const writers = [...node.read, ...overwritten].map((version) => version.node);
  const readers = overwritten.flatMap((version) => [...version.readers]);
  return [...writers, ...readers].every((other) => !other || other === node);
}

/** Takes a node out of the graph, and returns the nodes that it preceded. */
function remove(node: Node): Node[] {
  const freed = [...successors(node)];
  for (const version of node.read.splice(0)) version.readers.delete(node);
  for (const version of node.wrote.splice(0)) {
    // A committed version displaces the one before it. An aborted one goes itself.
    version.list.splice(version.list.indexOf(version) - (node.committed ? 1 : 0), 1);
    version.node = undefined;
  }
  return freed;
}
