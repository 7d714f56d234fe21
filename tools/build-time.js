// On a generated project, times `reknit build` beside tsc, or the loader beside tsx:
//
//   node tools/build-time.js [CLASSES] [build | start]
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";

const classes = Number(process.argv[2] ?? 200);
const rounds = 5;
const root = path.join(import.meta.dirname, "..");
const tools = {
  build: {
    tsc: [createRequire(import.meta.url).resolve("typescript/bin/tsc")],
    "reknit build": [path.join(root, "dist/cli/src/bin.js"), "build"],
  },
  start: {
    tsx: ["--import", import.meta.resolve("tsx"), "main.ts"],
    "the loader": ["--import", "reknit/register", "main.ts"],
  },
}[process.argv[3] ?? "build"];
if (!tools) throw new Error('After the number of classes, give "build" or "start".');

const source = (n, decorator) => `${decorator && 'import { versioned } from "reknit";'}
import { quote } from "./services.js";

${decorator}
export class Shop${n} {
  stock = new Map<string, number>();
  orders: { item: string; count: number; price: number }[] = [];
  revenue = 0;
  constructor(public taxRate: number) {}

  async sell(item: string, count: number) {
    if (this.available(item) < count) throw new Error("out of stock");
    const price = await quote(item, count + ${n});
    this.stock.set(item, this.available(item) - count);
    this.orders.push({ item, count, price });
    this.revenue += price * (1 + this.taxRate);
    return { price, left: this.available(item) };
  }

  restock(items: Record<string, number>) {
    for (const [item, count] of Object.entries(items)) {
      if (count > 0) this.stock.set(item, this.available(item) + count);
    }
  }

  refund(index: number) {
    const order = this.orders[index];
    if (!order) return false;
    this.revenue -= order.price;
    this.restock({ [order.item]: order.count });
    return true;
  }

  average() {
    let total = 0;
    for (const order of this.orders) total += order.price;
    return total / Math.max(1, this.orders.length);
  }

  available(item: string) {
    return this.stock.get(item) ?? 0;
  }
}
`;

function layOut(folder, decorator) {
  const write = (name, text) => fs.writeFileSync(path.join(folder, name), text);
  fs.mkdirSync(path.join(folder, "src"));
  fs.mkdirSync(path.join(folder, "node_modules"));
  fs.symlinkSync(root, path.join(folder, "node_modules/reknit"), "junction");
  const compilerOptions = {
    target: "ES2022",
    module: "NodeNext",
    strict: true,
    skipLibCheck: true,
    declaration: true,
    sourceMap: true,
    rootDir: "src",
    outDir: "dist",
  };
  write("package.json", JSON.stringify({ type: "module" }));
  write("tsconfig.json", JSON.stringify({ compilerOptions, include: ["src"] }));
  write("src/services.ts", "export const quote = async (s: string, n: number) => s.length * n;");
  for (let n = 0; n < classes; n++) write(`src/shop${n}.ts`, source(n, decorator));
  const imports = Array.from({ length: classes }, (_, n) => `import "./src/shop${n}.js";\n`);
  write("main.ts", imports.join(""));
}

function seconds(folder, args) {
  fs.rmSync(path.join(folder, "dist"), { recursive: true, force: true });
  const start = performance.now();
  execFileSync(process.execPath, args, { cwd: folder, encoding: "utf8", stdio: "pipe" });
  return (performance.now() - start) / 1000;
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

for (const decorator of ["@versioned", ""]) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "reknit-build-time-"));
  try {
    layOut(folder, decorator);
    // Taking turns spreads any other load on the machine over both.
    const round = () => Object.values(tools).map((args) => seconds(folder, args));
    const [first, ...times] = Array.from({ length: rounds + 1 }, round);
    const medians = [0, 1].map((at) => median(times.map((time) => time[at])));
    const figures = Object.keys(tools).map(
      (name, at) => `${name} ${medians[at].toFixed(2)} s (at first ${first[at].toFixed(2)} s)`,
    );
    const ratio = (medians[1] / medians[0]).toFixed(2);
    console.log(
      `${classes} ${decorator || "plain"} classes: ${figures.join(", ")}, ratio ${ratio}`,
    );
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
