import remapping from "@jridgewell/remapping";
import { inlinePrefix, withInlineMap } from "./core/inline-map.js";

/**
 * Leads a map of compiled TypeScript to JavaScript on to the user's source. The paths stay as
 * TypeScript wrote them, since both steps concern the same file.
 */
export function chainMaps(emitted: string, compiled: object, source: string): string {
  const map = JSON.parse(emitted);
  const { names, mappings } = remapping([emitted, JSON.stringify(compiled)], () => null);
  return JSON.stringify({
    ...map,
    names,
    mappings,
    sourcesContent: map.sourcesContent && [source],
  });
}

/** The same, for JavaScript that ends in its map. */
export function chainInlineMap(code: string, compiled: object, source: string): string {
  const start = code.lastIndexOf(inlinePrefix);
  const emitted = Buffer.from(code.slice(start + inlinePrefix.length), "base64").toString();
  return withInlineMap(code.slice(0, start), chainMaps(emitted, compiled, source));
}
