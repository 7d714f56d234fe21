// An audit trail, which no program's transaction touches. So what it was told must stay there,
// whatever becomes of the transaction in whose async context it was told.
import { versioned } from "reknit";

@versioned
export class Trail {
  entries = 0;

  note(): void {
    this.entries++;
  }
}
