import { AsyncLocalStorage, createHook } from "node:async_hooks";
import { sep } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { framesOf, shortPath } from "../kernel/errors.ts";

const HANDLES: Record<string, string> = {
  TCPSERVERWRAP: "a listening socket",
  PIPESERVERWRAP: "a listening socket",
  TCPWRAP: "a socket",
  UDPWRAP: "a UDP socket",
  FSEVENTWRAP: "a file watcher",
};
/** Handles close over a few turns of the event loop. */
const TURNS_TO_CLOSE = 200;
const TIMERS_PER_SWEEP = 1000;

const owner = new AsyncLocalStorage<LeakWatch>();
const watching = new Set<LeakWatch>();
const listenerCounts = () =>
  new Map(
    process.eventNames().map((name) => [name, process.listeners(name as NodeJS.Signals).length]),
  );

/** Node marks a timer that has run out or was cleared. */
const isOver = (timer: object) => "_destroyed" in timer && timer._destroyed === true;

const placeOf = (origin: Error) =>
  framesOf(origin).find(({ file }) => !file.endsWith(`${sep}leaks.ts`));

function describe(what: string, origin: Error): string {
  const place = placeOf(origin);
  return place ? `${what} from ${shortPath(place.file)}:${place.line}` : what;
}

/** A timer of Node's or of a library's is its own housekeeping; a handle is a leak whoever opened it. */
function isPluginTimer(origin: Error): boolean {
  const caller = /node:timers[^\n]*\n([^\n]*)/.exec(origin.stack ?? "")?.[1] ?? "node:";
  return placeOf(origin) !== undefined && !/node:|node_modules|core.kernel/.test(caller);
}

/**
 * Notes what a game's code opens behind the back of its context. Reading a stack is slow, so each
 * origin is kept as an Error, and read only if the thing is still open at the end.
 */
export class LeakWatch {
  readonly #timers = new Map<object, Error>();
  readonly #handles = new Map<number, { what: string; origin: Error }>();
  readonly #listeners = listenerCounts();
  /** A destroy hook slows every promise, so it is off until there is a handle to watch. */
  readonly #closings = createHook({ destroy: (id) => void this.#handles.delete(id) });
  readonly #openings = createHook({
    init: (id, type, _trigger, resource) => {
      const what = HANDLES[type];
      if ((!what && type !== "Timeout") || owner.getStore() !== this) return;
      if (what) {
        this.#handles.set(id, { what, origin: new Error() });
        this.#closings.enable();
        return;
      }
      if (this.#timers.size % TIMERS_PER_SWEEP === 0) this.#forgetTimers(isOver);
      this.#timers.set(resource, new Error());
    },
  }).enable();

  /** Runs the game's code. What it opens, now or in its callbacks, is watched. */
  inside<T>(run: () => T): T {
    watching.add(this);
    return owner.run(this, run);
  }

  /** What is still open. Call it once, after the game has stopped. */
  async finish(): Promise<string[]> {
    for (let turn = 0; ; turn++) {
      this.#forgetTimers((timer, origin) => isOver(timer) || !isPluginTimer(origin));
      if (turn === TURNS_TO_CLOSE || this.#timers.size + this.#handles.size === 0) break;
      await nextTurn();
    }
    this.#openings.disable();
    this.#closings.disable();
    // Each test file has its own storage, and all that are left on would slow every later promise.
    watching.delete(this);
    if (watching.size === 0) owner.disable();
    const added = [...listenerCounts()].filter(
      ([name, count]) => count > (this.#listeners.get(name) ?? 0),
    );
    return [
      ...[...this.#timers.values()].map((origin) => describe("a timer", origin)),
      ...[...this.#handles.values()].map(({ what, origin }) => describe(what, origin)),
      ...added.map(([name]) => `a listener of the process's "${String(name)}"`),
    ];
  }

  #forgetTimers(isHarmless: (timer: object, origin: Error) => boolean): void {
    for (const [timer, origin] of this.#timers)
      if (isHarmless(timer, origin)) this.#timers.delete(timer);
  }
}
