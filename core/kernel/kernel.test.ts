import {
  defineEvent,
  definePlugin,
  defineService,
  defineVeto,
  inject,
  injectable,
  PluginContext,
} from "runo";
import { startGame } from "runo/testing";

const Tide = defineService("tide/Tide");
const tide = (level = 1, name = "tide") =>
  definePlugin({ name, provides: [Tide], init: (ctx) => ctx.provide(Tide, { level }) });

describe("order", () => {
  const traced = (trace, name, more = {}) =>
    definePlugin({
      name,
      ...more,
      async init(ctx) {
        await Promise.resolve();
        trace.push(`+${name}`);
        ctx.effect(() => trace.push(`-${name}`));
        for (const token of more.provides ?? []) ctx.provide(token, {});
      },
    });

  test.each(["requires", "optional"])(
    "a plugin starts after what it %s, and restarts with it",
    async (need) => {
      const trace = [];
      const game = await startGame({
        plugins: [
          traced(trace, "boat", { [need]: [Tide] }),
          traced(trace, "gull"),
          traced(trace, "tide", { provides: [Tide] }),
        ],
      });
      expect(trace.splice(0)).toEqual(["+tide", "+boat", "+gull"]);
      await game.reload("tide");
      expect(trace).toEqual(["-boat", "-tide", "+tide", "+boat"]);
    },
  );

  test("an optional service may come and go", async () => {
    const seen = [];
    const boat = definePlugin({
      name: "boat",
      optional: [Tide],
      init: (ctx) => seen.push(ctx.maybe(Tide)?.level),
    });
    const game = await startGame({ plugins: [boat, tide(3)] });
    await game.configure("tide", false);
    await game.configure("tide", {});
    expect(seen).toEqual([3, undefined, 3]);
  });

  test("any plugin can stand in for the usual provider", async () => {
    const boat = definePlugin({
      name: "boat",
      requires: [Tide],
      init: (ctx) => ctx.log.info(`level ${ctx.use(Tide).level}`),
    });
    const game = await startGame({ plugins: [boat, tide(9, "flood")] });
    expect(game.log).toContainEqual(expect.objectContaining({ plugin: "boat", msg: "level 9" }));
  });

  test("a provider that others need cannot be switched off", async () => {
    const game = await startGame({
      plugins: [definePlugin({ name: "boat", requires: [Tide] }), tide()],
    });
    await expect(game.configure("tide", false)).rejects.toThrow(
      /plugin "boat" needs Tide, which no enabled plugin provides\. Enable "tide".*\[SERVICE_MISSING\]/,
    );
    expect(game.use(Tide).level).toBe(1);
  });

  const Moon = defineService("moon/Moon");
  test.each([
    [
      "PLUGIN_CYCLE",
      "tide -> moon -> tide",
      [
        { ...tide(), requires: [Moon] },
        { name: "moon", requires: [Tide], provides: [Moon] },
      ],
    ],
    ["SERVICE_CONFLICT", '"tide" and "flood" both provide Tide', [tide(), tide(2, "flood")]],
    [
      "SERVICE_NOT_PROVIDED",
      "declares Tide but did not provide it",
      [{ name: "tide", provides: [Tide] }],
    ],
    [
      "SERVICE_UNDECLARED",
      "uses Tide without declaring it",
      [tide(), { name: "boat", init: (ctx) => ctx.use(Tide) }],
    ],
    ["PLUGIN_INVALID", 'Did you mean "requires"?', [{ name: "boat", require: [Tide] }]],
  ])("%s says what is wrong", async (code, words, plugins) => {
    await expect(startGame({ plugins })).rejects.toMatchObject({
      code,
      message: expect.stringContaining(words),
    });
  });
});

