// Plain data, control flow, outside calls in every position, effects, and calls on other objects.
import { type Forms, type Group, lines } from "./notation.js";
import { statements } from "./statements.js";

const leaves: Forms = {
  s: ["", "this.a++;", "this.b += x;", "u += this.a;"],
  n: ["1", "2", "x", "y", "u", "v", "u", "this.a", "this.b", "this.a"],
  c: ["true", "(x > 1)", "(this.a % 2 === 0)", "(this.b > u)"],
  k: ['"p"', '"q"', '"7"'],
  i: ["0", "1", "2", "(x & 3)"],
  place: ["u", "v", "this.a", "this.b"],
  list: ["nums", "this.log", "this.log"],
  row: ["box", "input", "this.conf.row"],
  map: ["index", "this.stock", "this.stock"],
  set: ["members", "this.tags", "this.tags"],
};

const numbers = lines(`
  (<n> + <n>)
  ((<n> * <n>) % 11)
  (<n> - <n>)
  (<c> ? <n> : <n>)
  (<n> && <n>)
  (<place> += <n>)
  (<place>++)
  <place>
  Math.max(<n>, <n>)
  <list>.length
  (<list>.at(-1) ?? <n>)
  (<list>.pop() ?? 0)
  (<list>.shift() ?? 0)
  <list>.indexOf(<n>)
  <list>.reduce(($a, $e) => $a + $e, 0)
  <list>.slice(0, 3).reduce(($a, $e) => $a + <n fn n=$e>, 0)
  (<map>.get(<k>) ?? <n>)
  <map>.size
  <set>.size
  (<set>.values().next().value ?? 0)
  (this.rows.get(<k>)?.list[<i>] ?? <n>)
  (this.items[<i>]?.list.push(<n>) ?? 0)
  Object.keys(this.conf.dict).join("").length
  JSON.stringify(<row>).length
  \`\${<list>}\`.length
  this.when.getTime()
  this.price.cents
  price(<n>)
  price.call(undefined, <n>)
  rates.of(<n>)
  (rates.of?.(<n>) ?? rates.missing?.(<n>))
  label\`a\${<n>}b\`
  risky(<n>)
  (await ask(<n>))
  (await ask(<n>).then(($e) => $e + <n fn n=$e>))
  (await pay(<n>, "$s"))
  (await riskyLater(<n>))
  (await query(<n>).where(<n>))
  (await new Promise<number>(($f) => callBack(<i fn>, $f)))
  fixed(x, "$s")
  (await fixedLater(y, "$s"))
  weigh(<list>)
  weigh(<row>)
  weigh(<map>)
  weigh(<set>)
  weigh(this.bytes)
  (await weighLater(<row>))
  audit(this)
  apply(($e) => <n fn n=$e>, <n>)
  (await applyLater(($e) => <n fn n=$e>, <n>))
  digest.value()
  digest.salt
  tally.sum
  (cursor.next().value ?? 0)
  (await (await respond(<n>)).json()).n
  (await respond(<n>)).status
  this.total
  Self.scale(<n>)
  (this.extra?.n ?? <n>)
  (($e = price(<n fn>)) => $e + u)()
  total(<map>.values())
  visit({ weight: <n>, see($e) { return (v += $e + this.weight); } })
  weigh({ get n() { return u++; } })
  (await Promise.allSettled([ask(<n>), riskyLater(u)]))[1].status.length
  this.helper(<n>, y, <row>, other, base, me)[0]
  this.#hidden(x, <n>, <row>, other, base, me)[0]
  this.recur(<i>, <n>, input, other, base, me)[0]
  (await this.arrow(<n>, y, <row>, other, base, me))[0]
  (await this.inherited(<n>, y, input, other, base, me))[0]
  (await other.add(<n>))
  (await other.first(<n>, y, <row>, refOf(this), base, me))[0]
  ((await this.peer?.add(<n>)) ?? 0)
  (await base.read(other)).a
  (await base.list(Self)).length
  (await base.list(Self, { after: "b", limit: 1 })).length
`);

