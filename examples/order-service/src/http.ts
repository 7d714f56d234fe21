import { once } from "node:events";
import { createServer, type IncomingMessage, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { ReknitError } from "reknit";
import { Refusal } from "./refusal.js";

export interface Request {
  method: string;
  path: string[];
  query: URLSearchParams;
  key: string | undefined;
  body: Record<string, unknown>;
}

export type Answer = [status: number, body: unknown];

const LARGEST_BODY = 10_000;

const STATUSES: Partial<Record<ReknitError["code"], number>> = {
  INVALID_ID: 400,
  NOT_FOUND: 404,
  ALREADY_EXISTS: 409,
  TIMEOUT: 503,
  STORE_UNAVAILABLE: 503,
  COMMIT_UNKNOWN: 503,
};

export function serveJson(handle: (request: Request) => Promise<Answer>): Server {
  return createServer(async (incoming, response) => {
    const [status, body] = await parse(incoming).then(handle).catch(answerFor);
    response.writeHead(status, { "content-type": "application/json" });
    response.end(`${JSON.stringify(body)}\n`);
  });
}

/** Resolves to the server's URL. Port 0 takes any free one. */
export async function listen(server: Server, port: number): Promise<string> {
  await once(server.listen(port, "127.0.0.1"), "listening");
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

async function parse(incoming: IncomingMessage): Promise<Request> {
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
    };
  } catch {
    throw new Refusal(400, "The URL is malformed, or the body is not JSON.");
  }
}

function answerFor(error: unknown): Answer {
  if (error instanceof Refusal) return [error.status, { error: error.message }];
  const status = (error instanceof ReknitError && STATUSES[error.code]) || 500;
  if (status < 500) return [status, { error: (error as Error).message }];
  console.error(error);
  return [status, { error: "The request failed. Repeat it with the same Idempotency-Key." }];
}
