import type { MethodAnalysis, PairAnalysis } from "@reknit/compiler";
import { fromCompiler } from "../problem.js";
import { drawGraph } from "./drawing.js";
import {
  callNotesOf,
  describePath,
  listing,
  marksOf,
  oneLine,
  splitLines,
  stepMarksOf,
} from "./listing.js";
import { type Markup, markup } from "./markup.js";
import { script, style } from "./page-assets.js";
import type { ClassReport, Report } from "./report.js";
import { isAboutCall, rerunsOf } from "./reruns.js";

/** All is drawn here. The page's script only shows and marks what a matrix cell asks for. */
export function renderPage(report: Report, source: string): string {
  const lines = splitLines(source);
  const warnings = report.diagnostics.filter((each) => !isAboutCall(each)).map(fromCompiler);
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>${report.file}: reknit explain</title>
<style>${style}</style>
</head>
<body>
<svg width="0" height="0" aria-hidden="true" style="position: absolute">
  <marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="7" markerHeight="7"
    orient="auto"><path d="M0 0L8 4L0 8z"/></marker>
</svg>
${report.classes.map((owner) => classSection(report, owner, lines))}
${warnings.length > 0 ? markup`<h2>Other warnings</h2>` : ""}
${warnings.map(({ text }) => markup`<pre class="card">${text}</pre>`)}
<script>${script}</script>
</body>
</html>
`.text;
}

function classSection(report: Report, owner: ClassReport, lines: readonly string[]): Markup {
  const reruns = rerunsOf(report, owner).map(
    ({ headline, causes, advice }) => markup`<div class="card rerun">
      <h3>${headline}</h3>
      ${causes.map(
        ({ reason, path }) => markup`<p>${reason}</p>
          <pre>${path.map(({ span, text }) => `${span.line}  ${oneLine(text, 100)}\n`)}</pre>`,
      )}
      <p>${advice}</p>
    </div>`,
  );
  return markup`<section class="class">
    <h1>${owner.name} <small>${report.file}:${owner.span.line}</small></h1>
    <p>Pick a cell to see what the row's method does at commit,
      when the column's committed first.</p>
    ${matrix(owner)}
    <div aria-live="polite"><h2 class="heading"></h2><p class="verdict"></p></div>
    ${owner.methods.map((method, at) => panel(method, at, lines))}
    <h2>Awaited outside calls that can run again</h2>
    ${reruns.length > 0 ? reruns : markup`<p>None.</p>`}
  </section>`;
}

function matrix({ methods, pairs }: ClassReport): Markup {
  const firsts = [...new Set(pairs.map(({ first }) => first))];
  const rows = methods.map((method, at) => {
    const cells = pairs.filter(({ second }) => second === method.name);
    return markup`<tr>
      <th scope="row">${method.name}</th>
      ${cells.map((pair) => cell(method, at, pair))}
      <td class="set">${method.reads.join(", ")}</td>
      <td class="set">${method.writes.join(", ")}</td>
    </tr>`;
  });
  return markup`<div class="card"><table>
    <tr><td></td>${firsts.map((name) => markup`<th scope="col">${name}</th>`)}
      <th scope="col" class="set">Reads</th><th scope="col" class="set">Writes</th></tr>
    ${rows}
  </table></div>`;
}

function cell(method: MethodAnalysis, panel: number, pair: PairAnalysis): Markup {
  const heading = `${pair.second} after ${pair.first}`;
  const verdict = {
    none: "No conflict: one of the two writes nothing.",
    simple: "Simple reconciliation: no read is stale, so the writes merge and nothing runs again.",
    complex: `Complex reconciliation, on the conflict set ${pair.conflictSet.join(", ")}: ${describePath(method)}.`,
  }[pair.outcome];
  const view = {
    panel,
    heading,
    verdict,
    lines: Object.fromEntries(marksOf(method, pair)),
    notes: Object.fromEntries(callNotesOf(method, pair)),
    steps: Object.fromEntries(stepMarksOf(method, pair)),
  };
  return markup`<td><button class="${pair.outcome}" aria-label="${heading}: ${pair.outcome}"
    aria-pressed="false" data-view="${JSON.stringify(view)}">${pair.outcome}</button></td>`;
}

function panel(method: MethodAnalysis, at: number, lines: readonly string[]): Markup {
  const source = listing(lines, method.span).map(({ number, text }) => {
    const gutter = markup`<span class="number">${number}</span>`;
    const code = markup`<span><code>${text}</code><em></em></span>`;
    return markup`<div class="line" data-line="${number}">${gutter}${code}</div>`;
  });
  return markup`<div class="panel" data-panel="${at}" hidden>
    <div class="card">
      <div class="source">${source}</div>
      <p class="key"><span data-mark="again">runs on new values</span>
        <span data-mark="kept">kept and not run</span>
        <span data-mark="guarded">hangs on a branch that runs again</span>
        <span>comes out the same</span></p>
    </div>
    <div class="card">
      ${drawGraph(method)}
      <p class="key">Dependences: solid for a value, dashed for control, dotted for order.</p>
    </div>
  </div>`;
}