describe("pluginInitialized", () => {
  const Ping = defineEvent("test/ping");

  test("it fires once for every other plugin, and what it registers goes with either", async () => {
    const heard = [];
    const watcher = definePlugin({
      name: "watcher",
      pluginInitialized: (name, ctx) => name !== "testing" && ctx.on(Ping, () => heard.push(name)),
    });
    const game = await startGame({ plugins: [{ name: "early" }, watcher, { name: "late" }] });
    const ping = () => {
      game.ctx.emit(Ping);
      return heard.splice(0).sort();
    };

    expect(ping()).toEqual(["early", "late"]);
    await game.reload("late");
    await game.reload("watcher");
    expect(ping()).toEqual(["early", "late"]);
    await game.configure("early", false);
    expect(ping()).toEqual(["late"]);
    await game.configure("watcher", false);
    expect(ping()).toEqual([]);
  });

  test("it shares the plugin's state, and may use the other's services", async () => {
    let seen;
    const watcher = definePlugin({
      name: "watcher",
      init: (ctx) => (seen = ctx.state("seen", () => ({ level: 0 }))),
      pluginInitialized(name, ctx) {
        if (name === "tide") ctx.state("seen", () => ({ level: -1 })).level = ctx.use(Tide).level;
      },
    });
    await startGame({ plugins: [watcher, tide(7)] });
    expect(seen).toEqual({ level: 7 });
  });
});

describe("services", () => {
  test("a class takes its services by token", async () => {
    const Boat = defineService("boat/Boat");
    @injectable()
    class Ferry {
      constructor(@inject(Tide) tide, @inject(PluginContext) ctx) {
        this.report = `${ctx.name} at ${tide.level}`;
      }
    }
    const boat = definePlugin({
      name: "boat",
      requires: [Tide],
      provides: [Boat],
      init: (ctx) => ctx.provide(Boat, Ferry),
    });
    const game = await startGame({ plugins: [boat, tide(2)] });
    expect(game.use(Boat).report).toBe("boat at 2");
    await game.reload(tide(5));
    expect(game.use(Boat).report).toBe("boat at 5");
  });

  test("a factory is called once for each user", async () => {
    const provider = definePlugin({
      name: "tide",
      provides: [Tide],
      init: (ctx) => ctx.provide(Tide, (user) => ({ user: user.name })),
    });
    const game = await startGame({ plugins: [provider] });
    expect(game.use(Tide)).toEqual({ user: "testing" });
    expect(game.use(Tide)).toBe(game.use(Tide));
  });
});

describe("events", () => {
  const Ping = defineEvent("test/ping");
  const MaySail = defineVeto("test/may-sail");

  test("listeners keep their order through a reload", async () => {
    const heard = [];
    const game = await startGame({
      plugins: ["a", "b", "c"].map((name) => ({
        name,
        init: (ctx) => ctx.on(Ping, () => heard.push(name)),
      })),
    });
    await game.reload("a");
    game.ctx.emit(Ping);
    expect(heard).toEqual(["a", "b", "c"]);
  });

  test("the first reason given is the veto's answer", async () => {
    const answers = [
      (wind) => (wind > 9 ? "storm" : undefined),
      (wind) => (wind > 5 ? "gale" : undefined),
    ];
    const game = await startGame({
      plugins: answers.map((answer, at) => ({
        name: `p${at}`,
        init: (ctx) => ctx.veto(MaySail, answer),
      })),
    });
    expect([1, 6, 10].map((wind) => game.ctx.ask(MaySail, wind))).toEqual([
      undefined,
      "gale",
      "storm",
    ]);
  });

  const boom = () => {
    throw new Error("boom");
  };
  test.each([
    ["a listener that throws", (ctx) => ctx.on(Ping, boom), 'listener of "test/ping"'],
    [
      "a listener that rejects",
      (ctx) => ctx.on(Ping, async () => boom()),
      'listener of "test/ping"',
    ],
    ["a timer that throws", (ctx) => ctx.every("tick", 10, boom), 'timer "tick"'],
    ["a timer that rejects", (ctx) => ctx.every("tick", 10, async () => boom()), 'timer "tick"'],
  ])("%s is logged against its plugin, and the others go on", async (_, init, what) => {
    let heard = 0;
    const game = await startGame({
      plugins: [
        { name: "faulty", init },
        { name: "sound", init: (ctx) => ctx.on(Ping, () => heard++) },
      ],
    });
    game.ctx.emit(Ping);
    await game.advance(10);

    const [fault, ...more] = game.takeFaults();
    expect([fault, more, heard]).toEqual([
      expect.objectContaining({ plugin: "faulty", what, message: "boom" }),
      [],
      1,
    ]);
    expect(game.log).toContainEqual(
      expect.objectContaining({
        ref: fault.ref,
        msg: expect.stringMatching(/kernel\.test\.ts:\d+: .* failed: boom/),
      }),
    );
  });
});
