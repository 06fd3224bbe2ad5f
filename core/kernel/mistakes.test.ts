import { addNewFields, definePlugin, defineService } from "runo";
import { startGame } from "runo/testing";
import { steadyClock } from "./clock.ts";

let bellCtx;
const bell = (init = () => {}) =>
  definePlugin({ name: "bell", init: (ctx) => init((bellCtx = ctx)) });
const messages = (game) => game.takeFaults().map(({ plugin, what }) => `${plugin}: ${what}`);

test("state gains the new fields of its defaults, and a refused version's are taken away", async () => {
  let state;
  const holding = (defaults, then = () => {}) =>
    bell((ctx) => then((state = ctx.state("bell", () => structuredClone(defaults)))));
  const game = await startGame({ plugins: [holding({ n: 0, rope: { long: true, spare: 1 } })] });
  state.n++;
  delete state.rope.spare;
  await expect(game.reload(holding({ n: 0, x: 1 }, () => JSON.parse("typo")))).rejects.toThrow();
  await game.reload(holding({ n: 0, m: 5, rope: { long: false, spare: 1, worn: 0 } }));
  expect(state).toEqual({ n: 1, m: 5, rope: { long: true, worn: 0 } });
});

test("data that has no record of its fields gains only those at the top", () => {
  const held = { version: 1, data: { bag: {} } };
  addNewFields(held, { n: 1, bag: { torch: 1 } });
  expect(held).toEqual({ version: 1, data: { n: 1, bag: {} }, fields: ["n", "bag", "bag.torch"] });
});

test.each([
  ["an object", () => ({ list: [1] }), (state) => state.list.push(2)],
  ["a Map", () => new Map([["a", { n: 1 }]]), (state) => state.get("a").n++],
  ["a Set", () => new Set([1]), (state) => state.add(2)],
  ["an array", () => [1], (state) => state.push(2)],
])(
  "old code cannot write to state that is %s, and a refused write is undone",
  async (_, create, write) => {
    const states = [];
    const version = (then = () => {}) =>
      bell((ctx) => then(states[states.push(ctx.state("s", create)) - 1]));
    const game = await startGame({ plugins: [version()] });
    await game.reload(version());
    expect(() => write(states[0])).toThrow("Nothing was changed");
    await expect(
      game.reload(version((state) => (write(state), JSON.parse("typo")))),
    ).rejects.toThrow("typo");
    expect(states.at(-1)).toEqual(create());
  },
);

test("a class instance in state is reported at the reload, with its key and path", async () => {
  class Rope {}
  let state;
  const game = await startGame({ plugins: [bell()] });
  await game.reload(
    bell((ctx) => (state = ctx.state("tower", () => ({ ropes: [1, new Rope()] })))),
  );
  expect(game.log.filter(({ code }) => code === "STATE_NOT_PLAIN")).toMatchObject([
    {
      plugin: "bell",
      msg: expect.stringContaining('state "tower".ropes[1] is an instance of Rope'),
    },
  ]);
  state.ropes = [];
});

test("state whose getter throws does not stop a reload", async () => {
  const create = () => ({
    box: {
      get lid() {
        throw new Error("stuck");
      },
    },
  });
  const plain = () => bell((ctx) => ctx.state("s", () => ({})).box);
  const game = await startGame({
    plugins: [
      bell((ctx) =>
        Object.assign(
          ctx.state("s", () => ({})),
          create(),
        ),
      ),
    ],
  });
  expect((await game.reload(plain())).started).toEqual(["bell"]);
});

test("a bystander that objects refuses the reload, and stays on", async () => {
  const Tone = defineService("bell/Tone");
  const ringing = (tone) => ({ ...bell((ctx) => ctx.provide(Tone, { tone })), provides: [Tone] });
  let isCross = false;
  const critic = definePlugin({
    name: "critic",
    init: (ctx) => ctx.onSettle(() => isCross && JSON.parse("cross")),
  });
  const game = await startGame({ plugins: [ringing("old"), critic] });
  isCross = true;
  await expect(game.reload(ringing("new"))).rejects.toThrow('"critic" objected');
  expect([game.use(Tone).tone, await game.ctl("plugins")]).toEqual([
    "old",
    expect.stringMatching(/critic +on/),
  ]);
});

test.each([
  ["disable", (ctx, hang) => ctx.onDisable(hang)],
  ["clean-up", (ctx, hang) => ctx.effect(hang)],
  ['closing "rope"', (ctx, hang) => ctx.keep("rope", () => 1, hang)],
])("a hook that hangs in %s is given up on and named", async (what, add) => {
  let hanging;
  const hung = new Promise((resolve) => (hanging = resolve));
  const game = await startGame({
    plugins: [bell((ctx) => add(ctx, () => new Promise(() => hanging())))],
  });
  const disabled = game.configure("bell", false);
  await hung;
  await game.advance(10_000);
  expect([(await disabled).stopped, messages(game)]).toEqual([["bell"], [`bell: ${what}`]]);
});

test("an effect that a stopped plugin adds is undone at once", async () => {
  const game = await startGame({ plugins: [bell()] });
  const [old, undone] = [bellCtx, []];
  await game.reload("bell");
  old.effect(() => undone.push("undone"));
  expect([undone, old.signal.aborted, bellCtx.signal.aborted]).toEqual([["undone"], true, false]);
});

test("a timer that comes due during a reload fires once", async () => {
  let [fuse, resume, fired] = [undefined, undefined, 0];
  const timing = (ctx) => (fuse = ctx.timer("fuse", () => fired++));
  const game = await startGame({ plugins: [bell(timing)] });
  fuse.start("", 10);
  const stopping = new Promise((stop) =>
    bellCtx.effect(() => new Promise((done) => stop((resume = done)))),
  );
  const reloaded = game.reload(bell(timing));
  await stopping;
  await game.advance(10);
  resume();
  await reloaded;
  await game.advance(100);
  expect(fired).toBe(1);
});

test.each([-3_600_000, 3_600_000])(
  "the game's time does not jump when the clock is set by %i ms",
  (shift) => {
    const [clock, real] = [steadyClock(), Date.now];
    const before = clock.now();
    Date.now = () => real() + shift;
    try {
      const [now, wall] = [clock.now(), clock.wall()];
      expect([
        now >= before,
        Math.round((now - before) / shift) || 0,
        Math.round((wall - now) / shift),
      ]).toEqual([true, 0, 1]);
    } finally {
      Date.now = real;
    }
  },
);
