import { constants } from "node:buffer";
import { errorAt, InputError } from "../input-error.js";

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark. */
export function decode(bytes: Uint8Array): string {
  if (bytes.length > constants.MAX_STRING_LENGTH) {
    throw new InputError("the history is over 512 MB, the longest text Node can hold");
  }
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    // Replacement characters could make two objects' names equal, and so change the verdict.
    const text = new TextDecoder(encoding).decode(bytes);
    const message = `this is not valid ${encoding.toUpperCase()}; save the file as UTF-8`;
    throw errorAt(text, text.indexOf("\uFFFD"), message);
  }
}

function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  // Every format begins with an ASCII character, which UTF-16 pads with a zero byte.
  if (second === 0) return "utf-16le";
  return first === 0 ? "utf-16be" : "utf-8";
}
