import { AsyncLocalStorage, createHook } from "node:async_hooks";
import { sep } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { framesOf, shortPath } from "../kernel/errors.ts";

const HANDLES: Record<string, string> = {
  Timeout: "a timer",
  TCPSERVERWRAP: "a listening socket",
  PIPESERVERWRAP: "a listening socket",
  TCPWRAP: "a socket",
  UDPWRAP: "a UDP socket",
  FSEVENTWRAP: "a file watcher",
};
/** Handles close over a few turns of the event loop. */
const TURNS_TO_CLOSE = 200;

const owner = new AsyncLocalStorage<LeakWatch>();
const listenerCounts = () =>
  new Map(
    process.eventNames().map((name) => [name, process.listeners(name as NodeJS.Signals).length]),
  );

/** Notes what a game's code opens behind the back of its context. */
export class LeakWatch {
  readonly #opened = new Map<number, string>();
  readonly #listeners = listenerCounts();
  readonly #hook = createHook({
    init: (id, type) => {
      const what = HANDLES[type];
      if (!what || owner.getStore() !== this) return;
      const error = new Error();
      const place = framesOf(error).find(({ file }) => !file.endsWith(`${sep}leaks.ts`));
      // A timer of Node's or of a library's is its own housekeeping; a handle is a leak whoever opened it.
      const caller = /node:timers[^\n]*\n([^\n]*)/.exec(error.stack ?? "")?.[1] ?? "node:";
      if (type === "Timeout" && (!place || /node:|node_modules|core.kernel/.test(caller))) return;
      this.#opened.set(id, place ? `${what} from ${shortPath(place.file)}:${place.line}` : what);
    },
    destroy: (id) => void this.#opened.delete(id),
  }).enable();

  /** Runs the game's code. What it opens, now or in its callbacks, is watched. */
  inside<T>(run: () => T): T {
    return owner.run(this, run);
  }

  /** What is still open. Call it once, after the game has stopped. */
  async finish(): Promise<string[]> {
    for (let turn = 0; turn < TURNS_TO_CLOSE && this.#opened.size > 0; turn++) await nextTurn();
    this.#hook.disable();
    const added = [...listenerCounts()].filter(
      ([name, count]) => count > (this.#listeners.get(name) ?? 0),
    );
    return [
      ...this.#opened.values(),
      ...added.map(([name]) => `a listener of the process's "${String(name)}"`),
    ];
  }
}
