import { setImmediate as nextTurn } from "node:timers/promises";

/** Everything from outside enters through the gate, which is shut while plugins are swapped. */
export class Gate {
  #open = true;
  readonly #held: (() => void)[] = [];
  /** Unfinished async handlers, and when each began. */
  readonly #busy = new Map<Promise<unknown>, number>();
  #batches = 0;

  pass(run: () => void): void {
    if (this.#open) run();
    else this.#held.push(run);
  }

  /** Passes `run` at the end of this turn of the event loop. */
  soon(run: () => void): void {
    this.#batches++;
    setImmediate(() => {
      this.#batches--;
      this.pass(run);
    });
  }

  /** Notes work that a reload should let finish. `work` must not reject. */
  track(work: Promise<unknown>): void {
    this.#busy.set(work, performance.now());
    void work.then(() => this.#busy.delete(work));
  }

  shut(): void {
    this.#open = false;
  }

  open(): void {
    this.#open = true;
    for (const run of this.#held.splice(0)) run();
  }

  /** Waits for the async handlers now running, each until it is `patience` ms old. */
  async drain(patience: number): Promise<void> {
    for (const [work, began] of [...this.#busy]) {
      const left = began + patience - performance.now();
      if (left <= 0) continue;
      let timer;
      await Promise.race([work, new Promise((resolve) => (timer = setTimeout(resolve, left)))]);
      clearTimeout(timer);
    }
  }

  /** Waits until nothing is running or about to run. */
  async idle(patience: number): Promise<void> {
    const young = () => [...this.#busy.values()].some((at) => at + patience > performance.now());
    do {
      await this.drain(patience);
      await nextTurn();
    } while (this.#batches > 0 || young());
  }
}
