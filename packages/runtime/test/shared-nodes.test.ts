// Sealing and reclaiming against an ordinary graph that gets the same random edits.
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { detach } from "../src/drafts/detach.js";
import { Graph } from "../src/drafts/graph.js";
import { plainForms } from "../src/values/form.js";
import { addressOf } from "../src/values/handle.js";
import { linksIn } from "../src/values/links.js";
import { Names } from "../src/values/names.js";
import { sharedNodesOf } from "../src/values/shared-nodes.js";
import { Reserved, Table } from "../src/values/table.js";

const home = {};
new Names({}).serve(home);
const owner = { willTouch() {}, willWrite() {} };
const open = (root) => new Graph(owner, addressOf(home, "Test", "t"), root, plainForms.object);
const empty = Table.from("object", []);

function commit(root, change) {
  const graph = open(root);
  change(graph.root.facade);
  return graph.seal();
}

function reachable(root) {
  const ids = new Set(linksIn(root.without(Reserved.shared)));
  for (const id of ids) for (const next of linksIn(sharedNodesOf(root).get(id))) ids.add(next);
  ids.delete(0);
  return ids;
}

const partsOf = (node) => (node instanceof Map ? [...node].flat() : Object.values(node));
const isNode = (value) => typeof value === "object";

/** Lists the nodes by their first path, with numbers for the ways between them. */
function shapeOf(root) {
  const numbers = new Map([[root, 0]]);
  const numberOf = (node) => numbers.get(node) ?? numbers.set(node, numbers.size).size - 1;
  const shape = [];
  for (const [node] of numbers) {
    shape.push(partsOf(node).map((part) => (isNode(part) ? `#${numberOf(part)}` : part)));
  }
  return shape;
}

const follow = (root, path) =>
  path.reduce((node, step) => {
    const inner = partsOf(node).filter(isNode);
    return inner[step % inner.length] ?? node;
  }, root);

function edit(root, [kind, from, to, at]) {
  const holder = follow(root, from);
  const value = [{}, [], new Map(), at][kind] ?? follow(root, to);
  if (Array.isArray(holder)) {
    if (kind === 3) holder.splice(at % 2, 1);
    else holder.push(value);
  } else if (holder instanceof Map) {
    if (kind === 3) holder.delete([...holder.keys()][at % 2]);
    else holder.set(at % 2 ? value : at, at % 2 ? at : value);
  } else holder[`k${at}`] = value;
}

test("every commit has the shape of the plain graph, and keeps just the nodes that it leads to", () => {
  const path = fc.array(fc.nat(5), { maxLength: 5 });
  const edits = fc.array(fc.tuple(fc.nat(6), path, path, fc.nat(3)), { maxLength: 5 });
  const property = fc.property(fc.array(edits, { maxLength: 40, size: "max" }), (commits) => {
    const plain = {};
    let root = empty;
    for (const changes of commits) {
      for (const change of changes) edit(plain, change);
      root = commit(root, (self) => changes.forEach((change) => edit(self, change)));
      expect(shapeOf(detach(open(root).root.facade))).toEqual(shapeOf(plain));
      expect(new Set([...sharedNodesOf(root)].map(({ key }) => key))).toEqual(reachable(root));
      expect(commit(root, shapeOf)).toBe(root);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

const SIZE = 20_000;

function link(list, node) {
  node.previous = list.tail;
  node.next = undefined;
  if (list.tail) list.tail.next = node;
  else list.head = node;
  list.tail = node;
}

function unlink(list, { previous, next }) {
  if (previous) previous.next = next;
  else list.head = next;
  if (next) next.previous = previous;
  else list.tail = previous;
}

const cache = commit(empty, (self) => {
  const list = (self.list = { byKey: new Map() });
  for (let key = 0; key < SIZE; key++) {
    const node = { key, list };
    list.byKey.set(key, node);
    link(list, node);
  }
});
const queue = commit(empty, (self) => {
  self.head = self.tail = {};
  for (let n = 0; n < SIZE; n++) self.tail = self.tail.next = {};
});

test.each([
  ["changing a node", cache, ({ list }) => (list.byKey.get(9000).key = 0), 0],
  [
    "moving a node to the end",
    cache,
    ({ list }) => (unlink(list, list.byKey.get(9000)), link(list, list.byKey.get(9000))),
    0,
  ],
  [
    "removing a node",
    cache,
    ({ list }) => (unlink(list, list.byKey.get(9000)), list.byKey.delete(9000)),
    -1,
  ],
  ["adding to a queue", queue, (self) => (self.tail = self.tail.next = {}), 1],
  ["taking from a queue", queue, (self) => (self.head = self.head.next), 0],
])("%s looks at a few nodes of a long list", (_, root, change, growth) => {
  const lookUps = vi.spyOn(Table.prototype, "get");
  const next = commit(root, change);
  const count = lookUps.mock.calls.length;
  lookUps.mockRestore();
  expect(count).toBeLessThan(200);
  expect(sharedNodesOf(next).size - sharedNodesOf(root).size).toBe(growth);
});

test("a long cycle goes with the last way to it", () => {
  const next = commit(cache, (self) => delete self.list);
  expect([sharedNodesOf(cache).size, next.weight]).toEqual([SIZE + 1, empty.weight]);
});
