import { createHash } from "node:crypto";
import fs from "node:fs";

const answers = {
  read: (file: string) => digestOf(readText(file)),
  file: (file: string) => statOf(file)?.isFile() ?? false,
  folder: (folder: string) => statOf(folder)?.isDirectory() ?? false,
  real: (file: string) => (statOf(file) ? fs.realpathSync(file) : file),
};

export type Question = readonly [kind: keyof typeof answers, path: string, answer: unknown];

/**
 * The file system as TypeScript wants it, with a note of each answer. What was worked out from
 * those holds for as long as they do. Contents are compared, since a time stamp can be set back.
 */
export class Witness {
  readonly #questions = new Map<string, Question>();

  get questions(): Question[] {
    return [...this.#questions.values()];
  }

  get filesRead(): string[] {
    return this.questions.flatMap(([kind, path, answer]) =>
      kind === "read" && answer ? path : [],
    );
  }

  readonly readFile = (file: string): string | undefined => {
    const text = readText(file);
    this.note(["read", file, digestOf(text)]);
    return text;
  };

  readonly fileExists = (file: string): boolean => this.#ask("file", file) as boolean;
  readonly directoryExists = (folder: string): boolean => this.#ask("folder", folder) as boolean;
  readonly realpath = (file: string): string => this.#ask("real", file) as string;

  note(question: Question): void {
    // Two answers to one question are both kept, and so can never hold again.
    this.#questions.set(question.join(), question);
  }

  #ask(kind: Question[0], path: string): unknown {
    const answer = answers[kind](path);
    this.note([kind, path, answer]);
    return answer;
  }
}

export function stillHolds([kind, path, answer]: Question): boolean {
  return answers[kind](path) === answer;
}

export function digestOf(text: string | undefined): string | null {
  return text === undefined ? null : createHash("sha256").update(text).digest("base64url");
}

/** A file's text, as its byte-order mark says to read it. Throws if it cannot be read. */
export function readSource(file: string): string {
  const bytes = fs.readFileSync(file);
  const mark = bytes.subarray(0, 2).toString("hex");
  return new TextDecoder({ fffe: "utf-16le", feff: "utf-16be" }[mark]).decode(bytes);
}

export function readText(file: string): string | undefined {
  try {
    return answers.file(file) ? readSource(file) : undefined;
  } catch {
    return undefined;
  }
}

function statOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined; // A part of the path is a file, or is closed to us.
  }
}
