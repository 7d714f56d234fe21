import { isError, printProblems } from "../problem.js";
import { count, displayPath, painterFor, Progress } from "../terminal.js";
import { type Config, configsInBuildOrder, findConfig } from "./config.js";
import { Disk } from "./disk.js";
import { buildProject } from "./project.js";
import { Sources } from "./sources.js";

/** Builds a project after those it refers to, as often as asked, and says how it went. */
export class Builder {
  readonly #disk = new Disk();
  readonly #sources = new Sources(this.#disk);
  readonly #root: string;
  readonly #strict: boolean;

  constructor(project: string | undefined, strict: boolean) {
    this.#root = findConfig(project);
    this.#strict = strict;
  }

  /** Stops at the first project that fails, since later ones may need its output. */
  build(): boolean {
    this.#disk.forget();
    return configsInBuildOrder(this.#root, this.#disk).every((config) => this.#buildOne(config));
  }

  isOutOfDate(): boolean {
    return this.#disk.hasChanged();
  }

  #buildOne(config: Config): boolean {
    const onlyRefers = config.fileNames.length === 0 && config.errors.length === 0;
    if (onlyRefers) return true;
    const progress = new Progress();
    const { files, classes, problems, outputs } = buildProject(config, this.#sources, progress);
    progress.clear();
    printProblems(problems);

    const name = displayPath(config.file);
    const errors = problems.filter(isError).length;
    const warnings = count(problems.length - errors, "warning");
    if (errors > 0 || (this.#strict && problems.length > 0)) {
      const cause = errors > 0 ? count(errors, "error") : `${warnings} under --strict`;
      const failed = painterFor(process.stderr)("red", "Failed");
      console.error(`${failed} to build ${name}: ${cause}. Nothing was written.`);
      return false;
    }

    for (const [file, text] of outputs) this.#disk.write(file, text);
    const tally = [count(files, "file"), count(classes, "versioned class", "versioned classes")];
    if (problems.length > 0) tally.push(warnings);
    console.log(
      config.options.noEmit
        ? `Checked ${name}: ${tally.join(", ")}. It sets noEmit, so nothing was written.`
        : `${painterFor(process.stdout)("green", "Built")} ${name}: ${tally.join(", ")}.`,
    );
    return true;
  }
}
