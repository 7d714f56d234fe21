// What a procedure and direct access are made of: saved locals, scans, and drafts in locals.
import { type Group, lines } from "./notation.js";

const numbers = lines(`
  this.ledger.filter(($r) => $r.n > <n fn row=$r>).length
  this.ledger.reduce(($a, $r) => $a + $r.n, 0)
  this.ledger.findIndex(($r) => $r.n === <n fn>)
  this.ledger.map(($r, $e) => $r.n * $e + $r.list.length).length
  this.ledger.reduce(($a, $r) => ($a.n > $r.n ? $a : $r)).n
  this.ledger[<i>].n
  this.grid[<i>][<i>]
  this.cell(<i>, <i>)
  this.heavier(this.ledger[<i>], <row>)
  this.entry(<i>).n
  (await this.quoted(<n>))
`);

const statements = lines(`
  { const $e = await ask(x); <body n=$e> }
  { const $e = price(y) + x; const $f = await pay($e, "$s"); <body n=$e n=$f> }
  { const $e = Math.max(x, y) * 2; <body n=$e> }
  { const $e = <n>; const $f = await this.quoted($e); <body n=$f> }
  await fixedLater(x + y, "$s");
  for (const $r of this.ledger) { if ($r.n > 4) break; <body loop row=$r> u += $r.n; }
  for (const $l of this.grid) { for (const $e of $l) u += $e; }
  for (const $r of this.rows.values()) { $r.n += <n still>; }
  this.ledger.forEach(($r, $e) => { if ($r.n < <n fn>) $r.n += $e; });
  { const $r = this.ledger[<i>]; u += $r.n; <body row=$r> v += $r.n; }
  { const $r = this.ledger[<i>]; this.ledger.reverse(); $r.n++; }
  { const $l = this.grid[<i>]; $l[<i>] = <n>; v += $l[1]; }
  this.ledger[<i>] = { n: <n>, list: [] };
  this.ledger[<i>].n = <n>;
  this.ledger[<i>] = this.ledger[<i>];
  this.grid[<i>][<i>] = <n>;
`);

export const direct: Group = {
  forms: {
    s: statements,
    n: numbers,
    c: ["this.ledger.some(($r) => $r.n > u)", "this.ledger.every(($r) => $r.n !== <i fn>)"],
    row: ["this.ledger[<i>]", "(this.ledger.find(($r) => $r.n > v) ?? box)", "this.entry(<i>)"],
  },
  themes: [/ledger|entry/, /grid|cell/],
  members: {
    ledger: "ledger = [1, 2, 3, 4].map((n) => ({ n, list: [n] }));",
    grid: "grid = [0, 1, 2, 3].map((n) => [n, 1, 0, 2]);",
    cell: "cell(x: number, y: number) { return this.grid[y][x]; }",
    entry: "entry(at: number) { return this.ledger[at]; }",
    heavier: "heavier(a, b) { return a.n > b.n ? a.n : b.list.length; }",
    quoted: "async quoted(n: number) { const cost = await ask(n); return cost + (this.a & 1); }",
  },
};
