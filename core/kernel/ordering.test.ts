// What happens first, and what happens only once, around reloads and faults.
import { definePlugin, Faulted } from "runo";
import { startGame } from "runo/testing";

let ctx;
const named = (name, init = () => {}) =>
  definePlugin({ name, init: (given) => init((ctx = given)) });
const bell = (init) => named("bell", init);
const fail = () => JSON.parse("typo");
const turn = () => new Promise(setImmediate);

/** Starts a reload, and stops it half way. The result lets it go on, and waits for it. */
async function pauseReload(game, plugin) {
  let resume;
  const paused = new Promise((pause) =>
    ctx.effect(() => new Promise((go) => pause((resume = go)))),
  );
  const reloaded = game.reload(plugin);
  await paused;
  return () => (resume(), reloaded);
}

test("a reload lets an async listener that is under way finish on the old code", async () => {
  const seen = [];
  const game = await startGame({ plugins: [bell()] });
  const old = ctx;
  old.on("rung", async () => {
    for (let turns = 0; turns < 50; turns++) await turn();
    seen.push(old.signal.aborted ? "too late" : "finished");
  });
  old.emit("rung");
  await game.reload(bell(() => seen.push("started")));
  expect(seen).toEqual(["finished", "started"]);
});

test("a timer that came due during a reload does not fire if the new code puts it off", async () => {
  let fired = 0;
  const timing = (ms) => bell(() => ctx.timer("fuse", () => fired++).start("", ms));
  const game = await startGame({ plugins: [timing(10)] });
  const finish = await pauseReload(game, timing(1000));
  await game.advance(10);
  await finish();
  expect(fired).toBe(0);
  await game.advance(1000);
  expect(fired).toBe(1);
});

test("a repeating timer that has missed beats runs once, and keeps its phase", async () => {
  const beats = [];
  const beating = bell(() => ctx.every("beat", 100, () => beats.push(ctx.now())));
  const game = await startGame({ plugins: [beating], now: 0 });
  const finish = await pauseReload(game, beating);
  await game.advance(350);
  await finish();
  await game.advance(150);
  expect(beats).toEqual([350, 400, 500]);
});

test("a deadline that a version has no handler for is forgotten", async () => {
  let fuse;
  const timing = () => bell(() => (fuse = ctx.timer("fuse", fail)));
  const game = await startGame({ plugins: [timing()], now: 0 });
  for (const key of ["kept", "cancelled"]) fuse.start(key, 50);
  fuse.cancel("cancelled");
  await game.reload(timing());
  expect([fuse.due("kept"), fuse.due("cancelled")]).toEqual([50, undefined]);
  await game.reload(bell());
  await game.reload(timing());
  expect(fuse.due("kept")).toBeUndefined();
  for (const ms of [NaN, -1, Infinity]) expect(() => fuse.start("", ms)).toThrow("needs a delay");
});

test.each([
  ["timers", () => ctx.timer("twin", fail)],
  ["relays", () => ctx.relay("twin", fail)],
])("two %s of one name are refused", async (_, declare) => {
  await expect(startGame({ plugins: [bell(() => (declare(), declare()))] })).rejects.toMatchObject({
    code: "PLUGIN_DUPLICATE_NAME",
  });
});

test("input that arrives while held input is being let through stays behind it", async () => {
  const seen = [];
  let hear;
  const hearing = bell(() => (hear = ctx.relay("hear", (n) => seen.push(n))));
  const game = await startGame({ plugins: [hearing] });
  const finish = await pauseReload(game, hearing);
  for (const n of [1, 2]) hear(n);
  expect(seen).toEqual([]);
  await finish();
  hear(3);
  expect(seen).toEqual([1, 2, 3]);
});

test("a batch runs once for many calls", async () => {
  let runs = 0;
  const game = await startGame({ plugins: [bell()] });
  const soon = ctx.batch("count", () => runs++);
  for (const round of [1, 2]) {
    for (let calls = 0; calls < 3; calls++) soon();
    await game.idle();
    expect(runs).toBe(round);
  }
});

