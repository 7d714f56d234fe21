import { get } from "node:http";
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import axios from "axios";
import pRetry from "p-retry";
import { versioned } from "reknit";
import { http, origin, quote, settings } from "../clients/http.js";
import { logger } from "../clients/logger.js";

const headers = { "content-type": "application/json" };

@versioned
export class Subject {
  credits = 100;
  tier = "basic";
  cart = [{ sku: "ink", quantity: 2 }];

  rival() {
    this.credits += 10;
    this.tier = "gold";
  }

  async axiosGet(sku: string) {
    const { data } = await http.get("/quote", { params: { sku } });
    this.credits -= data.price;
  }

  async axiosPostAttribute() {
    const response = await axios({ ...settings, method: "post", url: "/quote", data: this.cart });
    this.credits -= response.data.price;
  }

  async axiosLogResponse(sku: string) {
    const response = await http.post("/quote", { sku });
    this.credits -= response.data.price;
    logger.info({ type: response.headers.getContentType(), left: this.credits });
    logger.debug({ headers: response.headers, response, left: this.credits });
  }

  async axiosLogError() {
    try {
      await http.post("/quote", { sku: "forbidden" });
    } catch (err) {
      logger.error({ err, left: --this.credits });
      if (axios.isAxiosError(err)) return err.response.status;
    }
  }

  async axiosInstanceWithInterceptor(sku: string) {
    const client = axios.create(settings);
    client.interceptors.response.use((response) => response.data);
    const { price } = await client.post("/quote", { sku });
    this.credits -= price;
  }

  async axiosInstanceUsedTwice(sku: string) {
    const client = axios.create(settings);
    const { data } = await client.post("/quote", { sku });
    this.credits -= data.price;
    await client.post("/audit", { left: this.credits });
  }

  async axiosChangedDefaultHeader(sku: string) {
    const client = axios.create(settings);
    client.defaults.headers.common["x-tier"] = this.tier;
    const { data } = await client.post("/quote", { sku });
    this.credits -= data.price;
  }

  async axiosInterceptorReadsChangedTier(sku: string) {
    const client = axios.create(settings);
    client.interceptors.request.use((config) => {
      config.headers.set("x-tier", this.tier);
      return config;
    });
    const { data } = await client.post("/quote", { sku });
    this.credits -= data.price;
  }

  async auditThenQuoteOfOneSku(sku: string) {
    await http.post("/audit", { sku, left: this.credits });
    const { data } = await http.post("/quote", { sku });
    this.credits -= data.price;
  }

  async putThenGetOneUrl() {
    const url = "/drafts/draft_1";
    await http.put(url, { tier: this.tier, credits: this.credits });
    const { data } = await http.get(url);
    this.credits -= data.price;
  }

  async fetchJson(sku: string) {
    const body = JSON.stringify({ sku, cart: this.cart });
    const response = await fetch(`${origin}/quote`, { method: "POST", headers, body });
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    const { price } = await response.json();
    this.credits -= price;
  }

  async fetchUrlAndHeaders(sku: string) {
    const url = new URL("/quote", origin);
    url.searchParams.set("sku", sku);
    const sent = new Headers();
    sent.set("accept", "application/json");
    const response = await fetch(new Request(url, { headers: sent }));
    this.credits -= (await response.json()).price;
    logger.info({ path: url.pathname, headers: response.headers, left: this.credits });
  }

  async fetchChangedQuery(sku: string) {
    const url = new URL("/quote", origin);
    url.searchParams.set("sku", sku);
    url.searchParams.set("plan", this.tier);
    const { price } = await (await fetch(url)).json();
    this.credits -= price;
  }

  async fetchChangedHeader() {
    const sent = new Headers();
    sent.set("x-tier", this.tier);
    const { price } = await (await fetch(`${origin}/quote`, { headers: sent })).json();
    this.credits -= price;
  }

  async fetchForm(sku: string) {
    const body = new FormData();
    body.append("file", new Blob([sku]), "order.txt");
    const response = await fetch(`${origin}/quote`, { method: "POST", body });
    this.credits -= (await response.json()).price;
  }

  async fetchBodyByReader(sku: string) {
    const response = await fetch(`${origin}/quote?sku=${sku}`);
    const reader = response.body.getReader();
    const decoder = new TextDecoder();
    let text = "";
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      text += decoder.decode(part.value, { stream: true });
      this.credits -= part.value.length;
    }
    return text;
  }

  async fetchBodyOnlyIfAffordable(sku: string) {
    const response = await fetch(`${origin}/quote?sku=${sku}`);
    if (this.credits-- > 105) return await response.json();
    return await response.text();
  }

  async sharedDeadline(sku: string) {
    const signal = AbortSignal.timeout(30_000);
    const { data } = await http.post("/quote", { sku }, { signal });
    this.credits -= data.price;
    await fetch(`${origin}/quote?left=${this.credits}`, { signal });
  }

  async abortControllerWithTimer(sku: string) {
    const controller = new AbortController();
    const timer = setTimeout(() => controller.abort(), 30_000);
    try {
      const response = await fetch(`${origin}/quote?sku=${sku}`, { signal: controller.signal });
      this.credits -= (await response.json()).price;
    } finally {
      clearTimeout(timer);
    }
  }

  async raceAgainstTimeout(sku: string) {
    const price = await Promise.race([quote({ sku }), sleep(30_000, 0, { ref: false })]);
    this.credits -= price;
  }

  async retryLoop() {
    for (let attempt = 1; ; attempt++) {
      try {
        const price = await quote({ sku: "flaky" });
        return (this.credits -= price);
      } catch (err) {
        logger.warn({ err, attempt, left: this.credits });
        await sleep(attempt);
      }
    }
  }

  async pRetry() {
    const price = await pRetry(() => quote({ sku: "flaky" }), {
      minTimeout: 1,
      onFailedAttempt: ({ attemptNumber }) => logger.warn({ attemptNumber, left: this.credits }),
    });
    this.credits -= price;
  }

  async pages() {
    for (let page = 1; page;) {
      const { data } = await http.get("/pages", { params: { page } });
      for (const item of data.items) this.credits -= item;
      page = data.next;
    }
  }

  async allSettled(sku: string) {
    const results = await Promise.allSettled([quote({ sku }), quote({ sku: "forbidden" })]);
    for (const result of results) {
      if (result.status === "fulfilled") this.credits -= result.value;
      else logger.warn({ err: result.reason, left: this.credits });
    }
  }

  async nodeCallbacks(sku: string) {
    const response = await new Promise((resolve, reject) => {
      get(`${origin}/quote?sku=${sku}`, resolve).on("error", reject);
    });
    const { price } = await json(response);
    this.credits -= price;
  }
}
