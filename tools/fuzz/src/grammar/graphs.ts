// Objects that stand in several places: aliases, cycles, linked lists, and objects as keys.
import { type Group, lines } from "./notation.js";

const statements = lines(`
  this.chosen = <row>;
  this.chosen = this.items[<i>] ?? this.chosen;
  this.chosen = { ...this.chosen };
  [this.chosen, this.conf.row] = [this.conf.row, this.chosen];
  this.#pinned = <row>;
  this.backlog = <list>;
  this.twin = this.conf;
  this.twin = { ...this.twin };
  this.twin.dict[<k>] = <n>;
  this.twin.row = <row>;
  this.shelf = <map>;
  this.since = this.when;
  this.since.setTime(<n>);
  this.raw = <c> ? this.bytes : this.raw.slice();
  this.raw[<i>] = <n>;
  <row>.next = <row>;
  <row>.next = null;
  delete <row>.next;
  { const $r = <row>; $r.next = $r; }
  { const $r = <row>, $q = <row>; $r.next = $q; $q.next = $r; }
  <row>.owner = this;
  delete <row>.owner;
  (<row>.owner ?? this).b += <n>;
  { const $r = { n: <n>, list: [], next: null }; this.tail = this.tail.next = $r; }
  for (let $e = 0; $e < 35; $e++) this.tail = this.tail.next = { n: $e, list: nums, next: null };
  this.head = { n: <n>, list: <list>, next: this.head };
  this.head = this.head.next ?? this.head;
  this.head.next = this.head.next?.next ?? null;
  this.head = this.tail;
  this.tail.next = this.head;
  { let $f = 0, $p = null; this.tail = this.head;
    for (let $r = this.head; $r && $f++ < 5; ) [$r.next, $p, $r] = [$p, $r, $r.next];
    this.head = $p; }
  { let $f = 0; for (let $r = <row>; $r && $f++ < 4; $r = $r.next) { <body loop row=$r> } }
  { const $r = { n: <n>, list: [], prev: this.ring, next: this.ring.next ?? this.ring };
    this.ring.next = $r.next.prev = $r; }
  { const $r = this.ring.next; if ($r?.prev && $r.next) { $r.prev.next = $r.next;
    $r.next.prev = $r.prev; } }
  this.ring = this.ring.next ?? this.ring;
  { const $r = { n: <n>, list: [] }; this.ring = $r.next = $r.prev = $r; }
  { const $r = <row>; this.items.push($r); this.rows.set(<k>, $r); }
  { const $r = this.items.pop(); if ($r) this.rows.set(<k>, $r); }
  this.items.length = <i>;
  this.rows.clear();
  this.byRow.set(<row>, <n>);
  this.byRow.delete(<row>);
  this.byRow = new Map(this.byRow);
  { let $f = 0; for (const [$r, $e] of this.byRow) { if (++$f > 3) break;
    <body loop row=$r n=$e> } }
  this.picked.add(<row>);
  this.picked.delete(<row>);
  this.picked.clear();
  this.picked = new Set(this.items.filter(Boolean));
  { let $f = 0; for (const $r of this.picked) { if (++$f > 3) break; <body loop row=$r> } }
  { const $w = new WeakMap([[<row>, <n>]]); <body> u += $w.get(<row>) ?? 0; }
  afterCommit(() => emit(this.head, this.tail, this.chosen));
  this.samples[<i>] = <n> / 3;
  this.pattern = new RegExp("a{" + <i> + "}", "g");
  this.link.searchParams.set(<k>, <n>);
`);

export const graphs: Group = {
  forms: {
    s: statements,
    n: lines(`
      (this.byRow.get(<row>) ?? <n>)
      this.byRow.size
      this.picked.size
      this.items.indexOf(<row>)
      new Set([<row>, <row>, ...this.items]).size
      (<row>.next?.next?.n ?? <n>)
      (<row>.owner?.a ?? <n>)
      (this.twin.dict[<k>] ?? 0)
      this.since.getTime()
      survey([<row>, <row>])
      survey(this.byRow)
      (await weighLater(this.picked))
      this.samples[<i>]
      (this.pattern.test("aaa") ? this.pattern.lastIndex : 9)
      this.link.href.length
    `),
    c: lines(`
      (<row> === <row>)
      (<row>.next === <row>)
      (<list> === <list>)
      (<map> === <map>)
      (this.head === this.tail)
      (this.chosen === this.items[<i>])
      (this.twin === this.conf)
      (this.since === this.when)
      (<row>.owner === this)
      this.byRow.has(<row>)
      this.picked.has(<row>)
    `),
    row: lines(`
      (<row>.next ?? <row>)
      (this.head.next ?? this.tail)
      (this.ring.prev ?? box)
      this.ring
      this.#pinned
      this.twin.row
      ([...this.picked].at(-1) ?? box)
      (this.byRow.keys().next().value ?? box)
      ({ n: <n>, list: [], next: <row> })
    `),
  },
  leaves: {
    row: ["this.chosen", "this.chosen", "this.head", "this.tail"],
    list: ["this.backlog"],
    map: ["this.shelf"],
  },
  themes: [/head|tail|\.next/, /ring|prev/, /chosen|\.items|\.rows/, /byRow/, /picked/, /twin|===/],
  members: {
    chosen: "chosen = this.items[1];",
    "#pinned": "#pinned = this.conf.row;",
    backlog: "backlog = this.log;",
    twin: "twin = this.conf;",
    shelf: "shelf = this.stock;",
    since: "since = new Date(6);",
    raw: "raw = this.bytes;",
    tail: "tail = { n: 2, list: [], next: null };",
    head: "head = { n: 0, list: [], next: { n: 1, list: [], next: this.tail } };",
    ring: "ring = ((row) => (row.next = row.prev = row))({ n: 6, list: [] });",
    byRow: "byRow = new Map([[this.chosen, 1], [{ n: 8, list: [] }, 2]]);",
    picked: "picked = new Set([this.conf.row]);",
    samples: "samples = new Float64Array([0.5, -0, NaN, 2]);",
    pattern: "pattern = /a/g;",
    link: 'link = new URL("https://example.com/?p=1");',
  },
};
