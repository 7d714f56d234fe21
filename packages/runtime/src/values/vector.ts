const BITS = 5;
export const WIDTH = 1 << BITS;
export const MASK = WIDTH - 1;

export type Node = unknown[];

/** An immutable array as a 32-way trie. Its owner keeps track of the length. */
export class Vector<T> {
  constructor(
    /** The items themselves, if there are few. */
    readonly root: Node,
    readonly shift: number,
  ) {}

  /** Takes the array over. */
  static from<T>(items: T[]): Vector<T> {
    let level: Node = items;
    let shift = 0;
    for (; level.length > WIDTH; shift += BITS) {
      const parents: Node = [];
      for (let at = 0; at < level.length; at += WIDTH) parents.push(level.slice(at, at + WIDTH));
      level = parents;
    }
    return new Vector(level, shift);
  }

  /** The index must have been set. */
  get(index: number): T {
    return this.leafOf(index)[index & MASK] as T;
  }

  /** The node that has an index at `index & MASK`. */
  leafOf(index: number): readonly unknown[] {
    let node = this.root;
    for (let shift = this.shift; shift > 0; shift -= BITS) {
      node = node[(index >>> shift) & MASK] as Node;
    }
    return node;
  }

  /** The index must have been set, or follow one that has. */
  with(index: number, item: T): Vector<T> {
    if (index >>> this.shift < WIDTH) {
      return new Vector(replace(this.root, this.shift, index, item), this.shift);
    }
    return new Vector<T>([this.root], this.shift + BITS).with(index, item);
  }

  /** Sets several items in a row, and copies each leaf only once. */
  withAll(first: number, items: readonly T[]): Vector<T> {
    let vector = this as Vector<T>;
    let leaf: Node | undefined;
    items.forEach((item, at) => {
      const index = first + at;
      if (leaf && index & MASK) leaf[index & MASK] = item;
      else leaf = (vector = vector.with(index, item)).leafOf(index) as Node;
    });
    return vector;
  }

  /** The indices below `count` at which two vectors differ. Shared nodes are not entered. */
  differences(other: Vector<T>, count: number): number[] {
    const found: number[] = [];
    const compare = (a: Node, b: Node, shift: number, first: number): void => {
      for (let at = 0; at < WIDTH && first + (at << shift) < count; at++) {
        if (Object.is(a[at], b[at])) continue;
        if (shift === 0) found.push(first + at);
        else compare(a[at] as Node, b[at] as Node, shift - BITS, first + (at << shift));
      }
    };
    const shift = Math.min(this.shift, other.shift);
    compare(this.leftmost(shift), other.leftmost(shift), shift, 0);
    return found;
  }

  private leftmost(level: number): Node {
    let node = this.root;
    for (let shift = this.shift; shift > level; shift -= BITS) node = node[0] as Node;
    return node;
  }
}

function replace(node: Node | undefined, shift: number, index: number, item: unknown): Node {
  const copy = node ? node.slice() : [];
  const at = (index >>> shift) & MASK;
  copy[at] = shift === 0 ? item : replace(copy[at] as Node | undefined, shift - BITS, index, item);
  return copy;
}
