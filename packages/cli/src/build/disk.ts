import fs from "node:fs";
import path from "node:path";
import { ts } from "ts-morph";

/**
 * The file system, remembering what a build asked of it. The build is out of date exactly when one
 * of those questions now has another answer, which covers an import that appears, a base config and
 * an edit made during the build. Asking again also works where change events do not, as on a mount.
 */
export class Disk implements ts.ParseConfigHost {
  readonly useCaseSensitiveFileNames = ts.sys.useCaseSensitiveFileNames;
  readonly #answers = new Map<string, { ask: () => unknown; answer: string }>();

  readonly readFile = (file: string): string | undefined => {
    this.#note("read", file, () => {
      const stats = fs.existsSync(file) && fs.statSync(file, { throwIfNoEntry: false });
      return stats && [stats.ctimeMs, stats.mtimeMs, stats.size];
    });
    return ts.sys.readFile(file);
  };

  readonly fileExists = (file: string): boolean =>
    this.#note("file", file, () => ts.sys.fileExists(file));

  readonly directoryExists = (folder: string): boolean =>
    this.#note("folder", folder, () => ts.sys.directoryExists(folder));

  readonly readDirectory: ts.ParseConfigHost["readDirectory"] = (folder, ...filters) =>
    this.#note(JSON.stringify(filters), folder, () => ts.sys.readDirectory(folder, ...filters));

  /** Leaves a file that is already right untouched, so that whatever watches it stays quiet. */
  write(file: string, text: string): void {
    if (ts.sys.fileExists(file) && fs.readFileSync(file, "utf8") === text) return;
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  }

  hasChanged(): boolean {
    return [...this.#answers.values()].some(({ ask, answer }) => String(ask()) !== answer);
  }

  forget(): void {
    this.#answers.clear();
  }

  #note<T>(question: string, subject: string, ask: () => T): T {
    const answer = ask();
    const key = `${question} ${subject}`;
    // Installed packages are thousands of files that hardly ever change.
    if (!this.#answers.has(key) && !subject.includes("/node_modules")) {
      this.#answers.set(key, { ask, answer: String(answer) });
    }
    return answer;
  }
}
