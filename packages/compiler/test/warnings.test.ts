import { describe, expect, test } from "vitest";
import { compile } from "../src/index.js";

function diagnosticsOf(body, members = "") {
  return compile(`
    import { afterCommit, atMostOnce, later, onDiscard, open, refOf, separately, versioned } from "reknit";
    import { api, db, imported, logger } from "./services.js";
    import _ from "lodash"; const base = await open();
    const seen = new Map();
    @versioned class Sample {
      n = 0;
      fixed = [{ a: 1 }];
      profile = { name: "", visits: 0 };
      partner: Ref<Sample>;
      constructor(private stripe: Stripe, private cart: Cart) {}
      bump() { this.n++; this.profile.visits++; }
      ${members}
      async run(id) { this.done = true; ${body} }
    }`).diagnostics;
}

/** The warnings with a code, each as the callee that it names. */
const warned = (code, ...source) =>
  diagnosticsOf(...source)
    .filter((each) => each.code === code)
    .map(({ message }) => message.split(" ")[0]);

describe("a call that can be made again", () => {
  test.each([
    ["await this.stripe.charges.create({ amount: this.n })", "this.stripe.charges.create"],
    ["const client = getClient(); await client.get(this.n)", "client.get"],
    ["await db.insert(rows).values({ n: this.n })", "db.insert().values"],
    ["await sql`select ${this.n}`", "sql"],
    ["const query = db.from(id); query.where(this.n); await query", "query.where"],
    ["const all = []; all.push(pay(this.n)); await Promise.all(all)", "pay"],
    ["await wait(); return pay(this.n)", "pay"],
    ["await db.transaction(options(this.n))", "db.transaction"],
    ["await db.transaction(async (tx) => { await tx.insert(this.n); })", "tx.insert"],
    ["await api.each(this.n, async (row) => { await pay(id); })", "api.each"],
    ["await runTools({ balance: () => this.n })", "runTools"],
    ["await context.run({ n: this.n }, () => api.pay(id)); await api.ping()", "api.pay"],
    ["const response = await fetch(`/${this.n}`); await response.json()", "fetch"],
    ["await separately(() => audit(this.n))", "separately"],
    ["const reply = ask(this.n); for await (const piece of reply.textStream) show(piece)", "ask"],
    ["const config = {}; addStockTo(config, this.n); await pay(config)", "pay"],
    ["const stream = await ask(id); for await (const _ of stream) if (!this.n--) break", "ask"],
    [
      "const { textStream } = ask(this.n); for await (const piece of textStream) show(piece)",
      "ask",
    ],
    ["await pay(this.cart.size())", "pay", "add(name) { this.cart.join(name); }"],
    ["await pay(this.fixed.at(-1))", "pay", "add(row) { this.fixed.push(row); }"],
    ["const rows = this.fixed; await pay(rows.join())", "pay", "add() { this.fixed.push(1); }"],
    ["await pay(this.cart.total())", "pay", "add(line) { this.cart.addLine(line); }"],
    ["await pay(this.twice())", "pay", "private twice() { return this.n * 2; }"],
  ])("%s", (body, callee, members = "") => {
    expect(warned("outside-call-reruns", body, members)).toEqual([callee]);
  });

  test.each([
    ["await api.put(id, this.n); await api.get(id)", "api.put (line 14)", "api and id"],
    ["await api.post('/a', this.n); await api.post('/a', 1)", "api.post (line 14)", "api and '/a'"],
    ["await db.query(a, [7, this.n]); await db.query(b, [7])", "db.query (line 14)", "db and 7"],
    ["db.enterWith(this.n); await pay(id)", "db.enterWith (line 14)", "the async context"],
    ["api.defaults.tier = this.n; await api.pay(id)", "an assignment (line 14)", "api"],
    [
      "const body = new Pipe(); const sent = put(body); body.end(this.n); await sent",
      "body.end (line 14)",
      "body",
    ],
    ["await writeFile(id, this.n); await upload(id)", "writeFile (line 14)", "the file id"],
    [
      "writeFileSync(id, this.n); await put(readStream(id))",
      "writeFileSync (line 14)",
      "the file id",
    ],
    [
      "const tx = await db.begin(); await tx.insert(id); await tx.update(this.n)",
      "tx.update (line 14)",
      "tx",
    ],
  ])("names the call that it is linked to: %s", (body, other, shared) => {
    expect(diagnosticsOf(body).map(({ message }) => message)).toContainEqual(
      expect.stringContaining(`The value goes to ${other}, which is linked to this by ${shared}.`),
    );
  });

  test("is reported in a method that writes only through a Ref, and not in one that reads", () => {
    const look = "async look() { return await rate(this.n); }";
    const send = "async send() { await this.partner.add(await fee(this.n)); }";
    expect(warned("outside-call-reruns", "", look + send)).toEqual(["fee"]);
  });
});

