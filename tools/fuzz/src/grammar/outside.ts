// How code uses libraries: late callbacks, shared services and queues, and `atMostOnce`.
import { type Group, lines } from "./notation.js";

export const callbacks: Group = {
  forms: {
    s: lines(`
      { const $t = chat.stream({ n: <n> }).on("text", ($e) => { <body fn n=$e> });
        u += await $t.done(); }
      { const $t = chat.stream({ x }), $l = []; $t.on("text", ($e) => $l.push($e + <n fn>));
        await $t.done(); nums = $l; }
      { const $t = chat.stream({ x }); $t.once("end", ($e) => { <body fn n=$e> }); await $t.done(); }
      [v] = await once(chat.stream({ y }), "end");
      await new Promise(($r, $j) => bank.once("$s", ($e) => {
          try { $r((<place fn> += $e)); } catch ($f) { $j($f); } }));
      await new Promise(($r, $j) => bank.once("$s", ($e) => {
          try { <body fn n=$e> } catch ($f) { $j($f); } finally { $r(); } }));
      u += await chat.runTools({ prompt: <n>, tools: { look: async ($e) => { <body afn n=$e> } } });
      await chat.runTools({ prompt: x, tools: { look: ($e) => <n fn n=$e> },
        onFinish: ($e) => { <body fn n=$e> } });
      await database.transaction(async ($t) => { await $t.insert(x); <body afn> });
      await database.transaction(async ($t) => { <body afn> u += await $t.insert(<n afn>); });
      await retry(async ($e) => { <body afn n=$e> await riskyLater($e + x); });
      await inSpan(async ($t) => { <body afn> $t.set(<n afn>); });
    `),
    n: lines(`
      (await chat.stream({ messages: [...this.items, <row>] }).done())
      (await chat.stream({ history: <list> }).done())
      (await new Promise(($r) => bank.once("$s", $r)))
      (await chat.runTools({ prompt: y, tools: { look: async ($e) => <n afn n=$e> } }))
      (await database.transaction(($t) => $t.insert(<n fn>)))
    `),
  },
};

export const shared: Group = {
  forms: {
    s: lines(`
      { const { payments: $p, logger: $l } = getServices(); u += await $p.fixed(x, "$s"); <body>
        $l.info({ left: <n> }); }
      getServices().logger.info({ left: <n> });
      { const $l = container.get("logger").child(); $l.info({ left: <n> }); <body>
        $l.info({ left: 1 }); }
      { await orm.insert("$s").where(x); <body> await orm.update("$t").where(<n>); }
      { const $q = orm.update("$s"); if (<c>) $q.where(<n>); <body> u += await $q.where(y); }
      dto.cents += <n>;
      dto.extras.push(<n>);
      { dto.add(<n>); this.a += dto.cents; }
    `),
    n: lines(`
      (await getGateway().fixed(x, "$s"))
      (await getGateway().quote(<n>))
      (await container.payments.fixed(y, "$s"))
      (await container.get("payments").quote(<n>))
      (await orm.insert("$s").where(y).execute())
      (await orm.update("$s").where(<n>).where(<n>))
      dto.add(<n>)
      weigh(dto)
    `),
    place: ["dto.cents"],
  },
  themes: [/dto/],
  locals: { dto: ["", "dto.cents, dto.extras.length"] },
};

export const queues: Group = {
  forms: {
    s: lines(`
      <place> += await limit(() => pay(<n fn>, "$s"));
      await limit(async () => { const $e = await fixedLater(x, "$s"); this.a += $e; });
      await limit(async () => { const $e = <n fn>; afterCommit(() => emit($e)); });
      await limit(() => other.add(<n fn>));
      [u, v] = await Promise.all([x, <n>].map(($e) => limit(() => ask($e))));
      [u, v] = await Promise.all([load(x), load(<n still>)]);
      await separately(async () => { await trail().note(); noted(x, "$s"); });
      await separately(() => limit(() => trail().note()).then(() => noted(y, "$s")));
      await limit(() => separately(() => trail().note().then(() => noted(x, "$s"))));
    `),
    n: ["(await load(<n>))", "(await limit(() => ask(y)))"],
  },
};

export const atMostOnce: Group = {
  forms: {
    s: lines(`
      <place> += await atMostOnce(() => settle(me, "$s"));
      { const $e = <n>; u += await atMostOnce(() => settle($e, "$s")); }
      { const $h = await atMostOnce(async () => hold(await settle(x, "$s")));
        onDiscard(() => release($h)); afterCommit(() => release($h)); }
      try { await atMostOnce(() => settle(<n fn>, "$s")); } catch { v++; }
    `),
    n: ['(await atMostOnce(() => settle(<n fn>, "$s")))'],
  },
};
