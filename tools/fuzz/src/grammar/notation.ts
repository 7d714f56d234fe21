// Generated code is made of forms, one to a line. `<n>` is a hole for a number, and `$e` is a fresh
// name. A hole's flags say how its scope differs from the form's:
//
//   n=$e row=$r   a variable of that sort is in scope
//   loop  label=$l   what `break` and `continue` may leave
//   fn  afn       the hole is in a closure, plain or async
//   still         it may not await, as something that others can reach is in use
//
// A program must have one serial meaning. So its loops are bounded, and whatever runs side by side
// inside one call commutes.

/** Statements, numbers, conditions, keys and small indexes, and then what the names say. */
export const sorts = [
  ...(["s", "n", "c", "k", "i"] as const),
  ...(["place", "list", "row", "map", "set", "line", "tier"] as const),
];
export type Sort = (typeof sorts)[number];
export type Forms = Partial<Record<Sort, readonly string[]>>;

/** A part of the grammar, with the declarations that its forms need. */
export interface Group {
  readonly forms: Forms;
  /** Forms without holes. The first of each sort is what shrinking leaves. */
  readonly leaves?: Forms;
  /** Each matches the forms that touch one kind of element. */
  readonly themes?: readonly RegExp[];
  /** Class members by name. An initializer may use those before it. */
  readonly members?: Readonly<Record<string, string>>;
  /** Each local's declaration, and how the method's result shows what became of it. */
  readonly locals?: Readonly<Record<string, readonly [declaration: string, shown: string]>>;
  /** Declarations for the top of the file, by name. */
  readonly globals?: Readonly<Record<string, string>>;
}

/** A line that is indented further goes on from the one before. */
export function lines(text: string): string[] {
  const [indent = ""] = /\n */.exec(text) ?? [];
  const joined = text.replace(new RegExp(`${indent} +`, "g"), " ");
  return joined.trim().split(/\n\s*/);
}
