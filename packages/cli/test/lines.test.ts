import { expect, test } from "vitest";
import { linesOf } from "../src/transfer/lines.js";

async function read(bytes: Buffer, size: number) {
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
  }
  const lines = [];
  for await (const some of linesOf(chunks())) lines.push(...some);
  return lines;
}

const text = '{"a":"é😀\u2028\uFFFD"}\n\n{"b":2}\n';
const windows = text.replaceAll("\n", "\r\n");
const utf16 = (text: string) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8", Buffer.from(text)],
  ["no last line end", Buffer.from(text.trimEnd())],
  ["a byte-order mark and CRLF", Buffer.from(`\uFEFF${windows}`)],
  ["joined files", Buffer.from(text.replaceAll("{", "\uFEFF{"))],
  ["UTF-16 from PowerShell", utf16(`\uFEFF${windows}`)],
  ["UTF-16 with no mark", utf16(text)],
  ["big-endian UTF-16", utf16(`\uFEFF${text}`).swap16()],
])("%s gives the same lines, wherever the chunks end", async (_, bytes) => {
  for (const size of [1, 2, 3, 7, 1000]) {
    expect(await read(bytes, size)).toEqual([
      { number: 1, text: '{"a":"é😀\u2028\uFFFD"}' },
      { number: 3, text: '{"b":2}' },
    ]);
  }
});

test.each([
  [Buffer.from('{}\n{}\n{"a":"é"}\n{}\n', "latin1"), /^Line 3: it is not UTF-8/],
  [utf16("\uFEFF{}\n{}\n").subarray(0, -3), /^Line 2: the input is cut off/],
])("a byte that is not text is refused with its line (%#)", async (bytes, message) => {
  for (const size of [1, 5, 1000]) await expect(read(bytes, size)).rejects.toThrow(message);
});
