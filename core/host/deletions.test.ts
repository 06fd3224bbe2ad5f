import { rmSync } from "node:fs";
import { join } from "node:path";
import { scratch } from "../../test/support/game-process.ts";
import { Deletions } from "./deletions.ts";

function deleting(files, left = ["other.yaml"]) {
  const dir = scratch({ "world/other.yaml": "", ...files });
  const tree = { root: join(dir, "world"), files: new Set(left) };
  const [deletions, start, emptied] = [new Deletions(), Date.now(), []];
  deletions.add(tree, "a.yaml", start);
  return {
    dir,
    emptied,
    arrive: (file, ms) => (tree.files.add(file), deletions.arrived(tree, file, start + ms)),
    dueAt: (ms) => deletions.takeDue(start + ms, (root) => emptied.push(root)),
  };
}

test("a deletion is due once its folder has been quiet for three seconds", () => {
  const { arrive, dueAt } = deleting();
  arrive("b.yaml", 2000);
  expect([dueAt(4000), dueAt(5000), dueAt(9000)]).toEqual([[], ["a.yaml"], []]);
});

test("a file that comes back was never deleted", () => {
  const { arrive, dueAt } = deleting();
  arrive("a.yaml", 2000);
  expect(dueAt(9000)).toEqual([]);
});

test.each([
  [".git/index.lock", {}],
  ["elsewhere/index.lock", { ".git": "gitdir: elsewhere\n" }],
])("a deletion waits while git holds %s", (lock, more) => {
  const { dir, dueAt } = deleting({ [lock]: "", ...more });
  expect(dueAt(60_000)).toEqual([]);
  rmSync(join(dir, lock));
  expect(dueAt(60_000)).toEqual(["a.yaml"]);
});

test("a lock that git left behind does not hold it for ever", () => {
  expect(deleting({ ".git/index.lock": "" }).dueAt(600_000)).toEqual(["a.yaml"]);
});

test("an emptied folder loses nothing until it has a file again", () => {
  const { arrive, dueAt, emptied } = deleting({}, []);
  expect([dueAt(9000), dueAt(90_000), emptied.length]).toEqual([[], [], 1]);
  arrive("b.yaml", 100_000);
  expect([dueAt(101_000), dueAt(103_000)]).toEqual([[], ["a.yaml"]]);
});
