/** Randomness for play, which tests seed. Secrets come from `node:crypto` instead. */
export interface Random {
  /** From 0 up to, but not including, 1. */
  next(): number;
  /** A whole number from `min` to `max`, both included. */
  int(min: number, max: number): number;
  /** True with the given probability. */
  chance(probability: number): boolean;
  pick<T>(choices: readonly T[]): T | undefined;
}

/** A repeatable sequence for a seed, or an unrepeatable one without. Setting `dice.seed` starts another. */
export function createRandom(seed?: number, dice = { seed }): Random {
  const next = () =>
    dice.seed === undefined ? Math.random() : hash((dice.seed = (dice.seed + 0x9e3779b9) | 0));
  const int = (min: number, max: number) => min + Math.floor(next() * (max - min + 1));
  return {
    next,
    int,
    chance: (probability) => next() < probability,
    pick: (choices) => choices[int(0, choices.length - 1)],
  };
}

/** Turns a counter that is stepped by the golden ratio into a fraction. */
function hash(counter: number): number {
  let bits = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}
