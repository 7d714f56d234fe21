/** The ids of a type that start with `prefix` and follow `after`, in code point order. */
export interface Range {
  readonly type: string;
  readonly prefix: string;
  readonly after: string | undefined;
  readonly limit: number | undefined;
}

/** Compares by code point, as databases compare UTF-8. The `<` operator compares UTF-16 units. */
export function compareIds(a: string, b: string): number {
  const length = Math.min(a.length, b.length);
  let at = 0;
  while (at < length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

export function inRange({ prefix, after }: Range, id: string): boolean {
  return id.startsWith(prefix) && (after === undefined || compareIds(id, after) > 0);
}

export function isSameIds(a: readonly string[], b: readonly string[] | undefined): boolean {
  return a.length === b?.length && a.every((id, index) => id === b[index]);
}
