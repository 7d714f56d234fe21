import { lines } from "./notation.js";

/** The statements of the core group. */
export const statements = lines(`
  <place> = <n>;
  <place> += <n>;
  <place> ||= <n>;
  [<place>, <place>] = [<n>, <n>];
  ({ a: u, b: v } = this);
  ({ n: <place>, list: nums } = <row>);
  [u = <n>, ...nums] = <list>;
  nums = <list>;
  box = <row>;
  this.log = <list>;
  this.conf.row = <row>;
  this.stock = <map>;
  this.tags = <set>;
  <row>.list = <list>;
  <list>.push(<n>);
  <list>.unshift(<n>, <n>);
  <list>.splice(<i>, <i>, <n>);
  <list>.sort(($a, $b) => ($a || 0) - ($b || 0));
  <list>.reverse();
  <list>.fill(<n>, <i>);
  <list>.length = <i>;
  delete <list>[<i>];
  <map>.set(<k>, <n>);
  <map>.delete(<k>);
  <map>.clear();
  <set>.add(<i>);
  <set>.delete(<i>);
  delete this.conf.dict[<k>];
  this.rows.set(<k>, <row>);
  this.rows.delete(<k>);
  this.rows.get(<k>)?.list.push(<n>);
  this.items.push(<row>);
  this.items[<i>] = <row>;
  this.items.sort(($a, $b) => ($a?.n || 0) - ($b?.n || 0));
  this.items = this.items.filter(($r) => $r?.n !== <i still>);
  Object.assign(<row>, { n: <n> });
  this.when.setTime(<n>);
  this.when = new Date(<n>);
  this.bytes.fill(<n>, <i>);
  this.price = this.price.plus(<n>);
  if (<c>) { <body> }
  if (<c>) { <body> } else { <body> }
  if (<c>) { <jump> }
  if (<c>) { <exit> }
  if (<c>) throw new Error("refused " + <n>);
  switch (<i>) { case 0: <s> case 1: { <body> break; } default: <s> }
  $l: { <body label=$l> }
  for (let $e = 0; $e < 3; $e++) { <body loop n=$e> }
  for (let $e = <i>; $e > 0; $e--) { <body loop n=$e> }
  for (var $e = 0; $e < 2; $e++) { <body loop n=$e> }
  $l: for (const $e of [x, y]) { for (const $f of [1, 2]) { <body loop label=$l n=$e n=$f> } }
  { let $f = 0; while ($f++ < 3 && <c>) { <body loop> } }
  { let $f = 0; do { <body loop> } while (++$f < 2); }
  { let $f = 0; for (const $e of <list>) { if (++$f > 3) break; <body loop n=$e> } }
  { let $f = 0; for (const [$k, $e] of <map>) { if (++$f > 3) break; <body loop k=$k n=$e> } }
  { let $f = 0; for (const $e of <set>) { if (++$f > 3) break; <body loop n=$e> } }
  for (const $k in this.conf.dict) { <body loop k=$k> }
  for (const $r of this.items.slice(0, 3)) { if (!$r) continue; <body loop row=$r> }
  for (const $e of countFrom(<n>)) { <body loop n=$e> }
  for await (const $e of stream(<n>)) { <body loop n=$e> }
  <list>.forEach(($e, $f) => { if ($f > 2) return; <body fn n=$e> });
  try { <body> } catch { <body> }
  try { <body> risky(<n>); } catch ($e) { v += ($e as Error).message.length; }
  try { <place> = await riskyLater(<n>); <body> } catch { <body> } finally { <s> }
  try { <body> } finally { <body> }
  { const $e = <n>; <body n=$e> }
  { let $e = <n>; <body n=$e place=$e> u += $e; }
  { const $r = <row>; <body row=$r> v += $r.n; }
  { const $l = <list>; <body list=$l> v += $l.length; }
  { const { n: $e, list: $l } = <row>; <body n=$e list=$l> }
  { const $f = ($e = 1) => { <body fn n=$e> }; $f(); <body> $f(<n>); }
  { const $f = async ($e: number) => { <body afn n=$e> }; await $f(<n>); await $f(1); }
  { <place> = $f(<n>); function $f($e: number) { return price($e) + u++; } }
  { const $p = ask(<n>); <body> <place> += await $p; }
  { const $p = fetchRow(<n>); <body> (await $p).n++; box = await $p; }
  { const $p = riskyLater(<n>).catch(() => 5); <body> <place> += await $p; }
  { const $p = weighLater(<list>); try { <body still> } finally { u += await $p; } }
  { const $p = growLater(<list>); try { <body still> } finally { await $p; } }
  await Promise.all([x, <n>].map(async ($e) => { const $a = await ask($e); this.a ^= $a; }));
  [u, v] = await Promise.all([ask(<n>), ask(<n>)]);
  await ask(<n>);
  <place> += await pay(<n>, "$s");
  grow(<list>, <n>);
  await growLater(<list>);
  bump(<row>);
  restock(<map>, <k>);
  charge(this, <n>);
  repeat(<i>, ($e) => { <body fn n=$e> });
  await repeatLater(<i>, async ($e) => { <body afn n=$e> });
  digest.add(<n>);
  digest.add(<n>).add(<n>);
  digest.salt = <n>;
  tally.add(<n>);
  { const $w = watch(<row>); <body> u += $w.read(); }
  { const $b = bus(); $b.on(($e) => { <body fn n=$e> }); <body> $b.fire(<n>); }
  tickets.add(ticket());
  tickets.add(await ticketLater());
  afterCommit(() => emit(u, v));
  afterCommit(() => emit(this.a, this.log));
  { const $e = <n>; afterCommit(() => emit($e)); }
  { const $r = <row>; afterCommit(() => emit($r)); }
  { const $h = hold(<n>); onDiscard(() => release($h)); afterCommit(() => release($h)); }
  this.total = <n>;
  this.extra = <row>;
  delete this.extra;
  visited.add(<row>);
  attach(this.items, <n>).n += <n>;
  move(<list>, <list>);
  swap(<row>, <row>);
  try { growAndFail(<list>); } catch ($e) { $e.row.n += <n>; box = $e.row; }
  postpone(this.when, <n>);
  tail(this.bytes)[<i>] = <n>;
  { const $t = this.bytes.subarray(1); for (const $e of [0, 1]) $t[$e] += this.bytes[2]; }
  { const $l = new Ledger(<list>); <body> $l.enter(<n>); u += $l.balance; }
  { const $t = openTally(<n>); $t.add(<n>); <body> $t.sum++; $t.add(1); v += $t.sum; }
  { const $c = counter(<n>); $c(); <body> u += $c(); }
  { const $g = traced(($e) => { <body fn n=$e> }); $g(<n>); <body> $g(1); }
  { const $f = []; for (let $e = 0; $e < 2; $e++) $f.push(() => (u += $e + <n fn>)); $f[1](); }
  { const $p = []; for (const $e of [x, <n>]) $p.push(ask($e)); nums = await Promise.all($p); }
  { const $t = <list>.values(); for (const $e of [1, 2]) u += $e * ($t.next().value ?? 0); }
  { const $g = function* () { yield u++; yield price(v); };
    for (const $e of $g()) { <body loop n=$e> } }
  { let $f = 0; for (const $e of each(<list>)) { if (++$f > 3) break; <body loop n=$e> } }
  { const [$e, $f] = countFrom(<n>); <body n=$e n=$f> }
  await new Promise(($r) => callBack(x, $r)).then(($e) => { <body fn n=$e> });
  await new Promise(($r) => callBack(x, ($e) => $r((this.b += $e + u++))));
  await other.add(<n>);
  await Promise.all([other.add(<n still>), refOf(this).add(x)]);
  await repeatLater(<i>, ($e) => other.add($e));
  await addThrough(other, <n>);
  this.peer = other;
  await base.transaction(async () => { <body afn> });
  if (!(await base.exists(base.ref(Self, "c")))) await base.create(Self, "c", <n>);
  try { await base.create(Self, <k>, <n>); } catch { v++; }
  try { await base.delete(base.ref(Self, <c> ? "c" : <k>)); } catch { v++; }
  for (const $o of await base.list(Self, { limit: 3 })) u += await $o.add(<i>);
`);
