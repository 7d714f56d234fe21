import { classes } from "./classes.js";
import { core } from "./core.js";
import { direct } from "./direct.js";
import { frozen } from "./frozen.js";
import { graphs } from "./graphs.js";
import { links } from "./links.js";
import type { Group, Sort } from "./notation.js";
import { atMostOnce, callbacks, queues, shared } from "./outside.js";
import { services } from "./services.js";

export { core };

/** What a program may draw on beside the core. */
export const groups = {
  graphs,
  classes,
  services,
  frozen,
  links,
  callbacks,
  shared,
  queues,
  atMostOnce,
  direct,
};
export type GroupName = keyof typeof groups;
export const groupNames = Object.keys(groups) as GroupName[];

const all: readonly Group[] = [core, ...Object.values(groups)];

function merged<K extends "members" | "locals" | "globals">(key: K): NonNullable<Group[K]> {
  return Object.assign({}, ...all.map((group) => group[key]));
}

export const [members, locals, globals] = [merged("members"), merged("locals"), merged("globals")];

export function simplest(sort: Sort): string {
  return all.flatMap(({ leaves }) => leaves?.[sort] ?? [])[0] ?? "";
}
