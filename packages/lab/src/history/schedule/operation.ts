export type Operation = Access | Boundary;

interface Written {
  transaction: number;
  /** Where it begins and ends in the text. */
  offset: number;
  end: number;
}

export interface Access extends Written {
  kind: "read" | "write";
  item: string;
  /** The transaction whose version this names; 0 is the initial state. */
  version?: number;
}

interface Boundary extends Written {
  kind: "begin" | "end" | "commit" | "abort";
}

export function isAccess(operation: Operation): operation is Access {
  return operation.kind === "read" || operation.kind === "write";
}
