/** `after` must be at least `gap` further along than `before`. A negative gap bounds a distance. */
export type Rule = readonly [before: number, after: number, gap: number];

/** Places numbered things along one axis, by pushing them forward until every rule holds. */
export class AxisSolver {
  readonly #places: number[];
  readonly #rules: Rule[][];

  constructor(size: number, copyOf?: AxisSolver) {
    this.#places = copyOf ? [...copyOf.#places] : Array<number>(size).fill(0);
    this.#rules = this.#places.map((_, at) => (copyOf ? [...(copyOf.#rules[at] ?? [])] : []));
  }

  copy(): AxisSolver {
    return new AxisSolver(this.#places.length, this);
  }

  at(thing: number): number {
    return this.#places[thing] ?? 0;
  }

  /** Adds a rule, unless it contradicts those that are there. */
  add(rule: Rule): boolean {
    const [origin] = rule;
    const was = new Map<number, number>();
    const pending = [rule];
    for (const [before, after, gap] of pending) {
      const least = this.at(before) + gap;
      if (this.at(after) >= least) continue;
      // A push that comes back round to its origin would go on for ever.
      if (after === origin) {
        for (const [thing, place] of was) this.#places[thing] = place;
        return false;
      }
      if (!was.has(after)) was.set(after, this.at(after));
      this.#places[after] = least;
      pending.push(...(this.#rules[after] ?? []));
    }
    this.#rules[origin]?.push(rule);
    return true;
  }
}
