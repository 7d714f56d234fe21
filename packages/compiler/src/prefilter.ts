// Quick tests that spare most files some of the compiler's work, or all of it.

export function mayBeVersioned(source: string): boolean {
  return source.includes("versioned") && /["']reknit["']/.test(source);
}

export function mayHaveClassDecorator(source: string): boolean {
  return (
    /(^|export|default|return|[=>;{}(,]|\*\/)[ \t]*@(?!link)[\w$]/m.test(source) &&
    /\bclass\b/.test(source)
  );
}

/** Whether a file may hold a class or a constant that the runtime should know. */
export function needsCompiling(source: string, fileName: string): boolean {
  if (mayBeVersioned(source)) return true;
  const isOurs = !/(^|[\\/])node_modules[\\/]|\.d(\.\w+)?\.[cm]?ts$|\.json$/.test(fileName);
  return isOurs && /\b(class|const)\b/.test(source);
}
