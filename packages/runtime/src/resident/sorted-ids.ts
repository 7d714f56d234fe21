import { compareIds, inRange, type Range } from "../transactions/range.js";

const PAGE = 512;

/** A sorted set of ids, in pages so that an insertion moves few of them. */
export class SortedIds {
  readonly #pages: string[][] = [];

  add(id: string): void {
    const [number, at] = this.#locate(id);
    const page = (this.#pages[number] ??= []);
    if (page[at] === id) return;
    page.splice(at, 0, id);
    if (page.length > PAGE) this.#pages.splice(number + 1, 0, page.splice(PAGE / 2));
  }

  delete(id: string): void {
    const [number, at] = this.#locate(id);
    const page = this.#pages[number];
    if (page?.[at] === id) page.splice(at, 1);
    if (page?.length === 0) this.#pages.splice(number, 1);
  }

  /** The ids in a range, whatever its limit. */
  *within(range: Range): Generator<string> {
    const { after = "" } = range;
    const first = range.index || compareIds(range.prefix, after) <= 0 ? after : range.prefix;
    const ids = range.index && range.isReversed ? this.#before(range.before) : this.#from(first);
    for (const id of ids) {
      if (inRange(range, id)) yield id;
      else if (id !== after) return;
    }
  }

  *#from(id: string): Generator<string> {
    let [number, at] = this.#locate(id);
    for (let page; (page = this.#pages[number]); number++, at = 0) {
      while (at < page.length) yield page[at++] as string;
    }
  }

  *#before(id: string): Generator<string> {
    let [number, at] = this.#locate(id);
    for (let page; (page = this.#pages[number]); at = this.#pages[--number]?.length ?? 0) {
      while (at > 0) yield page[--at] as string;
    }
  }

  /** The page that an id belongs on, and its place there. */
  #locate(id: string): [number, number] {
    const pages = this.#pages;
    const number = firstFrom(id, pages.length - 1, (index) => pages[index]?.at(-1));
    const page = pages[number] ?? [];
    return [number, firstFrom(id, page.length, (index) => page[index])];
  }
}

/** The first of `count` sorted ids that is not before `id`, or `count`. */
function firstFrom(id: string, count: number, idAt: (index: number) => string | undefined): number {
  let low = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >>> 1;
    if (compareIds(idAt(middle) ?? "", id) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}
