import { definePlugin } from "runo";
import { Characters } from "runo/characters";
import { Commands } from "runo/commands";
import { startGame } from "runo/testing";

const parts = {};
/** A plugin whose command, of its own name, runs `change` on its part. */
const withPart = (name, create, { part = "tally", change, after, ...options } = {}) =>
  definePlugin({
    name,
    requires: [Characters, Commands],
    init(ctx) {
      const own = (parts[name] = ctx.use(Characters).part(part, create, options));
      ctx.use(Commands).add({
        pattern: name,
        help: "",
        run: ({ character }) => (change ?? ((data) => data.n++))(own.edit(character)),
      });
      return after?.(own, [...ctx.use(Characters).players()]);
    },
  });
const counter = (name, options) => withPart(name, () => ({ n: 0 }), options);
const warnings = (game) => game.log.filter(({ code }) => code === "PART_UNCLAIMED");

async function again(game, player) {
  await player.send("quit");
  return game.join(player.character.name);
}

test.each([
  ["NaN", (data) => (data.rungs = [1, { by: NaN }]), '"rungs[1].by"'],
  ["a BigInt", (data) => (data.big = 1n), '"big"'],
  ["a cycle", (data) => (data.loop = { back: data }), '"loop.back"'],
  ["a Map", (data) => (data.seen = new Map()), '"seen"'],
])("%s in one part costs only that change, and its plugin is named", async (_, spoil, path) => {
  let change = (data) => data.n++;
  const bell = counter("bell", { change: (data) => change(data) });
  const game = await startGame({ plugins: [bell, counter("gong")] });
  let ada = await game.join("Ada");
  await ada.send("bell");
  change = (data) => (data.n++, spoil(data), parts.gong.edit(ada.character).n++);

  expect(await ada.send("bell")).toContain("something went wrong");
  expect(game.takeFaults()).toMatchObject([
    {
      plugin: "bell",
      message: expect.stringContaining(`the part "bell/tally" of Ada, ${path} is`),
    },
  ]);
  expect(parts.bell.read(ada.character)).toEqual({ n: 1 });
  ada = await again(game, ada);
  expect([parts.bell.read(ada.character), parts.gong.read(ada.character)]).toEqual([
    { n: 1 },
    { n: 1 },
  ]);
});

test("a part that was never good starts again from its defaults", async () => {
  const game = await startGame({
    plugins: [counter("bell", { change: (data) => (data.n = NaN) })],
  });
  const ada = await game.join("Ada");
  await ada.send("bell");
  expect([game.takeFaults().length, parts.bell.read(ada.character)]).toEqual([1, { n: 0 }]);
});

test("new fields start from their defaults, online or not, and a deleted one stays deleted", async () => {
  const change = (data) => (data.n++, delete data.bag.torch);
  const game = await startGame({
    plugins: [withPart("bell", () => ({ n: 0, bag: { torch: 1 } }), { change })],
  });
  const [ada, bob] = [await game.join("Ada"), await game.join("Bob")];
  for (const line of ["bell", "quit"]) await bob.send(line);
  await ada.send("bell");
  await game.reload(withPart("bell", () => ({ n: 0, m: 5, bag: { torch: 1, rope: 2 } })));

  for (const { character } of [ada, await game.join("Bob")])
    expect(parts.bell.read(character)).toEqual({ n: 1, m: 5, bag: { rope: 2 } });
});

test.each([
  ["migrates", { version: 2, migrate: () => ({ count: 9 }) }],
  ["renames", { part: "count", renamedFrom: "tally" }],
  ["edits", {}],
])("a refused reload that %s a part leaves it as it was, in storage too", async (_, options) => {
  const game = await startGame({ plugins: [counter("bell")] });
  let ada = await game.join("Ada");
  await ada.send("bell");
  async function after(own, [player]) {
    own.edit(player).n = 50;
    await Promise.resolve();
    own.edit(player).more = true;
    throw new Error("typo");
  }
  const refused = withPart("bell", () => ({ n: 0, extra: 1 }), { ...options, after });
  await expect(game.reload(refused)).rejects.toThrow("typo");

  expect(parts.bell.read(ada.character)).toEqual({ n: 1 });
  ada = await again(game, ada);
  await ada.send("bell");
  expect(parts.bell.read(ada.character)).toEqual({ n: 2 });
});

