import { setImmediate as nextTurn } from "node:timers/promises";

/** Everything from outside enters through the gate, which is shut while plugins are swapped. */
export class Gate {
  #locks = 0;
  #releasing = false;
  readonly #held: (() => void)[] = [];
  /** Unfinished async handlers, and when each began. */
  readonly #busy = new Map<Promise<unknown>, number>();
  #batches = 0;

  get isOpen(): boolean {
    return this.#locks === 0 && (this.#releasing || this.#held.length === 0);
  }

  pass(run: () => void): void {
    if (this.isOpen) run();
    else this.#held.push(run);
  }

  /** Passes `run` at the end of this turn of the event loop. */
  soon(run: () => void): void {
    this.#batches++;
    setImmediate(() => {
      this.#batches--;
      // Code that is stopped for looping must not take Node's queue of immediates with it.
      process.nextTick(() => this.pass(run));
    });
  }

  /** Notes work that a reload should let finish. `work` must not reject. */
  track(work: Promise<unknown>): void {
    this.#busy.set(work, performance.now());
    void work.then(() => this.#busy.delete(work));
  }

  /** Holds everything back until the result is called. It is then let through in the order that it came. */
  shut(): () => void {
    let shut = true;
    this.#locks++;
    return () => {
      if (shut) this.#locks--;
      shut = this.#releasing = false;
      process.nextTick(() => {
        this.#releasing = true;
        while (this.#locks === 0 && this.#held.length > 0) this.#held.shift()?.();
        this.#releasing = false;
      });
    };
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