test("a fault is reported once to its caller, and a listener's own fault is not announced", async () => {
  const game = await startGame({ plugins: [bell(() => ctx.on(Faulted, fail))] });
  const refs = [];
  ctx.attempt("ringing", fail, (ref) => refs.push(ref));
  await ctx.attempt(
    "tolling",
    () => turn().then(fail),
    (ref) => refs.push(ref),
  );
  expect(await ctx.attempt("pealing", () => turn().then(() => 7), fail)).toBe(7);
  const faults = game.takeFaults();
  expect([faults.map(({ what }) => what), refs]).toEqual([
    ["ringing", "tolling"],
    faults.map(({ ref }) => ref),
  ]);
  expect(game.log.filter(({ level }) => level === 50)).toHaveLength(4);
});

test("a refused reload is taken back newest first, and leaves the old kept resources open", async () => {
  const seen = [];
  const keeping = (name) =>
    ctx.keep(
      "rope",
      () => "rope",
      () => seen.push(`closed by ${name}`),
    );
  const game = await startGame({ plugins: [bell(() => keeping("old"))] });
  const refused = bell(() => {
    keeping("new");
    for (const step of [1, 2]) ctx.onRollback(() => seen.push(step));
    fail();
  });
  await expect(game.reload(refused)).rejects.toThrow("typo");
  expect([seen, ctx.onRollback(fail)]).toEqual([[2, 1], false]);
  await game.stop();
  expect(seen).toEqual([2, 1, "closed by old"]);
});

test("an init that was given up on cannot reach state through what it held", async () => {
  let [state, held] = [];
  const claim = () => ctx.state("bell", () => ({ rope: { length: 1 } }));
  const game = await startGame({ plugins: [bell(() => (state = claim()))] });
  let waiting;
  const isWaiting = new Promise((resolve) => (waiting = resolve));
  const hanging = bell(() => new Promise(() => waiting((held = claim().rope))));
  const refused = expect(game.reload(hanging)).rejects.toMatchObject({ code: "PLUGIN_TIMEOUT" });
  await isWaiting;
  await game.advance(5000);
  await refused;
  held.length = 99;
  expect(state.rope).toEqual({ length: 1 });
});

test("a plugin that is slow to leave holds players for a second, and is named", async () => {
  let [hear, hanging, heard] = [undefined, undefined, 0];
  const hung = new Promise((resolve) => (hanging = resolve));
  const game = await startGame({
    plugins: [
      named("ear", () => (hear = ctx.relay("hear", () => heard++))),
      bell(() => ctx.onDisable(() => new Promise(() => hanging()))),
    ],
  });
  const disabled = game.configure("bell", false);
  await hung;
  hear();
  await game.advance(999);
  expect(heard).toBe(0);
  await game.advance(1);
  expect([heard, game.log.at(-1)]).toMatchObject([1, { plugin: "bell", level: 40 }]);
  await game.advance(9000);
  await disabled;
  expect(game.takeFaults()).toHaveLength(1);
});

test("a shutdown runs hooks for dependents first, and closes kept resources newest first", async () => {
  const seen = [];
  const leaving = (name) =>
    named(name, () => {
      ctx.onShutdown(() => seen.push(name));
      for (const key of ["a", "b"])
        ctx.keep(
          key,
          () => key,
          () => seen.push(name + key),
        );
    });
  await (await startGame({ plugins: [leaving("x"), leaving("y")] })).stop();
  expect(seen).toEqual(["y", "x", "yb", "ya", "xb", "xa"]);
});

test("a kept resource that failed to open is opened again", async () => {
  await startGame({ plugins: [bell()] });
  await expect(ctx.keep("line", () => turn().then(fail))).rejects.toThrow("typo");
  expect(await ctx.keep("line", async () => "open")).toBe("open");
});
