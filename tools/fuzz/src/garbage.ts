// Checks that a commit keeps exactly the shared nodes that its attributes lead to. No public name
// shows what is stored, so this alone looks inside the build.
import type * as versions from "../../../packages/runtime/src/transactions/version.js";
import type * as links from "../../../packages/runtime/src/values/links.js";
import type * as sharing from "../../../packages/runtime/src/values/shared-nodes.js";
import type * as stored from "../../../packages/runtime/src/values/stored.js";
import type { Table } from "../../../packages/runtime/src/values/table.js";

/** Gives a list, to which each faulty version adds a complaint as it is made. */
export async function watchGarbage(load: <T>(path: string) => Promise<T>): Promise<string[]> {
  const { Version } = await load<typeof versions>("runtime/src/transactions/version.js");
  const { linksIn } = await load<typeof links>("runtime/src/values/links.js");
  const { sharedNodesOf } = await load<typeof sharing>("runtime/src/values/shared-nodes.js");
  const { ABSENT, ROOT } = await load<typeof stored>("runtime/src/values/stored.js");
  const complaints: string[] = [];

  function check(root: Table): void {
    const nodes = sharedNodesOf(root);
    const reached = new Set([ROOT]);
    for (const id of reached) {
      const node = id === ROOT ? root : nodes.get(id);
      if (node === ABSENT) complaints.push(`Node ${id} is linked to, and was reclaimed.`);
      else for (const target of linksIn(node as stored.Stored)) reached.add(target);
    }
    const unreachable = nodes.size - (reached.size - 1);
    if (unreachable > 0) complaints.push(`${unreachable} unreachable nodes are still stored.`);
  }

  const { next } = Version.prototype;
  Version.prototype.next = function (root, ...rest) {
    if (root) check(root);
    return next.call(this, root, ...rest);
  };
  return complaints;
}
