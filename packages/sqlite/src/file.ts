import { realpathSync, statSync } from "node:fs";
import { ReknitError } from "@reknit/runtime/store";

const SIDE_FILES = ["-wal", "-shm"];

/**
 * Tells an open database from one that has taken its name. SQLite would go on with the first, and
 * acknowledge commits that nobody will ever read.
 */
export class OpenFile {
  /** With no symbolic link in it, as SQLite names the side files after it. */
  readonly realPath: string;
  readonly #path: string;
  readonly #inode: bigint | undefined;
  readonly #sideInodes: (bigint | undefined)[];

  constructor(path: string) {
    this.realPath = realpathSync(path);
    this.#path = path;
    this.#inode = inodeOf(path);
    this.#sideInodes = SIDE_FILES.map((suffix) => inodeOf(this.realPath + suffix));
  }

  /** Throws while the file is missing, or has the log of the one that it replaced. */
  isReplaced(place: string): boolean {
    const inode = inodeOf(this.#path);
    if (inode === this.#inode) return false;
    const refuse = (finding: string) =>
      new ReknitError("STORE_UNAVAILABLE", `${place} ${finding} Nothing was written.`);
    if (inode === undefined) throw refuse("was moved or deleted while it was open. Put it back.");
    const path = realpathSync(this.#path);
    const isLeft = (suffix: string, n: number) =>
      this.#sideInodes[n] !== undefined && inodeOf(path + suffix) === this.#sideInodes[n];
    if (!SIDE_FILES.some(isLeft)) return true;
    throw refuse(
      "was replaced while it was open, and the old log would corrupt it. " +
        "Delete the -wal and -shm files beside it before anything opens it.",
    );
  }
}

function inodeOf(path: string): bigint | undefined {
  return statSync(path, { bigint: true, throwIfNoEntry: false })?.ino;
}