test("a renamed part draws one warning, and renamedFrom brings its data back", async () => {
  const game = await startGame({ plugins: [counter("bell")] });
  const [ada, bob] = [await game.join("Ada"), await game.join("Bob")];
  for (const player of [ada, ada, bob, bob]) await player.send("bell");
  await game.reload(counter("bell", { part: "count" }));
  expect(parts.bell.read(ada.character)).toEqual({ n: 0 });
  await bob.send("bell");
  expect(warnings(game)).toMatchObject([
    { msg: expect.stringContaining('renamedFrom: "bell/tally"') },
  ]);

  await game.reload(counter("bell", { part: "count", renamedFrom: "bell/tally" }));
  expect([ada, bob].map(({ character }) => parts.bell.read(character).n)).toEqual([2, 1]);
  expect(parts.bell.read((await again(game, ada)).character).n).toBe(2);
  expect(warnings(game)).toHaveLength(1);
});

test("old code can read a part after a reload, but not change it", async () => {
  const game = await startGame({ plugins: [withPart("bell", () => ({ n: 1, list: [] }))] });
  const { character } = await game.join("Ada");
  const [old, held] = [parts.bell, parts.bell.edit(character)];
  await game.reload("bell");

  for (const write of [() => old.edit(character), () => held.n++, () => held.list.push(1)])
    expect(write).toThrow("Nothing was changed");
  expect([held.n, old.read(character).n]).toEqual([1, 1]);
  expect(parts.bell.read(character)).toEqual({ n: 1, list: [] });
});

test("a character who has signed out cannot overwrite the one who signed in again", async () => {
  const game = await startGame({ plugins: [counter("bell")] });
  let ada = await game.join("Ada");
  const { character: gone } = ada;
  ada = await again(game, ada);
  await ada.send("bell");
  await ada.send("quit");
  parts.bell.edit(gone).n = 99;
  await game.idle();
  expect(parts.bell.read((await game.join("Ada")).character).n).toBe(1);
});

test("a part that nobody declares is reported at login, and not once it has been renamed", async () => {
  const game = await startGame({ plugins: [counter("bell")] });
  for (const name of ["Ada", "Bob"]) {
    const player = await game.join(name);
    for (const line of ["bell", "quit"]) await player.send(line);
  }
  await game.reload(counter("bell", { part: "count", renamedFrom: "tally" }));
  const ada = await game.join("Ada");
  await ada.send("bell");
  await game.reload(counter("bell", { part: "count" }));
  expect([warnings(game), parts.bell.read(ada.character).n]).toEqual([[], 2]);
  await game.join("Bob");
  expect(warnings(game)).toMatchObject([{ part: "bell/tally" }]);
});

test("renamedFrom does not take a part that its plugin still declares", async () => {
  const game = await startGame({
    plugins: [counter("bell"), counter("gong", { renamedFrom: "bell/tally" })],
  });
  const ada = await game.join("Ada");
  await ada.send("bell");
  expect([parts.gong, parts.bell].map((part) => part.read(ada.character).n)).toEqual([0, 1]);
});

test("beforeSave may mend a part just before it is stored", async () => {
  const options = { change: (data) => (data.n = NaN), beforeSave: (data) => (data.n ||= 7) };
  const game = await startGame({ plugins: [counter("bell", options)] });
  const ada = await game.join("Ada");
  await ada.send("bell");
  expect(parts.bell.read((await again(game, ada)).character)).toEqual({ n: 7 });
});

test("old code cannot migrate a part back to its own version", async () => {
  const game = await startGame({ plugins: [counter("bell")] });
  const [{ character }, old] = [await game.join("Ada"), parts.bell];
  await game.reload(counter("bell", { version: 2, migrate: () => ({ n: 9 }) }));
  const { n } = parts.bell.read(character);
  expect(() => old.read(character)).toThrow("Nothing was changed");
  expect(parts.bell.read(character)).toEqual({ n });
});
