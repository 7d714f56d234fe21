// pnpm libraries [PATTERN...] [--store sqlite] [--verbose]
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { listMethods } from "./methods.js";
import { keptShare, runSuite } from "./suite.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { store: { type: "string" }, verbose: { type: "boolean" } },
});
const pattern = new RegExp(positionals.join("|"));
const methods = listMethods().filter(({ name }) => pattern.test(name));
if (methods.length === 0) throw new Error(`No method matches ${pattern}.`);

const verdicts = await runSuite(methods, values);
for (const { name, wrong, needless, silent, repeats } of verdicts) {
  const faults = [
    ...wrong.map((text) => `WRONG   ${text}`),
    ...needless.map((text) => `TWICE   ${text}`),
    ...(silent.length > 0
      ? [`SILENT  ${repeats.length} repeat events for ${silent.join(", ")}`]
      : []),
  ];
  if (faults.length === 0 && !values.verbose) continue;
  const events = repeats.map(
    ({ call, file, line, cause }) => `repeat  ${basename(file)}:${line} ${call}: ${cause}`,
  );
  const width = values.verbose ? Infinity : 240;
  console.log([name, ...[...faults, ...events].map((line) => line.slice(0, width))].join("\n  "));
}

const count = (fault) => verdicts.filter((verdict) => verdict[fault].length > 0).length;
const { kept, keepable } = keptShare(verdicts);
console.log(
  `\n${verdicts.length} methods: ${count("wrong")} wrong, ${count("silent")} repeat in silence, ` +
    `${kept} of the ${keepable} with unchanged inputs run once`,
);
process.exitCode = count("wrong") + count("silent") > 0 || kept < 0.95 * keepable ? 1 : 0;
