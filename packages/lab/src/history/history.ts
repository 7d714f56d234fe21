/**
 * What every input format is read into: the history graph of Muro, Kameda and Minoura, which says
 * who wrote each version of each object and who read it. Transactions are indexes into `names`.
 */
export interface History {
  format: "schedule" | "multiversion" | "reknit" | "jepsen";
  /** The transactions to judge. Where several serial orders fit, earlier ones go first. */
  names: string[];
  objects: ObjectHistory[];
  /** Which ids were found to exist, where the format records it. */
  existence?: Existence;
  /** When each transaction began and ended, where the format records it. */
  spans?: Span[];
  /** Orders of the transactions by which a scheduler may have ordered the versions. */
  rankings?: number[][];
  /** What no serial execution could show, whatever its order. */
  faults: Anomaly[];
  /** What is worth reporting but lies outside the transactions that are judged. */
  remarks?: Anomaly[];
  recoverability: Recoverability | null;
}

export interface ObjectHistory {
  name: string;
  /** Oldest first. The first is the initial state. */
  versions: Version[];
  /** Writers known to follow every version, in no known order among themselves. */
  lateWriters: number[];
  /** It stands for whether an id exists, which its readers saw and its writers changed. */
  isExistence?: boolean;
}

export interface Version {
  writer: number;
  /** Never includes the writer: reading one's own write orders nothing. */
  readers: number[];
}

/** An id has no version while it is absent, so a look does not say which absence it saw. */
export interface Existence {
  /** In code point order, so that a listed range is a slice. */
  ids: { name: string; lives: Life[] }[];
  looks: Look[];
}

/** One stretch from a creation to a deletion. */
export interface Life {
  creator: number;
  deleter: number;
  /** If the creator is `NOBODY`, those who show that it had begun. */
  witnesses: number[];
}

/** Of the ids from index `from` up to `to`, a transaction found just these. */
export interface Look {
  transaction: number;
  from: number;
  to: number;
  found: ReadonlySet<number>;
}

export interface Span {
  start: number;
  end: number;
}

export interface Anomaly {
  name: string;
  /** Adya's name for the phenomenon, where it has one. */
  code: string | null;
  detail: string;
}

export type Recoverability = "strict" | "cascadeless" | "recoverable" | "nonrecoverable";

/** The writer of an object's initial state. */
export const NOBODY = -1;

export function untouched(name: string): ObjectHistory {
  return { name, versions: [{ writer: NOBODY, readers: [] }], lateWriters: [] };
}

export function addReader(version: Version, reader: number): void {
  if (reader !== version.writer) version.readers.push(reader);
}

export function abortedRead(reader: string, object: string, writer: string): Anomaly {
  const detail = `${reader} read ${object} from ${writer}, which aborted`;
  return { name: "aborted read", code: "G1a", detail };
}

export function intermediateRead(reader: string, object: string, writer: string): Anomaly {
  const detail = `${reader} read ${object} between two writes of ${writer}`;
  return { name: "intermediate read", code: "G1b", detail };
}

export function inconsistentRead(reader: string, object: string): Anomaly {
  const detail = `what ${reader} read of ${object} disagrees with its own writes`;
  return { name: "internal inconsistency", code: null, detail };
}
