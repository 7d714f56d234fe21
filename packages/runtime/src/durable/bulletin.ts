// What a writer's last batches have changed. It is stored beside the writer's mark, in a row that
// each batch updates anyway, so watchers in other processes cost a commit no further write.
//
// The text is some sections, oldest first and divided by dashes. Each is the number of the batch
// that it comes after, a dot, and the hashes of its topics.
import { type Topic, TOPIC_LENGTH } from "../transactions/feed.js";

/** In microseconds, as batches are numbered. A reader that is further behind looks at everything. */
const SECTION_TIME = 50_000;
const MEMORY = 250_000;
/** Past this many hashes, types and indexes stand for their parts. The row then stays under 2 kB. */
const MOST_HASHES = 320;

interface Section {
  readonly since: number;
  readonly hashes: Set<string>;
  text: string;
}

export class Bulletin {
  #sections: Section[] = [];

  /** Adds a batch, and gives the text. A batch that is then refused only wakes some in vain. */
  post(topics: readonly Topic[], number: number, previous: number): string {
    const sections = this.#sections;
    while (sections[1] && sections[1].since < number - MEMORY) sections.shift();
    let last = sections.at(-1);
    if (!last || last.since < previous - SECTION_TIME) {
      last = { since: previous, hashes: new Set(), text: `${previous.toString(36)}.` };
      sections.push(last);
    }
    let count = sections.reduce((sum, { hashes }) => sum + hashes.size, 0);
    for (const { exact, wide } of topics) {
      const hash = count < MOST_HASHES ? exact : wide;
      if (last.hashes.has(exact) || last.hashes.has(hash)) continue;
      last.hashes.add(hash);
      last.text += hash;
      count++;
    }
    return sections.map(({ text }) => text).join("-");
  }
}

/** The hashes of what was written after a batch, or `undefined` if the text does not go back to it. */
export function hashesSince(number: number, text: string): string[] | undefined {
  const sections = text.split("-").map((section) => section.split("."));
  const first = sections.findLastIndex(([since = ""]) => parseInt(since, 36) <= number);
  if (first < 0) return undefined;
  const hash = new RegExp(`.{${TOPIC_LENGTH}}`, "g");
  return sections.slice(first).flatMap(([, hashes]) => hashes?.match(hash) ?? []);
}
