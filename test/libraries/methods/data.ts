import { createHash, createHmac } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Ajv from "ajv";
import _ from "lodash";
import { LRUCache } from "lru-cache";
import { versioned } from "reknit";
import { createSelector } from "reselect";
import { z } from "zod";
import { quote } from "../clients/http.js";
import { world } from "../world/ledger.js";

const ajv = new Ajv({ useDefaults: true });
const orderSchema = {
  type: "object",
  properties: { sku: { type: "string" }, quantity: { type: "integer", default: 1 } },
  required: ["sku"],
};
const validate = ajv.compile(orderSchema);
const Order = z.object({ sku: z.string(), quantity: z.number().default(1) });

const totalOf = _.memoize((lines) => _.sumBy(lines, "quantity"));
const selectCount = createSelector([(state) => state.lines], (lines) => lines.length);
const memoizedQuote = _.memoize((sku: string) => quote({ sku }));
const prices = new LRUCache<string, number>({ max: 10 });
const latest = new Map<string, number>();
world.reset.push(() => [memoizedQuote.cache, prices, latest].forEach((cache) => cache.clear()));

const folder = mkdtempSync(join(tmpdir(), "reknit-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
const upload = async (path: string) => quote({ text: await readFile(path, "utf8") });

class OrderDto {
  cents = 100;
}
export const argumentsFor = { changeTheDto: () => [new OrderDto()] };

@versioned
export class Subject {
  credits = 100;
  lines = [{ sku: "ink", quantity: 1 }];
  defaults = { shipping: { speed: "slow" } };

  rival() {
    this.credits += 10;
    this.lines = [...this.lines, { sku: "pen", quantity: 10 }];
    validate({ sku: "valid" });
    ajv.validate(orderSchema, { sku: "valid" });
  }

  async ajvErrors(sku: string) {
    const problem = validate({ sku: 5 }) ? undefined : validate.errors[0].message;
    const price = await quote({ sku, problem });
    this.credits -= price;
    return problem;
  }

  async ajvErrorsText(sku: string) {
    const problem = ajv.validate(orderSchema, {}) ? "" : ajv.errorsText();
    const price = await quote({ sku });
    this.credits -= price;
    return problem;
  }

  async ajvFillsDefaults(sku: string) {
    const order = { sku };
    if (!validate(order)) throw new Error(ajv.errorsText(validate.errors));
    const price = await quote(order);
    this.credits -= price * order.quantity;
  }

  async ajvCompiledInTheMethod(sku: string) {
    const isAmount = new Ajv().compile({ type: "number", maximum: 105 });
    const price = await quote({ sku, valid: isAmount(5) });
    const problem = isAmount(this.credits) ? undefined : isAmount.errors[0].message;
    this.credits -= price;
    return problem;
  }

  async zodParse(sku: string) {
    const order = Order.parse({ sku });
    const price = z.number().parse(await quote(order));
    this.credits = z
      .number()
      .int()
      .parse(this.credits - price);
  }

  async zodRefinedByBalance(sku: string) {
    const Affordable = Order.refine(({ quantity }) => quantity <= this.credits);
    const result = Affordable.safeParse({ sku });
    if (!result.success) return result.error.issues;
    const price = await quote(result.data);
    this.credits -= price;
  }

  async lodashMerge(sku: string) {
    const request = _.merge({}, this.defaults, { sku, shipping: { insured: true } });
    const price = await quote(_.omit(request, "shipping.insured"));
    this.credits = _.clamp(this.credits - price, 0, 1000);
  }

  async lodashChain(sku: string) {
    const price = await quote({ sku, ..._.cloneDeep(this.defaults) });
    this.credits -= price;
    return _(this.lines)
      .groupBy("sku")
      .mapValues((lines) => _.sumBy(lines, "quantity"))
      .value();
  }

  async lodashChangesAttribute(sku: string) {
    const price = await quote({ sku });
    _.remove(this.lines, (line) => line.sku === sku);
    _.update(this, "credits", (credits) => credits - price);
  }

  async lodashSumSent() {
    const price = await quote({ quantity: _.sumBy(this.lines, "quantity") });
    this.credits -= price;
  }

  async memoizedTotal(sku: string) {
    if (totalOf(this.lines) === 0) throw new Error("empty");
    const price = await quote({ sku });
    this.credits -= price * totalOf(this.lines);
  }

  async selector(sku: string) {
    if (selectCount(this) === 0) throw new Error("empty");
    const price = await quote({ sku });
    this.credits -= price * selectCount(this);
  }

  async memoizedRequest(sku: string) {
    const price = (await memoizedQuote(sku)) + (await memoizedQuote(sku));
    this.credits -= price;
  }

  async cacheAside(sku: string) {
    let price = prices.get(sku);
    if (price === undefined) prices.set(sku, (price = await quote({ sku })));
    this.credits -= price;
  }

  async cacheSetThenGet(sku: string) {
    prices.set("balance", this.credits);
    const price = await quote({ sku });
    this.credits = prices.get("balance") - price;
  }

  async moduleMap(sku: string) {
    latest.set(sku, this.credits);
    const price = await quote({ sku });
    this.credits = latest.get(sku) - price;
  }

  async signedRequest(sku: string) {
    const signature = createHmac("sha256", "secret").update(sku).digest("base64");
    const price = await quote({ sku, signature });
    this.credits -= price;
    return createHash("sha256").update(signature).update(`${this.credits}`).digest("base64");
  }

  async writeThenUpload(sku: string) {
    const path = join(folder, `${sku}.txt`);
    await writeFile(path, `balance ${this.credits}`);
    const price = await upload(path);
    this.credits -= price;
  }

  async changeTheDto(order: OrderDto) {
    const price = await quote({ sku: "ink" });
    order.cents += price;
    this.credits -= order.cents;
  }
}
