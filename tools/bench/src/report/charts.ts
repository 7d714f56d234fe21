import type { Result } from "../match.js";
import { type Figures, medianOf, ratioTo, resultOf, rounded, times } from "./figures.js";

const WIDTH = 760;
const [BLUE, ORANGE, GREY] = ["#0072b2", "#d55e00", "#9aa3ab"];

type Attributes = Record<string, string | number>;

function tag(name: string, attributes: Attributes, content = ""): string {
  const escape = (text: string) => text.replace(/[&<"]/g, (char) => `&#${char.charCodeAt(0)};`);
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === "number" ? +value.toFixed(2) : escape(value)}"`,
  );
  return `<${name}${pairs.join("")}>${escape(content)}</${name}>`;
}

function text(x: number, y: number, content: string, anchor = "start", more?: Attributes): string {
  return tag("text", { x, y, "text-anchor": anchor, ...more }, content);
}

function heading(x: number, y: number, content: string): string {
  return text(x, y, content, "start", { "font-size": 14, "font-weight": "bold" });
}

function svg(title: string, height: number, shapes: readonly string[]): string {
  const size = `width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="13">`,
    tag("title", {}, title),
    tag("rect", { width: WIDTH, height, fill: "white" }),
    ...shapes,
    "</svg>\n",
  ].join("\n");
}

/** A group of bars for each workload, each group on a scale of its own. */
export function barChart(results: readonly Result[]): string {
  const [left, span] = [210, 450];
  const shapes: string[] = [];
  let y = 8;
  for (const { title, scores } of results) {
    shapes.push(heading(16, (y += 22), title));
    const most = Math.max(...scores.flatMap(({ rounds }) => rounds.map(({ rate }) => rate)));
    const x = (rate: number) => left + (span * rate) / most;
    y += 4;
    for (const [at, score] of scores.entries()) {
      const rates = score.rounds.map(({ rate }) => rate);
      const [low, high, rate] = [Math.min(...rates), Math.max(...rates), medianOf(score, "rate")];
      const width = Math.max(1, x(rate) - left);
      y += 22;
      shapes.push(
        text(left - 10, y, score.name, "end"),
        tag("rect", { x: left, y: y - 13, width, height: 17, fill: at === 0 ? BLUE : GREY }),
        tag("path", {
          d: `M${x(low).toFixed(1)} ${y - 4.5}H${x(high).toFixed(1)}`,
          stroke: "#000",
        }),
        text(x(high) + 8, y, rounded(rate)),
      );
    }
    y += 12;
  }
  const note = "Commits per second. A bar is the median round; its line spans all the rounds.";
  shapes.push(text(16, y + 16, note, "start", { fill: "#555" }));
  return svg("Commits per second", y + 30, shapes);
}

/** For one kind of sweep: a grid of Reknit's ratio to each peer, by skew and stale share. */
export function sweepChart(figures: Figures, kind: string): string {
  const names = figures.results.map(({ name }) => name);
  const points = names.filter((name) => name.startsWith(`sweep-${kind}-`));
  const axis = (at: number) => [...new Set(points.map((name) => name.split("-")[at]!))];
  const [skews, shares] = [axis(2), axis(3)];
  const [top, width, height] = [88, 68, 36];
  const peers = { "Reknit, restarting": "restarting", "async-mutex": "a mutex on each object" };
  const shapes = Object.entries(peers).flatMap(([peer, label], panel) => {
    const left = 90 + (panel * WIDTH) / 2;
    const middle = (column: number) => left + width * (column + 0.5);
    const cells = skews.flatMap((skew, row) => {
      const y = top + height * row;
      return [
        text(left - 8, y + 22, `skew ${skew}`, "end"),
        ...shares.flatMap((share, column) => {
          const ratio = ratioTo(resultOf(figures, `sweep-${kind}-${skew}-${share}`), peer);
          const opacity = Math.min(0.6, Math.abs(Math.log2(ratio)) / 5);
          const paint = { fill: ratio >= 1 ? BLUE : ORANGE, "fill-opacity": opacity };
          return [
            tag("rect", { x: left + width * column, y, width, height, stroke: "#ccc", ...paint }),
            text(middle(column), y + 22, times(ratio), "middle"),
          ];
        }),
      ];
    });
    return [
      heading(left - 74, 30, `Reconciling against ${label}`),
      text(
        middle((shares.length - 1) / 2),
        top - 30,
        "Share of the method that is stale",
        "middle",
      ),
      ...shares.map((share, column) => text(middle(column), top - 10, `${share}%`, "middle")),
      ...cells,
    ];
  });
  const bottom = top + height * skews.length;
  const note = `Ratio of throughput, with stages that ${kind}. Blue is a win, orange a loss.`;
  shapes.push(text(16, bottom + 28, note, "start", { fill: "#555" }));
  return svg(`The sweep with stages that ${kind}`, bottom + 42, shapes);
}
