import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { pipeline } from "node:stream/promises";
import { ReknitError } from "reknit";
import { Refusal } from "./refusal.js";

export interface Request {
  method: string;
  path: string[];
  query: URLSearchParams;
  key: string | undefined;
  body: Record<string, unknown>;
  /** Aborts when the client goes away. */
  signal: AbortSignal;
}

export type Answer =
  | { status: number; json: unknown }
  | { type: string; file: Buffer }
  | { events: AsyncIterable<unknown> };

const LARGEST_BODY = 10_000;

const STATUSES: Partial<Record<ReknitError["code"], number>> = {
  INVALID_ID: 400,
  NOT_FOUND: 404,
  ALREADY_EXISTS: 409,
  CLOSED: 503,
  TIMEOUT: 503,
  STORE_UNAVAILABLE: 503,
  COMMIT_UNKNOWN: 503,
};

export function serve(handle: (request: Request) => Promise<Answer>): Server {
  return createServer(async (incoming, response) => {
    const gone = new AbortController();
    response.on("close", () => gone.abort());
    const answer = await parse(incoming, gone.signal).then(handle).catch(answerFor);
    // A stream that fails is cut off, and the browser opens another.
    await send(response, answer).catch((error) => gone.signal.aborted || console.error(error));
  });
}

/** Resolves to the server's URL. Port 0 takes any free one. */
export async function listen(server: Server, port: number): Promise<string> {
  await once(server.listen(port, "127.0.0.1"), "listening");
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

async function parse(incoming: IncomingMessage, signal: AbortSignal): Promise<Request> {
  let text = "";
  for await (const chunk of incoming.setEncoding("utf8")) {
    if (text.length <= LARGEST_BODY) text += chunk;
  }
  if (text.length > LARGEST_BODY) throw new Refusal(413, "The body is too large.");
  try {
    const url = new URL(incoming.url!, "http://localhost");
    return {
      method: incoming.method!,
      path: url.pathname.split("/").slice(1).map(decodeURIComponent),
      query: url.searchParams,
      key: incoming.headersDistinct["idempotency-key"]?.[0],
      body: { ...JSON.parse(text || "{}") },
      signal,
    };
  } catch {
    throw new Refusal(400, "The URL is malformed, or the body is not JSON.");
  }
}

async function send(response: ServerResponse, answer: Answer): Promise<void> {
  if ("events" in answer) {
    response.writeHead(200, {
      "content-type": "text/event-stream",
      "cache-control": "no-store",
      connection: "close",
    });
    await pipeline(serverSentEvents(answer.events), response);
  } else if ("file" in answer) {
    response.writeHead(200, { "content-type": answer.type }).end(answer.file);
  } else {
    response.writeHead(answer.status, { "content-type": "application/json" });
    response.end(`${JSON.stringify(answer.json)}\n`);
  }
}

async function* serverSentEvents(events: AsyncIterable<unknown>): AsyncIterable<string> {
  yield "retry: 1000\n\n";
  for await (const event of events) yield `data: ${JSON.stringify(event)}\n\n`;
}

function answerFor(error: unknown): Answer {
  if (error instanceof Refusal) return { status: error.status, json: { error: error.message } };
  const status = (error instanceof ReknitError && STATUSES[error.code]) || 500;
  if (status < 500) return { status, json: { error: (error as Error).message } };
  console.error(error);
  return {
    status,
    json: { error: "The request failed. Repeat it with the same Idempotency-Key." },
  };
}
