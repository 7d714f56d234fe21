import { Markup } from "./markup.js";

export const style = new Markup(`
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #fff; --ink: #1d232b; --soft: #59636e; --rule: #d3d9e0;
  --again: #ffe3bd; --again-edge: #b85c00; --guarded: #e2ecfb; --simple: #d8f0de;
  --code: ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #12161b; --card: #1b2129; --ink: #e4e9ef; --soft: #9ba7b4; --rule: #3a444f;
    --again: #5a3a12; --again-edge: #f2a445; --guarded: #22354f; --simple: #1f4430;
  }
}
body { max-width: 1500px; margin: 0 auto; padding: 8px 24px 24px; background: var(--page);
  color: var(--ink); font: 15px/1.45 system-ui, sans-serif; }
h1 { margin: 16px 0 0; font-size: 24px; }
h2 { margin: 20px 0 0; font-size: 17px; }
h3 { margin: 0; font-size: 15px; }
small, p { color: var(--soft); font-size: 14px; font-weight: normal; }
p { margin: 4px 0; }
pre, code, th, .set, .number, svg { font: 13px/1.6 var(--code); }
pre { margin: 4px 0 4px 16px; }
.card { margin: 8px 0 0; padding: 12px; overflow: auto; background: var(--card);
  border: 1px solid var(--rule); border-radius: 8px; }
.rerun { border-left: 4px solid var(--again-edge); }
th { padding: 0 8px; font-weight: bold; }
th[scope=row] { text-align: right; }
.set { min-width: 140px; padding-left: 20px; color: var(--soft); font-size: 12px;
  text-align: left; }
button { width: 100%; padding: 4px 10px; border: 1px solid transparent; border-radius: 5px;
  background: var(--page); color: var(--soft); font: inherit; font-size: 13px; cursor: pointer; }
button.simple { background: var(--simple); color: var(--ink); }
button.complex { background: var(--again); color: var(--ink); }
button:hover { border-color: var(--soft); }
button[aria-pressed=true] { box-shadow: inset 0 0 0 2px var(--ink); }
.panel:not([hidden]) { display: grid; gap: 0 12px;
  grid-template-columns: repeat(auto-fit, minmax(min(480px, 100%), 1fr)); }
.panel .card { display: flex; flex-direction: column; justify-content: space-between; }
.line { display: flex; border-left: 3px solid transparent; white-space: pre-wrap;
  overflow-wrap: anywhere; }
.number { flex: 0 0 4ch; padding: 1px 12px 0 0; color: var(--soft); text-align: right;
  user-select: none; }
.line em:not(:empty) { display: inline-block; margin-left: 12px; padding: 0 8px; font-size: 12px;
  font-style: normal; border: 1px solid var(--soft); border-radius: 9px; background: var(--card); }
[data-mark=again] { background: var(--again); border-color: var(--again-edge); }
[data-mark=guarded] { background: var(--guarded); }
[data-mark=kept] { background: var(--simple); }
.key { margin: 12px 0 0; font-size: 12px; }
.key span { padding: 2px 8px; border: 1px solid var(--rule); border-radius: 4px;
  color: var(--ink); }
.panel svg { flex: none; margin: 0 auto; }
text { fill: var(--ink); font-size: 12px; text-anchor: middle; dominant-baseline: central; }
rect { fill: var(--card); stroke: var(--soft); }
[data-mark=again] rect { fill: var(--again); stroke: var(--again-edge); stroke-width: 2; }
[data-mark=guarded] rect { fill: var(--guarded); }
[data-mark=kept] rect { fill: var(--simple); }
.line.pointed { outline: 1px solid var(--ink); }
.pointed rect { stroke: var(--ink); stroke-width: 2.5; }
marker { fill: var(--soft); }
.edge path { fill: none; stroke: var(--soft); marker-end: url(#arrow); }
.edge text { fill: var(--soft); font-size: 10px; }
.control path { stroke-dasharray: 6 4; }
.anti path, .output path { stroke-dasharray: 1.5 3; }
`);

export const script = new Markup(`
for (const section of document.querySelectorAll(".class")) {
  const all = (selector) => [...section.querySelectorAll(selector)];
  const pick = (picked) => {
    const view = JSON.parse(picked.dataset.view);
    for (const button of all("button")) button.setAttribute("aria-pressed", button === picked);
    for (const panel of all(".panel")) panel.hidden = Number(panel.dataset.panel) !== view.panel;
    section.querySelector(".heading").textContent = view.heading;
    section.querySelector(".verdict").textContent = view.verdict;
    for (const line of all(".panel:not([hidden]) .line")) {
      line.dataset.mark = view.lines[line.dataset.line] ?? "same";
      line.querySelector("em").textContent = view.notes[line.dataset.line] ?? "";
    }
    for (const step of all(".panel:not([hidden]) .step")) {
      step.dataset.mark = view.steps[step.dataset.step] ?? "same";
    }
  };
  for (const button of all("button")) button.addEventListener("click", () => pick(button));
  section.addEventListener("pointerover", ({ target }) => {
    const line = target.closest("[data-line]")?.dataset.line;
    for (const item of all("[data-line]")) {
      item.classList.toggle("pointed", item.dataset.line === line);
    }
  });
  const first = section.querySelector("button.complex") ?? section.querySelector("button");
  if (first) pick(first);
}
`);
