// A value as text whose code point order is the order of the values, so that every store agrees.
// No key is the start of another, and so the keys of several attributes can be joined.
import { types } from "node:util";
import { Handle } from "../values/handle.js";

/** A key's first character. NaN and an invalid date are of kinds of their own: no range has them. */
const Kind = {
  undefined: "0",
  null: "1",
  boolean: "2",
  number: "3",
  nan: "4",
  date: "5",
  invalidDate: "6",
  string: "7",
  ref: "8",
};

/** Comes between the keys and the id. It is in no key, and sorts before whatever may follow one. */
export const SEPARATOR = "\x01";
/** Sorts after whatever may follow a key. */
export const BEYOND = "~";

/** `undefined` for a value that has no place in an index. */
export function keyOf(value: unknown): string | undefined {
  if (typeof value === "string") return Kind.string + textKey(value);
  if (typeof value === "number") return Number.isNaN(value) ? Kind.nan : numberKey(value);
  if (typeof value === "bigint") return numberKey(value);
  if (typeof value === "boolean") return Kind.boolean + Number(value);
  if (value === undefined || value === null) return Kind[`${value}`];
  if (types.isDate(value)) {
    const time = Date.prototype.getTime.call(value);
    return Number.isNaN(time) ? Kind.invalidDate : Kind.date + numberKey(time);
  }
  if (!Handle.is(value)) return undefined;
  const { type, id } = Handle.addressOf(value);
  return Kind.ref + textKey(type) + textKey(id);
}

/** The keys that are longer than their kind. */
// eslint-disable-next-line no-control-regex -- it ends a text
const LONG_KEY = /2[01]|5?3(o|[np][\da-f]*[.z])|7[^\x02]*\x02|8([^\x02]*\x02){2}/g;

/** Whether any of some joined keys is that of `undefined` or `null`. */
export function hasMissingKey(keys: string): boolean {
  return /[01]/.test(keys.replace(LONG_KEY, ""));
}

/** Two texts between which lie all the keys of this one's kind, and no others. */
export function kindAround(key: string): [after: string, before: string] {
  return [key.charAt(0), String(Number(key.charAt(0)) + 1)];
}

/** Escapes what could pass for an end, and the lone surrogates, which UTF-8 cannot hold. */
function textKey(text: string): string {
  const escape = (unit: string): string =>
    (unit < " " ? "\x03" : "\ud7ff") + unit.charCodeAt(0).toString(16);
  // eslint-disable-next-line no-control-regex -- those are what it escapes
  return `${text.replace(/[\0-\x03\ud7ff\p{Cs}]/gu, escape)}\x02`;
}

/** A sign, a binary exponent and a fraction. A bigint and a number that are equal have one key. */
function numberKey(number: number | bigint): string {
  if (Number(number) === 0) return `${Kind.number}o`;
  const digits = magnitudeOf(number < 0 ? -number : number).replace(/0+$/, "");
  if (number > 0) return `${Kind.number}p${digits}.`;
  return `${Kind.number}n${digits.replace(/./g, (digit) => hex(15 - parseInt(digit, 16), 1))}z`;
}

const bits = Buffer.alloc(8);

/** Four hexadecimal digits for the exponent as a double has it, and then the fraction's. */
function magnitudeOf(number: number | bigint): string {
  if (number === Infinity) return "ffff";
  if (typeof number === "number") {
    bits.writeDoubleBE(number);
    return `0${bits.toString("hex")}`;
  }
  const exponent = number.toString(2).length - 1;
  const aligned = number << BigInt(-exponent & 3);
  return hex(Math.min(exponent + 1023, 0xfffe), 4) + aligned.toString(16).slice(1);
}

function hex(number: number, width: number): string {
  return number.toString(16).padStart(width, "0");
}
