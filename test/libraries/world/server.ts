// One HTTP server on loopback stands for every paid service.
import { once } from "node:events";
import { createServer } from "node:http";
import { text as readText } from "node:stream/consumers";
import { anthropic } from "./anthropic.js";
import { world } from "./ledger.js";
import { openai } from "./openai.js";
import { priceOf, refusal, type Reply } from "./replies.js";
import { stripe } from "./stripe.js";

const quote = (body) => ({ json: { price: priceOf(body) } });

function setDraft(body, memory) {
  memory.set("draft", body);
  return { json: {} };
}

const routes = {
  ...openai,
  ...anthropic,
  ...stripe,
  "GET /quote": quote,
  "POST /quote": quote,
  "POST /audit": quote,
  "POST /quotes": ({ skus }) => ({ json: skus.map(priceOf) }),
  "GET /pages": ({ page }) => ({ json: { items: [Number(page)], next: page < 2 ? +page + 1 : 0 } }),
  "PUT /drafts/:id": setDraft,
  "GET /drafts/:id": (_, memory) => quote(memory.get("draft")),
};

function fieldsOf(body: string, type = "") {
  if (type.includes("json")) return JSON.parse(body || "{}");
  // The boundaries of a form are random.
  if (type.includes("multipart")) return { form: body.replace(/^--.*$/gm, "") };
  if (type.includes("urlencoded")) return Object.fromEntries(new URLSearchParams(body));
  return body ? { body } : {};
}

function send(response, { status = 200, headers, json, events }: Reply) {
  const type = events ? "text/event-stream" : "application/json";
  response.sendDate = false;
  response.writeHead(status, { "content-type": type, "request-id": "req_1", ...headers });
  for (const event of events ?? []) {
    if (event.type) response.write(`event: ${event.type}\n`);
    response.write(`data: ${typeof event === "string" ? event : JSON.stringify(event)}\n\n`);
  }
  response.end(JSON.stringify(json));
}

const server = createServer(async (request, response) => {
  const { ledger } = world;
  const { pathname, searchParams } = new URL(request.url, origin);
  const fields = {
    ...Object.fromEntries(searchParams),
    ...fieldsOf(await readText(request), request.headers["content-type"]),
    tier: request.headers["x-tier"],
  };
  const asked = `${request.method} ${pathname} ${JSON.stringify(fields)}`;
  const route = routes[`${request.method} ${pathname.replace(/\/[a-z]+_\d+/, "/:id")}`];
  const reply = refusal(asked, ledger.memory) ?? route?.(fields, ledger.memory) ?? { status: 404 };
  await ledger.answer(`${asked} -> ${reply.status ?? 200} #${priceOf(reply)}`);
  send(response, reply);
});
await once(server.listen(0, "127.0.0.1").unref(), "listening");

export const port = server.address().port;
export const origin = `http://127.0.0.1:${port}`;
