export const inlinePrefix = "//# sourceMappingURL=data:application/json;base64,";

export function withInlineMap(code: string, map: string): string {
  const separator = code.endsWith("\n") ? "" : "\n";
  return code + separator + inlinePrefix + Buffer.from(map).toString("base64");
}
