/** The source of time. Tests supply one that they drive. */
export interface Clock {
  now(): number;
  /** Calls `run` at the given time. The result cancels it. */
  at(time: number, run: () => void): () => void;
}

/** Node fires a longer timeout at once. */
const LONGEST_WAIT = 2 ** 31 - 1;

export const systemClock: Clock = {
  now: () => Date.now(),
  at(time, run) {
    let timer: NodeJS.Timeout;
    const wait = () => {
      const left = time - Date.now();
      timer =
        left > LONGEST_WAIT ? setTimeout(wait, LONGEST_WAIT) : setTimeout(run, Math.max(left, 0));
    };
    wait();
    return () => clearTimeout(timer);
  },
};