test.each([
  "logger.info({ id, n: this.n }); await pay(id)",
  "const log = logger.child({ id }); log.info(this.n); await pay(id, log)",
  "await pay(id); return formatCents(this.n)",
  "await pay(id); seen.set(id, this.n); return seen.get(id)",
  "await stream(id).on('text', () => { this.n--; }).done()",
  "const reply = stream(id); reply.on('text', () => show(this.n)); await reply.done()",
  "await db.transaction(async (tx) => { await tx.insert(id); this.n--; })",
  "await logger.startActiveSpan(id, { n: this.n }, async (span) => { await pay(id); })",
  "for await (const piece of await ask(id)) if (this.n--) continue",
  "await pay(this.cart.id); this.cart.addLine(id)",
  "await this.stripe.pay(id); this.stripe.notify(id)",
  "db.prepare(a).run(this.n); const row = db.prepare(b).get()",
  "const { n, fixed } = this; await pay(fixed); return n",
  "const { name } = this.profile; await pay(name)",
  "const rows = [...this.fixed]; rows.push(id); await pay(rows)",
  "const now = dayjs(); const due = now.add(this.n); await pay(now); return due",
  "for (const row of this.fixed) await pay(row.a); this.fixed.push({ a: 2 })",
  "await Promise.all(this.fixed.map((row) => pay(row.a))); this.fixed.push({ a: 2 })",
  "await pay(id); return _.mean([this.n])",
  "await pay(this.spend(id))",
  "await this.stripe.charges.create({ id })",
  "await this.partner.run(this.n)",
  "await base.transaction(() => base.ref(Sample, id).run(this.n))",
  "const other = imported.ref(Sample, id); await other.run(this.n)",
  "afterCommit(async () => { await send(this.n); })",
  "onDiscard(async () => { await undo(this.n); })",
  "await atMostOnce(async () => { await pay(id); }); this.n--",
  "await separately(async () => { await audit(id); }); this.n--",
  "const now = Date.now(); await pay(id); return now - this.n",
])("there is no warning for %s", (body) => {
  expect(diagnosticsOf(body, "private spend(id) { this.n--; return id; }")).toEqual([]);
});

describe("a method that is inherited from another file", () => {
  test.each([
    ["await this.stripe.pay(this.id, this.fixed); this.record(id)", "", []],
    ["await pay(this.getId())", "", []],
    ["await pay(this.status)", "close() { this.setStatus(0); }", ["pay"]],
    ["await pay(this.getStatus())", "close() { this.status = 0; }", ["pay"]],
    ["await pay(this.fixed); this.apply(id)", "private onSold() { this.fixed.pop(); }", ["pay"]],
    ["await pay(this.fixed); this[id]()", "", ["pay"]],
    ["", "async look() { this.record(await rate(this.n)); }", ["rate"]],
  ])("%s %s", (body, members, callees) => {
    expect(warned("outside-call-reruns", body, members)).toEqual(callees);
  });
});

describe("a link that can only be suspected", () => {
  test("names both calls and what they share", () => {
    const body = "await api.items.create({ n: this.n });\nawait api.invoices.send(id)";
    expect(diagnosticsOf(body).at(-1).message).toBe(
      "api.invoices.send keeps its first answer when api.items.create (line 14) is called " +
        "for a new n, though both use api.",
    );
  });

  test.each([
    ["await addLine(id, this.n); await finalize({ draft: id })", ["finalize"]],
    ["db.put(id, this.n); const rows = db.listAll(7)", ["db.listAll"]],
    ["await api.a.put(this.n); await api.b.send(this.profile.visits)", ["api.b.send"]],
    ["if (this.n) await api.items.create(7); await api.invoices.send(id)", ["api.invoices.send"]],
    ["await this.fill(); await api.invoices.send(id)", ["api.invoices.send"]],
    ["await Promise.all(this.fixed.map(() => api.a.put())); await api.b.send(7)", ["api.b.send"]],
    ["if (this.n) { await api.items.create(7); await api.invoices.send(id); }", []],
    ["await api.invoices.send(id); await api.items.create({ n: this.n })", []],
    ["await api.rates.get(this.n); await api.invoices.send(id)", []],
    ["if (id) await api.items.create(this.n); else await api.invoices.send()", []],
    ["await api.items.create(this.n);\nawait api.invoices.send(id); // reknit-accept\n", []],
  ])("%s", (body, callees) => {
    const members = `add() { this.fixed.push({ a: 2 }); }
      private async fill() { for (const { a } of this.fixed) await api.items.create(a); }`;
    expect(warned("linked-call", body, members)).toEqual(callees);
  });
});

test("atMostOnce risks a rejection, and no repeat", () => {
  const diagnostics = diagnosticsOf("await atMostOnce(async () => { await pay(this.n); })");
  const message = expect.stringMatching(/STALE_INPUT.* n changes/);
  expect(diagnostics).toMatchObject([{ code: "stale-input", message }]);
});

test("a clock reading that a call keeps is not to be compared with an attribute", () => {
  const body = "const now = Date.now(); await pay({ now }); return now - this.n";
  expect(warned("kept-clock", body)).toEqual(["now"]);
  const byLocal = "const now = Date.now(), last = this.n; await pay({ now }); return now < last";
  expect(warned("kept-clock", byLocal)).toEqual(["now"]);
});

test("a job is no outside call, and its target's attributes are no input", () => {
  const reruns = (body) => warned("outside-call-reruns", body);
  expect(reruns("await later(refOf(this)).bump(this.n);")).toEqual([]);
  expect(reruns("await api.notify(await later(refOf(this)).bump());")).toEqual([]);
  expect(reruns("await api.visit(refOf(this));")).toEqual(["api.visit"]);
});
