/** A quick test that spares files without `@versioned` the cost of parsing. */
export function mayBeVersioned(source: string): boolean {
  return source.includes("versioned") && /["']reknit["']/.test(source);
}
