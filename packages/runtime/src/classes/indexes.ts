// The indexes that `@versioned` declares.

export interface DeclaredIndex {
  /** Attribute names or dotted paths. */
  readonly attributes: readonly string[];
  readonly isUnique: boolean;
}

export type IndexList = readonly (readonly string[])[];

/** A unique index serves `find` too, so it stands in for a plain one on the same attributes. */
export function declaredIndexes(
  { name, prototype }: { name: string | undefined; prototype: object },
  { indexes = [], unique = [] }: { indexes?: IndexList; unique?: IndexList },
): DeclaredIndex[] {
  const declared = new Map<string, DeclaredIndex>();
  for (const [option, lists] of Object.entries({ indexes, unique })) {
    if (!Array.isArray(lists) || !lists.every(arePaths)) {
      throw new TypeError(
        `${option} of ${name} must hold lists of distinct attribute names or dotted paths, ` +
          `such as ${option}: [["customer", "address.city"]].`,
      );
    }
    for (const attributes of lists) {
      const computed = attributes.find((path) => (path.split(".")[0] as string) in prototype);
      if (computed) {
        throw new TypeError(
          `${name} cannot have an index on ${computed}, which is a getter or a method. ` +
            "Keep its value in an attribute.",
        );
      }
      declared.set(String(attributes), { attributes, isUnique: option === "unique" });
    }
  }
  return [...declared.values()];
}

export function arePaths(paths: unknown): paths is string[] {
  const isPath = (path: unknown): boolean =>
    typeof path === "string" && /^[^.#\0][^.]*(\.[^.#\0][^.]*)*$/.test(path);
  const isList = Array.isArray(paths) && paths.length > 0;
  return isList && paths.every(isPath) && new Set(paths).size === paths.length;
}

/** As it is written in `@versioned`, for messages. */
export function spell(attributes: readonly string[]): string {
  return `[${attributes.map((path) => JSON.stringify(path)).join(", ")}]`;
}
