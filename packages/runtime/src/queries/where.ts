// The types of `find`. `test/types/` holds the cases.
import type { Attributes, Ref } from "../transactions/ref.js";

type Scalar = string | number | bigint | boolean | Date | null | undefined;
/** What a path does not lead into. */
type Whole = Iterable<unknown> | ArrayBufferLike | ((...args: never[]) => unknown);
type IsRef<V> = keyof Ref<unknown> extends keyof V ? true : false;

/** Each member of the union is a path, and the values at its end. It goes four attributes deep. */
type Leaves<T, Prefix extends string = "", Depth extends 0[] = []> = {
  [K in keyof Attributes<T> & string]-?: Leaf<
    Attributes<T>[K],
    `${Prefix}${K}`,
    Depth,
    Attributes<T>[K]
  >;
}[keyof Attributes<T> & string];

type Leaf<V, Path extends string, Depth extends 0[], All> = unknown extends V
  ? [Path, Scalar | Ref<unknown>]
  : V extends Scalar
    ? [Path, V]
    : IsRef<V> extends true
      ? [Path, V]
      : V extends Whole
        ? never
        : Depth["length"] extends 3
          ? never
          : OrMissing<Leaves<V, `${Path}.`, [...Depth, 0]>, All>;

/** Past an attribute that may be missing, any path may lead to `undefined`. */
type OrMissing<L, Holder> = L extends [infer Path, infer V]
  ? [Path, V | ([Holder] extends [object] ? never : undefined)]
  : never;

type Widened<V> = V extends string ? string : V extends number ? number : V;

interface Bounds<V> {
  readonly gt?: V | undefined;
  readonly gte?: V | undefined;
  readonly lt?: V | undefined;
  readonly lte?: V | undefined;
}

type ValuesAt<L, Path> = L extends [infer P, infer V] ? (Path extends P ? V : never) : never;

type Conditions<L> = {
  readonly [Path in L extends [infer P extends string, unknown] ? P : never]?:
    ValuesAt<L, Path> | Bounds<Widened<ValuesAt<L, Path>>>;
};

export interface FindOptions<T> {
  /** Values for an index's leading attributes, and perhaps a range for the next. */
  readonly where: Conditions<Leaves<T>>;
  readonly order?: "asc" | "desc";
  readonly limit?: number;
  /** The `next` of the page before. */
  readonly after?: string | undefined;
}

export interface Page<T> {
  /** Ordered by the index, and then by id. */
  readonly refs: Ref<T>[];
  /** What to give as `after` for the next page, or `undefined` at the end. */
  readonly next: string | undefined;
}
