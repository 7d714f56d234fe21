// One process of a campaign. It is sent ranges, and answers each with its failures and figures.
import { campaign, type Range } from "./campaign.js";
import { Figures } from "./figures.js";
import { loadProduct } from "./product.js";
import { describe, shrink } from "./shrinking.js";
import type { Rig } from "./trial.js";

export interface Order extends Range {
  readonly store: Rig["store"];
  readonly shrinks: boolean;
}

export type Report = { readonly failure: string } | { readonly figures: Figures };

const product = loadProduct();
// A search that has found enough hangs up, and may do so before a report is sent.
const send = (report: Report) => process.send?.(report, () => {});

for (const event of ["disconnect", "SIGINT"]) process.on(event, () => process.exit());
process.on("message", async (order: Order) => {
  const rig = { product: await product, store: order.store };
  const figures = new Figures();
  for await (const failure of campaign(rig, order, figures)) {
    const { program, fault } = failure;
    const line = `Seed ${program.seed}: ${fault.kind}`;
    send({ failure: order.shrinks ? `${describe(await shrink(rig, failure))}\n` : line });
  }
  send({ figures });
});
