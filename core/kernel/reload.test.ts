import fc from "fast-check";
import { definePlugin, defineService } from "runo";
import { startGame } from "runo/testing";
import { snapshot } from "./snapshot.ts";

const bell = (init, more = {}) => definePlugin({ name: "bell", ...more, init });
const fail = () => {
  throw new Error("no");
};

describe("state", () => {
  let seen;
  const counting = (versioning) =>
    bell((ctx) => (seen = ctx.state("bell", () => ({ strokes: 1 }), versioning)));

  test("it is migrated once", async () => {
    const game = await startGame({ plugins: [counting()] });
    const next = counting({
      version: 2,
      migrate: (old, from) => ({ strokes: old.strokes * 10, from }),
    });
    await game.reload(next);
    await game.reload(next);
    expect(seen).toEqual({ strokes: 10, from: 1 });
  });

  test.each([
    ["DATA_NO_MIGRATION", { version: 3 }],
    ["DATA_TOO_NEW", { version: 1 }],
  ])("%s refuses the reload", async (code, versioning) => {
    const game = await startGame({ plugins: [counting({ version: 2 })] });
    await expect(game.reload(counting(versioning))).rejects.toMatchObject({ code });
  });

  test("a dependent that fails puts back the provider's code and state too", async () => {
    const Bell = defineService("bell/Bell");
    const provider = (tone) =>
      bell(
        (ctx) => {
          const history = ctx.state("history", () => new Map([["tones", []]]));
          if (tone === "flat") history.get("tones").push(tone);
          ctx.provide(Bell, { tone, history });
        },
        { provides: [Bell] },
      );
    const critic = definePlugin({
      name: "critic",
      requires: [Bell],
      init: (ctx) => ctx.use(Bell).tone === "flat" && fail(),
    });
    const game = await startGame({ plugins: [provider("true"), critic] });

    await expect(game.reload(provider("flat"))).rejects.toThrow(
      /reload\.test\.ts:\d+: plugin "critic" failed to start: no/,
    );
    expect(game.use(Bell)).toEqual({ tone: "true", history: new Map([["tones", []]]) });
  });

  test("an init that wakes after it was given up on can touch nothing", async () => {
    const game = await startGame({ plugins: [counting()] });
    let wake;
    const ticks = [];
    const started = new Promise((resolve) => (wake = { resolve }));
    const slow = bell(async (ctx) => {
      const state = ctx.state("bell", () => ({}));
      await new Promise((resolve) => wake.resolve(resolve));
      state.strokes = 99;
      ctx.every("tick", 1, () => ticks.push("tick"));
    });
    const refused = expect(game.reload(slow)).rejects.toMatchObject({ code: "PLUGIN_TIMEOUT" });
    const resume = await started;
    await game.advance(5000);
    await refused;
    resume();
    await game.advance(10);
    expect([seen, ticks]).toEqual([{ strokes: 1 }, []]);
    expect(game.takeFaults().map(({ message }) => message)).toEqual([
      expect.stringContaining("Nothing was changed"),
    ]);
  });

  test("a snapshot undoes any change to any data", () => {
    const data = fc.anything({
      withMap: true,
      withSet: true,
      withDate: true,
      withTypedArray: true,
      key: fc.stringMatching(/^[a-c]{1,2}$/),
    });
    const scramble = (value) => {
      if (typeof value !== "object" || !value) return;
      if (value instanceof Date) return value.setTime(7);
      if (ArrayBuffer.isView(value)) return value.fill(7);
      for (const child of value instanceof Map || value instanceof Set
        ? [...value.values()]
        : Object.values(value))
        scramble(child);
      if (Array.isArray(value)) value.splice(0, 1, "x", "y");
      else if (value.clear) value.clear();
      else Object.assign(value, { a: 1, z: 2 });
    };
    fc.assert(
      fc.property(fc.clone(data, 2), ([live, copy]) => {
        const restore = snapshot(live);
        scramble(live);
        restore();
        expect(fc.stringify(live)).toEqual(fc.stringify(copy));
      }),
      { seed: 1 },
    );
  });
});

