import { definePlugin } from "runo";
import { startGame } from "runo/testing";

async function start() {
  const seen = [];
  let [ctx, state, fuse] = [];
  const bell = definePlugin({
    name: "bell",
    init(given) {
      ctx = given;
      state = ctx.state("bell", () => ({ strokes: [] }));
      fuse = ctx.timer("fuse", () => seen.push("bang"));
      ctx.on("rung", (n) => seen.push(n));
    },
  });
  return { game: await startGame({ plugins: [bell] }), seen, ctx, state, fuse };
}
const fail = () => JSON.parse("typo");

test("events and deferred work wait for the outermost commit, in order", async () => {
  const { ctx, seen } = await start();
  const result = ctx.transaction(() => {
    ctx.emit("rung", 1);
    ctx.transaction(() => ctx.afterCommit(() => seen.push(2)));
    ctx.emit("rung", 3);
    return [...seen];
  });
  ctx.afterCommit(() => seen.push(4));
  expect([result, seen]).toEqual([[], [1, 2, 3, 4]]);
});

test("an inner transaction that fails takes back only its own changes", async () => {
  const { ctx, seen, state } = await start();
  ctx.transaction(() => {
    state.strokes.push("outer");
    const inner = () => (state.strokes.push("inner"), ctx.emit("rung", 1), fail());
    expect(() => ctx.transaction(inner)).toThrow("typo");
    ctx.emit("rung", 2);
    expect(seen).toEqual([]);
  });
  expect([state.strokes, seen]).toEqual([["outer"], [2]]);
});

test("an outer one that fails takes back the inner's too, newest first, and its timers", async () => {
  const { game, ctx, seen, fuse } = await start();
  const outside = { n: 0 };
  fuse.start("kept", 10);
  const change = () => {
    ctx.onRollback(() => seen.push("first"));
    ctx.transaction(() => {
      ctx.checkpoint(outside);
      outside.n++;
      expect(ctx.onRollback(() => seen.push("second"))).toBe(true);
      fuse.cancel("kept");
      fuse.start("new", 5);
    });
    fail();
  };
  expect(() => ctx.transaction(change)).toThrow("typo");
  await game.advance(10);
  expect([outside.n, seen, ctx.onRollback(fail)]).toEqual([0, ["second", "first", "bang"], false]);
});

test("a check that throws turns the commit into a rollback, and a broken undo stops no other", async () => {
  const { game, ctx, state } = await start();
  const change = () => {
    state.strokes.push(1);
    ctx.onRollback(fail);
    ctx.checkpoint(undefined, fail);
  };
  expect(() => ctx.transaction(change)).toThrow("typo");
  expect([state.strokes, game.takeFaults()]).toMatchObject([[], [{ what: "rollback" }]]);
  expect(() => ctx.transaction(async () => {})).toThrow("cannot be async");
});
