import pino from "pino";
import { world } from "../world/ledger.js";

// A stack differs between the compiled class and the plain one.
const serializers = { err: (error: Error) => ({ message: error.message }) };

export const logger = pino(
  { base: undefined, timestamp: false, serializers },
  { write: (line) => world.ledger.note(line.trim()) },
);

/** Stands for the user's screen or socket. */
export const screen = { write: (text: string) => world.ledger.note(`screen ${text}`) };
