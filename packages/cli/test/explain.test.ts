import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { launchBrowser } from "../../../test/support/browser.js";
import { renderDot } from "../src/explain/dot.js";
import { explain } from "../src/explain/report.js";
import { rerunsOf } from "../src/explain/reruns.js";
import { renderText } from "../src/explain/text.js";
import { bin, Project } from "./project.js";
import { thenable } from "./theatre.js";

const shop = `import { versioned } from "reknit";
import { log, quote, ship } from "./services.js";

@versioned
export class Shop {
  stock = 10;
  region = "north";
  motto = "";

  async sell(count: number) {
    if (this.stock < count) throw new Error("sold out");
    const price = await quote(count);
    const zone = this.region.toUpperCase();
    const postage = await ship(zone);
    this.stock -= count;
    return price + postage;
  }

  move(region: string) {
    this.region = region;
  }

  advertise() {
    this.motto = "</script><img src=x> &lt; \\" \\\\";
  }

  left() {
    return this.stock;
  }
}
`;

function reportOn(source: string, selection?: string) {
  const { report } = explain(new Project({ "shop.ts": source }).path("shop.ts"), selection);
  return { ...report, file: "shop.ts" };
}
const plain = (_style, text) => text;

describe("as text", () => {
  test("shows the sets, the matrix, the slices and the calls that run again", async () => {
    const project = new Project({ "shop.ts": `\uFEFF${shop.replaceAll("\n", "\r\n")}` });
    const text = await project.node(bin, "explain", "shop.ts");
    await expect(text).toMatchFileSnapshot("__snapshots__/shop.txt");
  });

  test("says which calls were accepted", () => {
    const source = shop.replace("ship(zone);", "ship(zone); // reknit-accept");
    expect(renderText(reportOn(source), source, plain)).toMatch(/call ship again[^]*Accepted/);
  });

  test("numbers the columns of a wide matrix", () => {
    const methods = Array.from({ length: 12 }, (_, n) => `adjust${n}() { this.n += ${n}; }`);
    const source = `import { versioned } from "reknit";
      @versioned class Wide { n = 0;\n${methods.join("\n")} }`;
    const text = renderText(reportOn(source), source, plain);
    expect(text).toContain("adjust11  c  c  c  c  c  c  c  c  c  c   c   c\n");
    expect(text).toMatch(/c complex; 1 adjust0, 2 adjust1/);
  });
});

test("--json gives one method against each of its rivals", async () => {
  const project = new Project({ "shop.ts": shop });
  const report = JSON.parse(await project.node(bin, "explain", "shop.ts", "Shop.sell", "--json"));
  expect(report).toMatchObject({
    format: 1,
    file: "shop.ts",
    diagnostics: [{ code: "outside-call-reruns" }],
    classes: [{ name: "Shop", methods: [{ name: "sell", writes: ["stock"] }] }],
  });
  expect(report.classes[0].pairs).toMatchObject([
    { first: "sell", outcome: "complex", conflictSet: ["stock"] },
    { first: "move", outcome: "complex", conflictSet: ["region"] },
    { first: "advertise", outcome: "simple", conflictSet: [] },
    { first: "left", outcome: "none", conflictSet: [] },
  ]);
});

test("a linked call, a suspected link and atMostOnce are each listed with their cause", () => {
  const source = `import { atMostOnce, versioned } from "reknit";
    @versioned class Till {
      price = 1;
      async sell(draft) {
        await billing.setLine(draft, this.price++);
        await billing.total(draft);
        await billing.mails.send();
        await atMostOnce(() => charge(this.price));
      }
    }`;
  const reruns = rerunsOf(reportOn(source), reportOn(source).classes[0]);
  const cause = "depends on price, written by sell:";
  expect(reruns.map(({ headline, causes }) => [headline.split(" (")[0], causes[0].reason])).toEqual(
    [
      ["sell can call billing.setLine again", `It ${cause}`],
      [
        "sell can call billing.total again",
        `It is linked by billing and draft to billing.setLine (line 5), which ${cause}`,
      ],
      [
        "sell may keep an outdated answer of billing.mails.send",
        `It may be linked by billing to billing.setLine (line 5), which ${cause}`,
      ],
      ["sell can be rejected with STALE_INPUT at atMostOnce", `It ${cause}`],
    ],
  );
  expect(reportOn(source).diagnostics.map(({ remedy }) => remedy)).toEqual(
    reruns.map(({ advice }) => advice),
  );
});

test("--dot draws the dependences and keeps source text as text", () => {
  const dot = renderDot(reportOn(shop));
  expect(dot).toMatch(/m0_\d+ -> m0_\d+ \[label="zone", style=solid\];/);
  expect(dot).toContain(String.raw`\"</script><img src=x> &amp;lt; \\\" \\\\\"`);
});

test("a selection that names nothing lists what there is", () => {
  expect(() => reportOn(shop, "Shoe")).toThrow('no versioned class "Shoe". It has: Shop.');
  expect(() => reportOn(shop, "Shop.buy")).toThrow("It has: sell, move, advertise, left.");
  expect(() => reportOn("class Plain {}")).toThrow("has no class marked with @versioned");
  expect(() => explain(new Project().folder)).toThrow("There is no file");
});

test("a file with an error exits with 1", async () => {
  const result = await new Project({ "a.ts": thenable }).reknit("explain", "a.ts", "--json");
  expect(result).toEqual({ status: 1, stdout: "", stderr: expect.stringContaining("then-method") });
});

test("--html is one page where picking a pair shows its slice and graph", async (context) => {
  const browser = await launchBrowser(context);
  const project = new Project({ "shop.ts": shop });
  await project.node(bin, "explain", "shop.ts", "--html", "out/shop.html");
  const page = await browser.newPage();
  const events: string[] = [];
  page.on("request", (request) => events.push(request.url()));
  page.on("console", (message) => events.push(message.text()));
  page.on("pageerror", (error) => events.push(error.message));
  const url = pathToFileURL(project.path("out/shop.html")).href;
  await page.goto(url);

  const pick = (name: string) => page.getByRole("button", { name }).click();
  const marked = (kind: string) =>
    page
      .locator(`${kind}[data-mark=again]:visible`)
      .evaluateAll((items) => [...new Set(items.map((item) => Number(item.dataset.line)))]);
  expect(await marked(".line")).toEqual([11, 15]);

  await pick("sell after move");
  expect(await page.locator(".verdict").textContent()).toContain("conflict set region");
  expect(await marked(".line")).toEqual([13, 14, 16]);
  expect(await marked(".step")).toEqual([13, 14, 16]);
  expect(await page.locator("em:visible").allTextContents()).toEqual([
    "quote keeps its answer",
    "ship can run again",
  ]);
  const source = await page.locator(".source:visible").boundingBox();
  const graph = await page.getByRole("img", { name: "graph of sell" }).boundingBox();
  expect(graph.x).toBeGreaterThan(source.x + source.width);

  await pick("advertise after sell");
  expect(await marked(".line")).toEqual([]);
  expect(await page.locator(".source:visible").textContent()).toContain(
    "</script><img src=x> &lt;",
  );
  expect(await page.locator(".rerun").textContent()).toContain("region, written by move");
  expect(events).toEqual([url]);
});
