// Runs before SWC, under Turbopack and under webpack.
import type { LoaderContext } from "webpack";
import { toolOf, Transformer } from "../plugins/transformer.js";

export default function loader(this: LoaderContext<{ strict: boolean }>, code: string): void {
  const transformer = new Transformer(this.getOptions().strict);
  const compiled = transformer.transform(toolOf(this), code, this.resourcePath);
  this.callback(null, compiled?.code ?? code, compiled?.map as never);
}
