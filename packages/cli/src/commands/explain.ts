import fs from "node:fs";
import path from "node:path";
import { painterFor } from "../terminal.js";
import { parseCommandLine, UsageError } from "../usage-error.js";

const help = `Usage: reknit explain FILE [Class[.method]] [--procedure | --json | --dot | --html OUT]

Shows, for the @versioned classes in FILE, what each method reads and writes, which pairs of
methods conflict, how each is reconciled, the lines that a conflict runs again, and the outside
calls among them.

Options:
      --procedure  Print the reconciliation procedures, as they are emitted
      --json       Print the analysis as JSON
      --dot        Print the dependence graphs for Graphviz
      --html OUT   Write one self-contained page to OUT
  -h, --help       Show this text

Examples:
  reknit explain src/show.ts
  reknit explain src/show.ts Show.book
  reknit explain src/show.ts --html show.html
  reknit explain src/show.ts Show.book --dot | dot -Tsvg > book.svg

Exit codes: 0 explained, 1 the file has errors, 2 the command could not be run as given.`;

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseCommandLine("explain", {
    args,
    allowPositionals: true,
    options: {
      procedure: { type: "boolean" },
      json: { type: "boolean" },
      dot: { type: "boolean" },
      html: { type: "string" },
      help: { type: "boolean", short: "h" },
    },
  });
  if (values.help) {
    console.log(help);
    return 0;
  }
  const [file, selection, ...extra] = positionals;
  if (file === undefined || extra.length > 0) {
    throw new UsageError(
      'Name one file, and at most one class in it. See "reknit explain --help".',
    );
  }
  if (Object.keys(values).length > 1)
    throw new UsageError("Choose one of --procedure, --json, --dot and --html.");
  if (values.html !== undefined && /^$|\.[cm]?[jt]sx?$/.test(values.html)) {
    throw new UsageError(
      `--html takes the page to write, such as show.html, not "${values.html}".`,
    );
  }

  const { explain } = await import("../explain/report.js");
  const { fromCompiler, isError, printProblems } = await import("../problem.js");
  const { report, source } = explain(file, selection);
  if (report.diagnostics.some(isError)) {
    printProblems(report.diagnostics.filter(isError).map(fromCompiler));
    return 1;
  }

  if (values.json) {
    console.log(JSON.stringify(report, null, 2));
  } else if (values.procedure) {
    const { renderProcedures } = await import("../explain/text.js");
    console.log(renderProcedures(report));
  } else if (values.dot) {
    const { renderDot } = await import("../explain/dot.js");
    console.log(renderDot(report));
  } else if (values.html) {
    const { renderPage } = await import("../explain/page.js");
    fs.mkdirSync(path.dirname(values.html), { recursive: true });
    fs.writeFileSync(values.html, renderPage(report, source));
    console.log(`Wrote ${values.html}.`);
  } else {
    const { renderText } = await import("../explain/text.js");
    console.log(renderText(report, source, painterFor(process.stdout)));
  }
  return 0;
}