const forms: Forms = {
  s: statements,
  n: numbers,
  c: lines(`
    (<n> > <n>)
    (<n> % 2 === 0)
    (<c> && <c>)
    (<c> || !<c>)
    <map>.has(<k>)
    <set>.has(<i>)
    <list>.includes(<n>)
    (<i> in <list>)
    (<k> in this.conf.dict)
    (<row> === <row>)
    this.items.includes(<row>)
    visited.has(<row>)
    ("extra" in this)
  `),
  k: ['["p", "q", "7", "r"][<i>]'],
  i: ["(<n> & 3)"],
  place: lines(`
    <row>.n
    <list>[<i>]
    this.conf.dict[<k>]
    this.bytes[<i>]
    this.#secret
  `),
  list: lines(`
    <row>.list
    [<n>, <n>]
    [...<list>]
    [...<map>.values()]
    [...<set>]
    Object.values(this.conf.dict)
    <list>.slice(0, 3).map(($e) => <n fn n=$e>)
    <list>.slice(0, 3).map(price)
    <list>.filter(($e) => $e !== u)
    Array.from({ length: 2 }, (_, $e) => <n fn n=$e>)
    range(<i>)
    same(<list>)
    (await Promise.all(<list>.slice(0, 3).map(($e) => ask($e))))
  `),
  row: lines(`
    ({ n: <n>, list: <list> })
    ({ ...<row> })
    (this.items[<i>] ?? box)
    (this.items.find(($r) => $r?.n > v) ?? box)
    (this.items.shift() ?? box)
    (this.rows.get(<k>) ?? box)
    (<c> ? <row> : <row>)
    structuredClone(<row>)
    makeRow(<n>)
    (await fetchRow(<n>))
    same(<row>)
    wrap(<list>)
    larger(<row>, <row>)
    (this.extra ?? input)
    (await other.row())
  `),
  map: ["new Map(<map>)", "same(<map>)"],
  set: ["new Set(<list>)", "same(<set>)"],
};

const locals: Group["locals"] = {
  u: ["let u = x;", "u"],
  v: ["let v = y;", "v"],
  nums: ["let nums = [x, 2];", "nums"],
  box: ["let box = { n: y, list: [1] };", "box"],
  input: ["", "input"],
  index: ['const index = new Map([["q", x]]);', "index"],
  members: ["const members = new Set([1]);", "members"],
  visited: ["const visited = new Set();", "visited"],
  tickets: ["const tickets = new Set();", "tickets.size"],
  digest: ["const digest = new Digest(y);", "digest.value()"],
  tally: ["const tally = new Tally();", "tally.sum"],
  cursor: ["const cursor = countFrom(x);", "cursor.next().done"],
};

const members: Group["members"] = {
  log: "log = [3, 1, 2];",
  stock: 'stock = new Map([["p", 1], ["q", 2]]);',
  tags: "tags = new Set([0, 2]);",
  conf: "conf = { row: { n: 1, list: [4] }, dict: { q: 1 } };",
  rows: 'rows = new Map([["p", { n: 2, list: [5, 6] }]]);',
  items: "items = [{ n: 3, list: [] }, { n: 1, list: [7] }];",
  when: "when = new Date(4);",
  bytes: "bytes = new Uint8Array([1, 2, 3, 4]);",
  price: "price = new Money(3);",
  peer: "peer = null;",
  "#secret": "#secret = 5;",
  total: "get total() { return this.a + price(this.b & 1); } set total(n) { this.b = price(n); }",
  add: "add(n: number) { return (this.a += n); }",
  row: "row() { return this.conf.row; }",
  scale: "static scale(n: number) { return 2 * price(n); }",
};

const themes = [/<map>/, /<set>/, /<list>/, /dict/, /\.rows/, /\.items/, /extra/, /base\.(?!read)/];

export const core: Group = { forms, leaves, themes, members, locals };
