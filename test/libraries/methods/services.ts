import { asClass, asValue, createContainer } from "awilix";
import { versioned } from "reknit";
import { http } from "../clients/http.js";
import { logger } from "../clients/logger.js";
import { openai } from "../clients/openai.js";
import { stripe } from "../clients/stripe.js";

const payment = { amount: 500, currency: "usd" };
const everything = { stripe, logger, http };
const getServices = () => everything;
const bundle = () => ({ stripe, logger });
const getHttp = () => http;
const connect = async () => http;

class Pricing {
  #http;
  #asked = 0;
  constructor({ http }) {
    this.#http = http;
  }
  async quote(sku: string) {
    this.#asked++;
    return (await this.#http.post("/quote", { sku })).data.price;
  }
  async audit(left: number) {
    await this.#http.post("/audit", { left, hasAsked: this.#asked > 0 });
  }
}

const container = createContainer().register({
  http: asValue(http),
  logger: asValue(logger),
  pricing: asClass(Pricing).singleton(),
  scopedPricing: asClass(Pricing).scoped(),
});

class Clients {
  static #instance: Clients;
  static get instance() {
    return (this.#instance ??= new Clients());
  }
  get openai() {
    return openai;
  }
}

/** As tRPC's and other generated clients are: each property is a new proxy. */
const remote = (path = "") =>
  new Proxy(() => {}, {
    get: (_, key) => (typeof key === "string" ? remote(`${path}/${key}`) : undefined),
    apply: async (_, __, [input]) => (await http.post(path.replace(/\/mutate$/, ""), input)).data,
  });
const rpc = remote();

export const argumentsFor = { requestContext: () => [{ sku: "ink", http, log: logger }] };

@versioned
export class Subject {
  credits = 100;

  rival() {
    this.credits += 10;
  }

  async fromGetter() {
    const { stripe, logger } = getServices();
    const { amount } = await stripe.paymentIntents.create(payment);
    logger.info({ left: (this.credits -= amount) });
  }

  async fromNewBundle() {
    const services = bundle();
    services.logger.info({ left: this.credits });
    const { amount } = await services.stripe.paymentIntents.create(payment);
    this.credits -= amount;
  }

  async getterCalledTwice(sku: string) {
    const { data } = await getHttp().post("/quote", { sku });
    await getHttp().post("/audit", { left: (this.credits -= data.price) });
  }

  async fromAsyncGetter(sku: string) {
    const client = await connect();
    const { data } = await client.post("/quote", { sku });
    await client.post("/audit", { left: (this.credits -= data.price) });
  }

  async fromAccessor(input: string) {
    const { usage } = await this.llm.responses.create({ model: "gpt", input });
    this.credits -= usage.total_tokens;
    await this.llm.embeddings.create({ model: "gpt", input: `${this.credits}` });
  }

  async fromContainer(sku: string) {
    const pricing = container.resolve("pricing");
    const price = await pricing.quote(sku);
    await pricing.audit((this.credits -= price));
  }

  async fromCradle(sku: string) {
    const { pricing, logger } = container.cradle;
    logger.info({ left: this.credits });
    const price = await pricing.quote(sku);
    this.credits -= price;
  }

  async fromScope(sku: string) {
    const scope = container.createScope();
    const price = await scope.resolve("scopedPricing").quote(sku);
    scope.resolve("logger").info({ left: (this.credits -= price) });
    await scope.dispose();
  }

  async serviceMadeInTheMethod(sku: string) {
    const pricing = new Pricing({ http });
    const price = await pricing.quote(sku);
    await pricing.audit((this.credits -= price));
  }

  async dynamicImport(sku: string) {
    const { quote } = await import("../clients/http.js");
    const price = await quote({ sku });
    this.credits -= price;
  }

  async proxyClient(sku: string) {
    const { price } = await rpc.quote.mutate({ sku });
    this.credits -= price;
  }

  async requestContext(request) {
    request.log.info({ left: this.credits });
    const { data } = await request.http.post("/quote", { sku: request.sku });
    this.credits -= data.price;
  }

  private get llm() {
    return Clients.instance.openai;
  }
}
