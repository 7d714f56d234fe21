import { ReknitError } from "../errors.js";

/** A stored value means nothing to this program. Whoever knows where it is names the place. */
export class Unopenable extends Error {
  /** `predicate` goes on from that place: "holds the service ...". */
  constructor(predicate: string) {
    super(predicate);
  }

  about(subject: string): ReknitError {
    return new ReknitError("STORE_FORMAT", `${subject} ${this.message}`);
  }
}
