import { performance } from "node:perf_hooks";
import { Blocked, definePlugin, defineEvent } from "runo";
import { startGame } from "runo/testing";
import { watched } from "./deadline.ts";
import { stopwatch } from "./stopwatch.ts";

/** Drives the machine's clock, and ticks as the watchdog's thread would. */
function driven() {
  const clock = { time: performance.now(), readings: 0 };
  performance.now = () => (clock.readings++, clock.time);
  return Object.assign(clock, {
    tick: (ms, ticks = ms / 2) => ((clock.time += ms), (watched.ticks[0] += ticks)),
  });
}

afterEach(() => {
  delete performance.now;
  watched.ticks[0] = 0;
});

test("the clock is read each time while nothing ticks, and once a tick otherwise", () => {
  const clock = driven();
  const start = stopwatch();
  const since = () => Math.round(stopwatch() - start);
  const twice = () => [since(), (clock.time++, since())];
  expect([twice(), clock.readings]).toEqual([[0, 1], 3]);
  clock.tick(2);
  expect([twice(), clock.readings]).toEqual([[3, 3], 4]);
  clock.tick(2);
  expect(twice()).toEqual([6, 6]);
  watched.ticks[0] = 0;
  expect(twice()).toEqual([7, 8]);
});

test.each([
  ["a slow call is still charged to its own plugin", 15, [["slow", 30]]],
  ["a tick that comes late is charged to nobody", 1, []],
])("in a busy game, %s", async (_, ticks, expected) => {
  const [Rang, Echoed] = [defineEvent("bell/rang"), defineEvent("bell/echoed")];
  const plugin = (name, init) => definePlugin({ name, init });
  const game = await startGame({
    plugins: [
      plugin("slow", (ctx) => void ctx.on(Rang, () => (clock.tick(30, ticks), ctx.emit(Echoed)))),
      plugin("quick", (ctx) => [Rang, Echoed].forEach((event) => ctx.on(event, () => {}))),
    ],
  });
  const blocked = [];
  game.ctx.on(Blocked, ({ plugin, ms }) => blocked.push([plugin, Math.round(ms)]));
  const clock = driven();
  clock.tick(2);
  game.ctx.emit(Rang);
  expect(blocked).toEqual(expected);
});