describe("timers", () => {
  test("a reload while a 60 s timer runs: it fires once, on time, with the new code", async () => {
    const fired = [];
    let fuse;
    const version = (name) =>
      bell(
        (ctx) =>
          (fuse = ctx.timer("fuse", (key, data) => fired.push([name, key, data, ctx.now()]))),
      );
    const game = await startGame({ plugins: [version("old")], now: 0 });
    fuse.start("keg", 60_000, { size: 3 });
    await game.advance(45_000);
    await game.reload(version("new"));
    await game.advance(600_000);
    expect(fired).toEqual([["new", "keg", { size: 3 }, 60_000]]);
  });

  test("a repeating timer keeps its beat through good and refused reloads", async () => {
    const fired = [];
    const tolling = (ms, then) =>
      bell((ctx) => {
        ctx.every("toll", ms, () => fired.push(ctx.now()));
        then?.();
      });
    const game = await startGame({ plugins: [tolling(100)], now: 0 });
    await game.advance(130);
    await game.reload("bell");
    await expect(game.reload(tolling(5, fail))).rejects.toThrow("no");
    await game.advance(180);
    await game.reload(tolling(20));
    await game.advance(40);
    expect(fired).toEqual([100, 200, 300, 330, 350]);
  });

  test("a disabled plugin's timers do not fire", async () => {
    let ticks = 0;
    const game = await startGame({
      plugins: [bell((ctx) => ctx.every("toll", 10, () => ticks++))],
    });
    await game.advance(25);
    await game.configure("bell", false);
    await game.advance(1000);
    expect(ticks).toBe(2);
  });
});

describe("kept resources", () => {
  const trace = [];
  const keeping = (key, then) =>
    bell((ctx) => {
      ctx.keep(
        key,
        () => trace.push(`open ${key}`),
        () => trace.push(`close ${key}`),
      );
      then?.();
    });
  beforeEach(() => trace.splice(0));

  test("one stays through reloads, and closes on disable", async () => {
    const game = await startGame({ plugins: [keeping("a")] });
    await game.reload("bell");
    expect(trace).toEqual(["open a"]);
    await game.configure("bell", false);
    expect(trace).toEqual(["open a", "close a"]);
  });

  test("a refused version closes what it opened, and an accepted one what it no longer asks for", async () => {
    const game = await startGame({ plugins: [keeping("a")] });
    await expect(game.reload(keeping("b", fail))).rejects.toThrow("no");
    await game.reload(keeping("c"));
    expect(trace).toEqual(["open a", "open b", "close b", "open c", "close a"]);
  });

  test("calls to a relay during a reload reach the new code, in order", async () => {
    const heard = [];
    let first;
    const version = (name) =>
      bell(async (ctx) => {
        first?.(1);
        await Promise.resolve();
        first?.(2);
        const relay = ctx.relay("input", (n) => heard.push(`${name} ${n}`));
        first ??= relay;
      });
    const game = await startGame({ plugins: [version("old")] });
    first(0);
    await game.reload(version("new"));
    expect(heard).toEqual(["old 0", "new 1", "new 2"]);
  });
});

test("onDisable runs when a plugin is switched off, and not on a reload", async () => {
  let farewells = 0;
  const game = await startGame({ plugins: [bell((ctx) => ctx.onDisable(() => farewells++))] });
  await game.reload("bell");
  expect(farewells).toBe(0);
  await game.configure("bell", false);
  expect(farewells).toBe(1);
});

test("effects are undone newest first, awaited, and one that throws stops no other", async () => {
  const trace = [];
  const game = await startGame({
    plugins: [
      bell((ctx) => {
        ctx.effect(() => trace.push("first"));
        ctx.effect(fail);
        ctx.effect(() =>
          new Promise((resolve) => setImmediate(resolve)).then(() => trace.push("last")),
        );
      }),
    ],
  });
  await game.reload(bell(() => trace.push("new")));
  expect(trace).toEqual(["last", "first", "new"]);
  expect(game.takeFaults()).toMatchObject([{ what: "clean-up" }]);
});

test("if the old code cannot start again either, the rest of the game goes on", async () => {
  let starts = 0;
  let ticks = 0;
  const game = await startGame({
    plugins: [
      bell(() => ++starts > 1 && fail()),
      { name: "clock", init: (ctx) => ctx.every("tick", 10, () => ticks++) },
    ],
  });
  await expect(game.reload("bell")).rejects.toThrow("no");
  await game.advance(10);
  expect(ticks).toBe(1);
  expect(await game.ctl("plugins")).toMatch(/bell +off/);
  await game.reload(bell(() => {}));
  expect(await game.ctl("plugins")).toMatch(/bell +on/);
});
