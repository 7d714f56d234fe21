// Lists what a run has read and written of one object, as places in the stored version.
import type { Place } from "../values/path.js";
import { ABSENT, ROOT } from "../values/stored.js";
import { boundMethodOf } from "./bound-methods.js";
import type { Cell } from "./cell.js";
import type { Draft } from "./draft.js";
import type { Graph } from "./graph.js";

export interface Touch {
  /** The root or a shared node, and the stored keys from there. */
  readonly node: number;
  readonly keys: readonly unknown[];
  /** The last keys of the way by which the run first came to it. */
  readonly route: readonly unknown[];
  /** What was read, if anything. `identity`: a table or a list that nobody looked into. */
  readonly aspect: "value" | "presence" | "shape" | "identity" | undefined;
  readonly isWritten: boolean;
  /** Set if it is a look for a method or a getter: where that is inherited from, and as what. */
  readonly member?: { readonly prototype: object; readonly key: unknown };
}

/** A linked list would make every route as long as itself. */
const LONGEST_ROUTE = 16;

export function touchesOf(graph: Graph): Touch[] {
  const touches: Touch[] = [];

  function visitDraft(draft: Draft, node: number, keys: unknown[]): void {
    if (draft.sawShape) {
      touches.push({ node, keys, route: routeOf(draft.place), aspect: "shape", isWritten: false });
    }
    for (const cell of draft.touched) {
      const path = [...keys, cell.storedKey];
      const member = memberAt(cell, draft);
      if (member) {
        const route = routeOf(cell);
        touches.push({ node, keys: path, route, aspect: "presence", isWritten: false, member });
      }
      if (!member || cell.stored !== ABSENT) visitCell(cell, cell, node, path);
    }
  }

  function visitCell(cell: Cell, place: Place, node: number, keys: unknown[]): void {
    const { child, seen, isWritten } = cell;
    // Libraries look for their symbols everywhere, and no claim could name one.
    if (typeof cell.key === "symbol" && cell.stored === ABSENT && !isWritten) return;
    const count = touches.length;
    if (child) visitDraft(child, node, keys);
    if (touches.length > count && !isWritten) return;
    const aspect = child ? "identity" : seen === "nothing" ? undefined : seen;
    touches.push({ node, keys, route: routeOf(place), aspect, isWritten });
  }

  visitDraft(graph.root, ROOT, []);
  for (const { key, cell, place } of graph.openNodes) visitCell(cell, place, key, []);
  return touches;
}

/** The code that a cell gave: a method or an arrow function of its class, or a bound method. */
function memberAt(cell: Cell, { form: { prototype, schema } }: Draft): Touch["member"] {
  const { key, opened } = cell;
  const bound = typeof opened === "function" && boundMethodOf(opened);
  if (bound) return { prototype: Object.getPrototypeOf(bound.receiver), key: bound.key };
  if (!prototype || !cell.isProperty || cell.stored !== ABSENT || cell.isWritten) return undefined;
  const isMember = (key as string) in prototype || schema?.arrows.has(key as string);
  return isMember ? { prototype, key } : undefined;
}

function routeOf(place: Place | undefined): unknown[] {
  const route: unknown[] = [];
  for (; place && route.length < LONGEST_ROUTE; place = place.parent) route.unshift(place.key);
  return route;
}
