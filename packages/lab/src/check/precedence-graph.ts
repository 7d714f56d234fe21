import { type History, NOBODY } from "../history/history.js";
import { realTimeOrder } from "./dependency-graph.js";

/** Why one transaction precedes another. "rw": it read the object before the other wrote it. */
export interface Reason {
  kind: "ww" | "wr" | "rw" | "real-time";
  object: string | null;
  /** The conflict is over whether the object exists. */
  isExistence?: boolean;
}

/** Transactions in a row: an object's writers, its readers, or everyone in order of start. */
export class Lane {
  #positions: Map<number, number> | undefined;

  constructor(readonly members: number[]) {}

  has(transaction: number, from: number): boolean {
    this.#positions ??= new Map(this.members.map((member, at) => [member, at]));
    return (this.#positions.get(transaction) ?? -1) >= from;
  }
}

/** Edges to everyone in a lane from some position on. */
export interface Fan extends Reason {
  lane: Lane;
  from: number;
}

/** The fans that leave each transaction: an edge for every conflict, in linear space. */
export type PrecedenceGraph = Fan[][];

export function precedenceGraph(history: History, realTime: boolean): PrecedenceGraph {
  const graph: PrecedenceGraph = history.names.map(() => []);
  for (const { name: object, versions, lateWriters, isExistence } of history.objects) {
    const writers = new Lane([...versions.map((version) => version.writer), ...lateWriters]);
    const readers = new Lane(versions.flatMap((version) => version.readers));
    let earlierReads = 0;
    versions.forEach((version, at) => {
      if (version.writer !== NOBODY) {
        graph[version.writer]!.push(
          { kind: "ww", object, lane: writers, from: at + 1 },
          { kind: "wr", object, isExistence, lane: readers, from: earlierReads },
        );
      }
      const overwritten: Fan = { kind: "rw", object, isExistence, lane: writers, from: at + 1 };
      for (const reader of version.readers) graph[reader]!.push(overwritten);
      earlierReads += version.readers.length;
    });
  }
  if (realTime && history.spans) {
    const { byStart, firstAfter } = realTimeOrder(history.spans);
    const lane = new Lane(byStart);
    firstAfter.forEach((from, transaction) => {
      graph[transaction]!.push({ kind: "real-time", object: null, lane, from });
    });
  }
  return graph;
}

export function reasonsFor(graph: PrecedenceGraph, from: number, to: number): Reason[] {
  return graph[from]!.filter((fan) => fan.lane.has(to, fan.from));
}
