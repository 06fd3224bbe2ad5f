import type * as Inspector from "node:inspector/promises";
import type * as Timers from "node:timers/promises";

/** What to do with paused code: let it go on, let its innermost function return, or end it. */
export type Verdict = "leave" | "step" | "stop";

interface Settings {
  limit: number;
  beats: Int32Array;
  granted: Int32Array;
  awaited: Int32Array;
  readings: Int32Array;
  ticks: Int32Array;
  /** An expression that gives the game's side of the watchdog. */
  game: string;
}

/** The watchdog's thread. It runs from its own source text, so it can use nothing else in this file. */
export async function watchFromThread(
  load: (id: string) => unknown,
  { limit, beats, granted, awaited, readings, ticks, game }: Settings,
): Promise<never> {
  const { Session } = load("node:inspector/promises") as typeof Inspector;
  const { setTimeout: sleep } = load("node:timers/promises") as typeof Timers;
  const pulse = limit / 8;
  const beat = () => Atomics.load(beats, 0);

  const TICK_MS = 2;
  /** With fewer readings of the stopwatch a millisecond, ticking would cost more than it saves. */
  const BUSY = 100;
  let tick = 0;

  /** Lets a pulse go by, and ticks through it if the game was busy in the last. */
  async function wait(): Promise<void> {
    if (Atomics.exchange(readings, 0, 0) < BUSY * pulse) return sleep(pulse);
    for (let waited = 0; waited < pulse; waited += TICK_MS) {
      tick = (tick % 2 ** 30) + 1;
      Atomics.wait(ticks, 0, Atomics.store(ticks, 0, tick), TICK_MS);
    }
    Atomics.store(ticks, 0, 0);
  }

  /** Deals with one stall, until the game beats again or its code has been stopped. */
  async function intervene(last: number, since: number): Promise<void> {
    const session = new Session();
    const state = { isPaused: false };
    session.connectToMainThread();
    session.on("Debugger.paused", () => (state.isPaused = true));
    const ask = async (call: string): Promise<unknown> =>
      (
        await session.post("Runtime.evaluate", {
          expression: `${game}.${call}`,
          returnByValue: true,
        })
      ).result.value;
    const paused = async (ms: number) => {
      for (const end = performance.now() + ms; !state.isPaused && beat() === last; await sleep(1))
        if (performance.now() > end) break;
      return state.isPaused;
    };
    const go = async (how: "Debugger.resume" | "Debugger.stepOut", terminateOnResume = false) => {
      state.isPaused = false;
      await session.post(how, { terminateOnResume });
    };

    try {
      const asked = performance.now();
      const isDebugged = await ask("inspectorUrl()");
      // No answer comes during one long call into the system, which is slow but no loop.
      if (performance.now() - asked > pulse * 2) await sleep(pulse * 4);
      if (beat() !== last) return;
      await session.post("Debugger.enable");
      // The stall may be someone's time at a breakpoint, so a whole `limit` must pass with no pause.
      if (isDebugged && (await paused(limit))) return;
      for (let steps = 0; beat() === last;) {
        if (!state.isPaused) await session.post("Debugger.pause");
        if (!(await paused(Infinity))) return;
        const verdict = await ask(`judge(${performance.now() - since}, ${steps < 40})`);
        if (verdict === "step") {
          await go("Debugger.stepOut");
          steps += (await paused(pulse / 2)) ? 1 : 20;
          continue;
        }
        await go("Debugger.resume", verdict === "stop");
        if (verdict === "stop") return;
        await sleep(pulse);
      }
    } finally {
      session.disconnect();
    }
  }

  // The stall is counted in pulses, so that a machine which was asleep has lost just one.
  for (let [last, stalled] = [beat(), 0]; ;) {
    await wait();
    stalled = beat() === last ? stalled + pulse : 0;
    last = beat();
    // Code that `cutOff` will stop by itself is only asked where it is.
    const allowed = Atomics.load(granted, 0) * 0.7 || Math.max(limit, Atomics.load(awaited, 0));
    if (stalled < allowed) continue;
    // The thread has nothing else to keep it alive while it waits for the inspector.
    const alive = setInterval(() => {}, limit);
    await intervene(last, performance.now() - stalled).catch(() => {});
    clearInterval(alive);
    stalled = 0;
  }
}
