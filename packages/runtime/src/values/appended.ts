/**
 * Adds an item to a list that is mostly short, and returns the list. A first `push` would make room
 * for seventeen, and a transaction that waits holds a dozen such lists.
 */
export function appended<T>(list: T[], item: T): T[] {
  const { length } = list;
  if (length === 0) return [item];
  if (length === 1) return [list[0] as T, item];
  if (length === 2) return [list[0] as T, list[1] as T, item];
  if (length === 3) return [list[0] as T, list[1] as T, list[2] as T, item];
  list.push(item);
  return list;
}

/** What such a list starts as. */
export const empty: never[] = [];
