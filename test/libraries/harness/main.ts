// pnpm libraries [PATTERN...] [--store sqlite] [--warnings] [--verbose]
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { listMethods } from "./methods.js";
import { keptShare, runSuite } from "./suite.js";
import { isForetold, score } from "./warnings.js";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    store: { type: "string" },
    warnings: { type: "boolean" },
    verbose: { type: "boolean" },
  },
});
const pattern = new RegExp(positionals.join("|"));
const methods = listMethods().filter(({ name }) => pattern.test(name));
if (methods.length === 0) throw new Error(`No method matches ${pattern}.`);

const verdicts = await runSuite(methods, options);
reportFaults();
reportWarnings();

function print({ name, repeats }, lines) {
  const events = repeats.map(
    ({ call, file, line, cause }) => `repeat  ${basename(file)}:${line} ${call}: ${cause}`,
  );
  const width = options.verbose ? Infinity : 240;
  console.log([name, ...[...lines, ...events].map((line) => line.slice(0, width))].join("\n  "));
}

function reportFaults() {
  const judged = verdicts.filter((verdict) => !isForetold(verdict));
  for (const verdict of judged) {
    const { wrong, needless, silent, repeats } = verdict;
    const faults = [
      ...wrong.map((text) => `WRONG   ${text}`),
      ...needless.map((text) => `TWICE   ${text}`),
      ...(silent.length > 0 ? [`SILENT  ${repeats.length} repeat events for ${silent}`] : []),
    ];
    if (faults.length > 0 || options.verbose) print(verdict, faults);
  }
  const count = (fault) => judged.filter((verdict) => verdict[fault].length > 0).length;
  const { kept, keepable } = keptShare(judged);
  console.log(
    `\n${verdicts.length} methods: ${count("wrong")} wrong, ${count("silent")} repeat in silence, ` +
      `${kept} of the ${keepable} with unchanged inputs run once, ` +
      `${verdicts.length - judged.length} keep an outdated answer as the build warns`,
  );
  process.exitCode = count("wrong") + count("silent") > 0 || kept < 0.95 * keepable ? 1 : 0;
}

function reportWarnings() {
  const { missed, unfounded } = score(verdicts);
  const said = ({ warnings }) => warnings.map(({ message }) => message).join(" ");
  if (options.warnings) {
    for (const verdict of missed) print(verdict, ["MISSED"]);
    for (const verdict of unfounded) print(verdict, [`FALSE   ${said(verdict)}`]);
  }
  for (const isHeldOut of [false, true]) {
    const part = verdicts.filter(({ name }) => name.startsWith("held-out") === isHeldOut);
    const { repeating, missed, warned, unfounded, suspected } = score(part);
    console.log(
      `${part.length} ${isHeldOut ? "held-out" : "tuning"} methods: ` +
        `${missed.length} of ${repeating.length} that repeat have no warning, ` +
        `${unfounded.length} of ${warned.length} with a warning do not repeat, ` +
        `${suspected.length} have a suspected link`,
    );
  }
}
