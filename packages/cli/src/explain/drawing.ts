import { Graph, layout } from "@dagrejs/dagre";
import type { MethodAnalysis, StepAnalysis } from "@reknit/compiler";
import { type Edge, edgesOf } from "./edges.js";
import { oneLine } from "./listing.js";
import { type Markup, markup } from "./markup.js";

// What the layout returns. Dagre's own types do not resolve under Node's rules.
type Point = { x: number; y: number };
type Box = Point & { width: number; height: number };
type Route = Point & { points: Point[] };

/** Of a monospace character, at the sizes that the style sheet sets. */
const nodeCharacterWidth = 7.3;
const edgeCharacterWidth = 6.1;

/** A method's dependence graph as SVG. */
export function drawGraph(method: MethodAnalysis): Markup {
  if (method.steps.length === 0) return markup`<p>This method has no steps.</p>`;
  const graph = new Graph({ multigraph: true });
  graph.setGraph({ nodesep: 24, edgesep: 14, ranksep: 30, marginx: 8, marginy: 8 });
  for (const step of method.steps) {
    const width = nodeText(step).length * nodeCharacterWidth + 20;
    graph.setNode(String(step.id), { width, height: 28 });
  }
  const edges = withoutImplied(edgesOf(method));
  for (const edge of edges) {
    const size = { width: edgeText(edge).length * edgeCharacterWidth, height: 12 };
    graph.setEdge(nameOf(edge), { ...size, labelpos: "r", labeloffset: 4 });
  }
  layout(graph);

  const width = Math.ceil(graph.graph().width!);
  const height = Math.ceil(graph.graph().height!);
  return markup`<svg role="img" aria-label="Dependence graph of ${method.name}"
    viewBox="0 0 ${width} ${height}"
    style="width: clamp(${round(width * 0.6)}px, 100%, ${width}px)">
    ${edges.map((edge) => drawEdge(edge, graph.edge(nameOf(edge))))}
    ${method.steps.map((step) => drawStep(step, graph.node(String(step.id))))}
  </svg>`;
}

const nameOf = ({ from, to, kind }: Edge) => ({ v: String(from), w: String(to), name: kind });
const nodeText = (step: StepAnalysis) => `${step.span.line}: ${oneLine(step.text, 22)}`;
const edgeText = (edge: Edge) => oneLine(edge.on.join(", "), 24);

/**
 * Every true dependence is drawn. The other kinds only order steps, and would bury the picture, so
 * one is left out where a chain of forward edges gives the same order.
 */
function withoutImplied(edges: readonly Edge[]): Edge[] {
  const successors = new Map<number, Set<number>>();
  for (const { from, to } of edges) {
    if (from < to) successors.set(from, (successors.get(from) ?? new Set<number>()).add(to));
  }
  const farther = new Map<number, Set<number>>();
  for (const from of [...successors.keys()].sort((a, b) => b - a)) {
    const beyond = (next: number) => [
      ...(successors.get(next) ?? []),
      ...(farther.get(next) ?? []),
    ];
    farther.set(from, new Set([...successors.get(from)!].flatMap(beyond)));
  }
  const joined = new Set(edges.filter(({ kind }) => kind === "true").map(ends));
  return edges.filter((edge) => {
    if (edge.kind === "true") return true;
    if (edge.from === edge.to || farther.get(edge.from)?.has(edge.to)) return false;
    if (joined.has(ends(edge))) return false;
    joined.add(ends(edge));
    return true;
  });
}

const ends = ({ from, to }: Edge) => `${from} ${to}`;

function drawStep(step: StepAnalysis, { x, y, width, height }: Box): Markup {
  return markup`<g class="step" data-step="${step.id}" data-line="${step.span.line}"
    transform="translate(${round(x)} ${round(y)})">
    <title>${step.text}</title>
    <rect x="${round(-width / 2)}" y="${-height / 2}" width="${round(width)}" height="${height}"
      rx="${step.kind === "statement" ? 4 : height / 2}"/>
    <text>${nodeText(step)}</text>
  </g>`;
}

function drawEdge(edge: Edge, { points, x, y }: Route): Markup {
  // Each bend is the control point of a curve that ends halfway to the next.
  const curves = points.slice(1).map((bend, at) => {
    const next = points[at + 2];
    if (!next) return `L${round(bend.x)} ${round(bend.y)}`;
    const end = `${round((bend.x + next.x) / 2)} ${round((bend.y + next.y) / 2)}`;
    return `Q${round(bend.x)} ${round(bend.y)} ${end}`;
  });
  return markup`<g class="edge ${edge.kind}">
    <title>${edge.kind} dependence ${edge.on.join(", ")}</title>
    <path d="M${round(points[0]!.x)} ${round(points[0]!.y)}${curves}"/>
    <text x="${round(x)}" y="${round(y)}">${edgeText(edge)}</text>
  </g>`;
}

const round = (value: number) => Math.round(value * 10) / 10;
