import { flagOf } from "./parameters.js";
import type { Estimate, Run, Study } from "./study.js";

const [WIDTH, LEFT, RIGHT, TOP] = [800, 70, 590, 50];
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#444444"];
const DASHES = ["none", "7 3", "2 3"];

/** Throughput with its confidence intervals: lines along the study's axis, or else bars. */
export function chart(study: Study, runs: Run[]): string {
  const { height, shapes } = study.axis ? lines(flagOf(study.axis), runs) : bars(runs);
  const size = `width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12">`,
    tag("title", {}, study.title),
    tag("rect", { width: WIDTH, height, fill: "white" }),
    tag("text", { x: 20, y: 28, "font-size": 15, "font-weight": "bold" }, study.title),
    ...shapes,
    "</svg>\n",
  ].join("\n");
}

function lines(axis: string, runs: Run[]): { height: number; shapes: string[] } {
  const protocols = [...new Set(runs.map((run) => run.protocol))];
  const bottom = TOP + Math.max(340, 20 * (protocols.length + 1));
  const ticks = ticksFor(runs);
  const y = (value: number) => bottom - ((bottom - TOP) * value) / ticks.at(-1)!;
  const xs = [...new Set(runs.map((run) => run.x!))].sort((a, b) => a - b);
  const x = scaleFor(xs);

  const shapes = [
    ...ticks.map((tick) => line(LEFT, y(tick), RIGHT, y(tick), "#dddddd")),
    ...ticks.map((tick) => text(LEFT - 8, y(tick) + 4, tick, "end")),
    ...xs.map((value) => text(x(value), bottom + 18, value, "middle")),
    text((LEFT + RIGHT) / 2, bottom + 40, axis, "middle"),
    `<g transform="rotate(-90)">${text(-(TOP + bottom) / 2, 22, "commits/s", "middle")}</g>`,
  ];
  const ring = (cx: number, cy: number, stroke: string) =>
    tag("circle", { cx, cy, r: 6, fill: "none", stroke });
  protocols.forEach((protocol, at) => {
    const stroke = COLOURS[at % COLOURS.length]!;
    const dash = DASHES[Math.floor(at / COLOURS.length) % DASHES.length]!;
    const pen = { fill: "none", stroke, "stroke-width": 2, "stroke-dasharray": dash };
    const own = runs.filter((run) => run.protocol === protocol).sort((a, b) => a.x! - b.x!);
    const points = own.map((run) => `${x(run.x!).toFixed(1)},${y(run.throughput).toFixed(1)}`);
    shapes.push(tag("polyline", { points: points.join(" "), ...pen }));
    for (const run of own) {
      const cx = x(run.x!);
      shapes.push(line(cx, y(low(run)), cx, y(high(run)), stroke));
      shapes.push(tag("circle", { cx, cy: y(run.throughput), r: 2.5, fill: stroke }));
      if (run.published) shapes.push(ring(cx, y(run.published.throughput), stroke));
    }
    const row = TOP + 20 * at;
    shapes.push(tag("path", { d: `M${RIGHT + 16} ${row}h24`, ...pen }));
    shapes.push(text(RIGHT + 48, row + 4, protocol, "start"));
  });
  if (runs.some((run) => run.published)) {
    const row = TOP + 20 * protocols.length;
    shapes.push(ring(RIGHT + 28, row, "black"), text(RIGHT + 48, row + 4, "published", "start"));
  }
  return { height: bottom + 56, shapes };
}

function bars(runs: Run[]): { height: number; shapes: string[] } {
  const [left, right, bottom] = [180, WIDTH - 70, TOP + 26 * runs.length];
  const ticks = ticksFor(runs);
  const x = (value: number) => left + ((right - left) * value) / ticks.at(-1)!;
  const shapes = [
    ...ticks.map((tick) => line(x(tick), TOP, x(tick), bottom, "#dddddd")),
    ...ticks.map((tick) => text(x(tick), bottom + 18, tick, "middle")),
    text((left + right) / 2, bottom + 40, "commits/s", "middle"),
    ...runs.flatMap((run, at) => {
      const [y, width] = [TOP + 26 * at + 13, x(run.throughput) - left];
      return [
        text(left - 8, y + 4, run.protocol, "end"),
        tag("rect", { x: left, y: y - 9, width, height: 18, fill: "#56b4e9" }),
        line(x(low(run)), y, x(high(run)), y, "black"),
        text(x(high(run)) + 6, y + 4, run.throughput.toFixed(3), "start"),
      ];
    }),
  ];
  return { height: bottom + 56, shapes };
}

const low = ({ throughput, margin }: Estimate) => Math.max(0, throughput - margin);
const high = ({ throughput, margin }: Estimate) => throughput + margin;

/** Round values from zero to just past the highest figure. */
function ticksFor(runs: Run[]): number[] {
  const top = Math.max(...runs.flatMap((run) => [high(run), run.published?.throughput ?? 0])) || 1;
  const unit = 10 ** Math.floor(Math.log10(top / 8));
  const step = unit * ([1, 2, 5].find((factor) => 8 * factor * unit >= top) ?? 10);
  const length = Math.ceil(top / step) + 1;
  return Array.from({ length }, (_, at) => Number((at * step).toPrecision(3)));
}

/** Logarithmic where the values span two orders of magnitude. */
function scaleFor(values: number[]): (value: number) => number {
  const [first, last] = [values[0]!, values.at(-1)!];
  const warp = first > 0 && last >= 100 * first ? Math.log : (value: number) => value;
  const share = (value: number) => (warp(value) - warp(first)) / (warp(last) - warp(first) || 1);
  return (value) => LEFT + 16 + (RIGHT - LEFT - 32) * share(value);
}

function line(x1: number, y1: number, x2: number, y2: number, stroke: string): string {
  return tag("line", { x1, y1, x2, y2, stroke });
}

function text(x: number, y: number, content: string | number, anchor: string): string {
  return tag("text", { x, y, "text-anchor": anchor }, String(content));
}

/** Nothing is escaped: every text is a number or one of our own names. */
function tag(name: string, attributes: Record<string, string | number>, content = ""): string {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === "number" ? +value.toFixed(1) : value}"`,
  );
  return `<${name}${pairs.join("")}>${content}</${name}>`;
}
