import type { AttributePath } from "../analysis.js";

/** Something a step can read or write: a local, or the object, or a part of either. */
export interface Place {
  /** `"this"`, or a local's declaration. */
  readonly root: "this" | { readonly text: string };
  readonly path: readonly string[];
  /** Set for another collection with the same elements, as `[...this.rows]` is. */
  readonly isCopy?: boolean;
}

/** The path segment for an element that is chosen at run time. */
export const ANY = "*";

export function within(place: Place, segment: string): Place {
  // The cut keeps `node = node.next` from growing paths for ever.
  return place.path.length < 6 ? { root: place.root, path: [...place.path, segment] } : place;
}

export function overlaps(a: Place, b: Place): boolean {
  if (a.root !== b.root) return false;
  return a.path.every((segment, index) => {
    const other = b.path[index];
    return other === undefined || other === segment || other === ANY || segment === ANY;
  });
}

/** Whether writing `a` certainly replaces all of `b`. */
export function covers(a: Place, b: Place): boolean {
  return (
    a.root === b.root && a.path.every((segment, i) => segment !== ANY && segment === b.path[i])
  );
}

export function pathOf({ path }: Place): AttributePath {
  const rest = path.slice(1).map((segment) => (segment === ANY ? "[*]" : `.${segment}`));
  return (path[0] ?? ANY) + rest.join("");
}

export function placeOf(path: AttributePath): Place {
  return { root: "this", path: path === ANY ? [] : path.replaceAll("[*]", ".*").split(".") };
}

export function describe(place: Place): string {
  return place.root === "this" ? `this.${pathOf(place)}` : place.root.text;
}

export function distinct<T extends Place>(places: readonly T[]): T[] {
  return [...new Map(places.map((each) => [`${describe(each)} ${pathOf(each)}`, each])).values()];
}

/** The distinct attribute paths among some places, sorted. */
export function attributePaths(places: readonly Place[]): AttributePath[] {
  return [...new Set(places.filter(({ root }) => root === "this").map(pathOf))].sort();
}
