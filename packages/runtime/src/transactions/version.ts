import { randomUUID } from "node:crypto";
import type { Table } from "../values/table.js";

/** One committed state of an object. */
export class Version {
  /** On its keeper's clock: when it was committed or, in a database, known to have been. */
  time = 0;
  /** For a database: the token of the write that stored it. */
  token = "";
  /** For a database: the bytes in the object's checkpoint, and in the deltas since. */
  checkpointBytes = 0;
  deltaBytes = 0;

  constructor(
    /** `undefined` if the object does not exist. */
    readonly root: Table | undefined,
    /** Names one stretch from a creation to a deletion. */
    readonly life: string,
    readonly number: number,
  ) {}

  /** Stands for an id that this process has made up, so that no store need be asked about it. */
  static readonly unborn = Version.absent();

  static absent(): Version {
    return new Version(undefined, "", 0);
  }

  next(root: Table | undefined, isNewLife: boolean): Version {
    if (isNewLife) return new Version(root, randomUUID(), 1);
    return new Version(root, this.life, this.number + 1);
  }
}
