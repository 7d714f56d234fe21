// How a class's methods look from outside a transaction. `test/types/` holds the cases.

declare const target: unique symbol;

type Method = (...args: never[]) => void;

interface Target<T> {
  readonly [target]?: T;
}

/**
 * TypeScript first tries this on all keys at once. Were it to look at the attributes then, a class
 * that holds a Ref to its own kind would never resolve, so `target` among the keys ends that try.
 */
type MethodName<T, K> = typeof target extends K
  ? never
  : T[K & keyof T] extends Method
    ? Exclude<K, "then" | symbol>
    : never;

/**
 * Whether `A` is `B`, decided as soon as the method `M` is known. A plain `extends` would also wait
 * for its class's type parameters, and leave a `Ref<Box<T>>` with no usable methods.
 */
type IsSame<M, A, B> =
  (M extends unknown ? <X>() => X extends [A] ? 1 : 2 : never) extends <X>() => X extends [B]
    ? 1
    : 2
    ? true
    : false;

/** Stands for each method's own result. */
type Own = typeof target;

type Signature<Args extends unknown[], Result, Answer> = (
  ...args: Args
) => Promise<[Answer] extends [Own] ? Awaited<Result> : Answer>;

/**
 * A method that resolves to `Answer`. No type can be derived from another and keep its type
 * parameters, so one that is already right is left as it is. Any other is rebuilt from its last
 * eight overloads. Where it has fewer, TypeScript repeats the first, and the repeats collapse.
 */
type Call<M, Answer> = M extends {
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
  (...args: infer A5): infer R5;
  (...args: infer A6): infer R6;
  (...args: infer A7): infer R7;
  (...args: infer A8): infer R8;
}
  ? IsSame<
      M,
      [Answer, ThisParameterType<M>, keyof (R1 | R2 | R3 | R4 | R5 | R6 | R7 | R8)],
      [Own, unknown, keyof Promise<unknown>]
    > extends true
    ? M
    : Signature<A1, R1, Answer> &
        Signature<A2, R2, Answer> &
        Signature<A3, R3, Answer> &
        Signature<A4, R4, Answer> &
        Signature<A5, R5, Answer> &
        Signature<A6, R6, Answer> &
        Signature<A7, R7, Answer> &
        Signature<A8, R8, Answer>
  : never;

/**
 * The public methods of `T`, each resolving to `Answer`, or else to its own result. The condition
 * is for a `T` that is a type parameter, as `this` is: it then gets the methods of its constraint.
 */
export type Calls<T, Answer = Own> = T extends unknown
  ? { readonly [K in keyof (T & Target<T>) as MethodName<T, K>]: Call<T[K & keyof T], Answer> }
  : never;

/** A handle to one stored object. It has the class's public methods, each returning a promise. */
export type Ref<T> = Target<T> & Calls<T>;

/** An object's attributes as plain data. */
export type Attributes<T> = { -readonly [K in keyof T as T[K] extends Method ? never : K]: T[K] };
