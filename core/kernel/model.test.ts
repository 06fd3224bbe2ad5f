// Random reloads, refusals, switches and slow hooks, with input in flight, against a simple model.
import fc from "fast-check";
import { definePlugin, defineService } from "runo";
import { startGame } from "runo/testing";

const Base = defineService("base/Base");
const NEEDS = { base: { provides: [Base] }, user: { optional: [Base] }, loner: {} };
const NAMES = Object.keys(NEEDS);
const BEAT_MS = 100;

const hop = async (turns) => {
  for (let turn = 0; turn < turns; turn++) await new Promise(setImmediate);
};

/** What can be seen of the plugins from outside the kernel. */
class World {
  effects = new Set();
  resources = new Set();
  states = {};
  input;

  /** Feeds numbered input from outside, as a portal does. */
  feeder = definePlugin({
    name: "feeder",
    init: (ctx) => void (this.input = ctx.relay("input", (n) => ctx.emit("input", n))),
  });

  version(name, id, { fails, slow = 0 } = {}) {
    const failAt = (stage) => fails === stage && JSON.parse("refused");
    return definePlugin({
      name,
      ...NEEDS[name],
      init: async (ctx) => {
        const state = ctx.state("own", () => ({ inputs: [], beats: 0, version: id }));
        this.states[name] = state;
        state.version = id;
        if (fails) state.inputs.push("spoilt");
        if (name === "base") ctx.provide(Base, {});
        const effect = { name, id };
        this.effects.add(effect);
        ctx.effect(() => hop(slow).then(() => this.effects.delete(effect)));
        const open = () => (this.resources.add(`${name}${id}`), `${name}${id}`);
        ctx.keep(`resource${id}`, open, (resource) => this.resources.delete(resource));
        ctx.every("beat", BEAT_MS, () => state.beats++);
        ctx.on("input", (n) => hop(slow).then(() => state.inputs.push(n)));
        ctx.onSettle(() => hop(slow).then(() => failAt("settle")));
        ctx.onLive(() => failAt("live"));
        await hop(slow);
        failAt("init");
      },
    });
  }
}

const name = fc.constantFrom(...NAMES);
const slow = fc.nat(3);
const step = fc.record({
  change: fc.oneof(
    fc.record({ reload: name, slow, fails: fc.constantFrom(undefined, "init", "settle", "live") }),
    fc.record({ reload: name, slow }),
    fc.record({ toggle: name }),
    fc.record({ beats: fc.integer({ min: 1, max: 3 }) }),
  ),
  /** The turns of the event loop to wait before each input. */
  inputs: fc.array(fc.nat(4), { maxLength: 4 }),
});

async function run(steps) {
  const world = new World();
  const fresh = (each) => ({ on: true, code: world.version(each, 0), id: 0, inputs: [], beats: 0 });
  const model = Object.fromEntries(NAMES.map((each) => [each, fresh(each)]));
  const game = await startGame({
    plugins: [world.feeder, ...NAMES.map((each) => model[each].code)],
  });
  let [sent, versions] = [0, 0];

  async function change({ reload, toggle, beats, ...options }) {
    const own = model[reload ?? toggle];
    if (beats) {
      await game.advance(beats * BEAT_MS);
      for (const each of Object.values(model)) each.beats += each.on ? beats : 0;
    } else if (toggle) {
      own.on = !own.on;
      await game.configure(toggle, own.on && {});
      // A beat that came due while it was off is made up once.
      if (own.on) own.beats = world.states[toggle].beats;
    } else if (own.on) {
      const code = world.version(reload, ++versions, options);
      if (!options.fails) return game.reload(Object.assign(own, { code, id: versions }).code);
      await expect(game.reload(code)).rejects.toThrow("refused");
      await game.reload(own.code);
    }
  }

  for (const { change: asked, inputs } of steps) {
    const first = sent;
    const feed = async () => {
      for (const turns of inputs) await hop(turns).then(() => world.input(sent++));
    };
    await Promise.all([change(asked), feed()]);
    await game.idle();

    const batch = inputs.map((_, at) => first + at);
    for (const [each, own] of Object.entries(model)) {
      const got = world.states[each].inputs.filter((n) => n >= first).sort((a, b) => a - b);
      // One that is being switched gets the input from one side of the switch.
      const side = own.on ? batch.slice(batch.length - got.length) : batch.slice(0, got.length);
      own.inputs.push(...(each === asked.toggle ? side : own.on ? batch : []));
      const { inputs: all, beats, version } = world.states[each];
      expect([each, all.toSorted((a, b) => a - b), beats, version]).toEqual([
        each,
        own.inputs,
        own.beats,
        own.id,
      ]);
    }
    const running = NAMES.filter((each) => model[each].on).map((each) => each + model[each].id);
    expect([...world.effects].map((each) => each.name + each.id).sort()).toEqual(
      running.toSorted(),
    );
    expect([...world.resources].sort()).toEqual(running.toSorted());
  }
  await game.stop();
  expect([world.effects.size, world.resources.size]).toEqual([0, 0]);
}

test("no input is lost or run twice, no effect leaks, and state matches the model", async () => {
  const steps = fc.array(step, { minLength: 10, maxLength: 25 });
  await fc.assert(fc.asyncProperty(steps, run), { seed: 1, numRuns: 30 });
});
