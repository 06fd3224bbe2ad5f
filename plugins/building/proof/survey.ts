import type { Expectation, Goal, Way, ZoneWays } from "runo/world";

/** All that plugins have said of one zone. */
export class Survey implements ZoneWays {
  readonly ways: Way[] = [];
  readonly assumed: Goal[] = [];
  readonly excused: Goal[] = [];
  readonly restrictions: { goal: Goal; by: Goal | string }[] = [];
  readonly expectations: Expectation[] = [];
  readonly merges: ((room: string) => string | undefined)[] = [];
  /** The plugins that need no guessing. */
  readonly told = new Set<string>();

  constructor(readonly zone: string) {}

  add(way: Way): void {
    this.ways.push(way);
  }

  assume(goal: Goal): void {
    this.assumed.push(goal);
  }

  restrict(goal: Goal, by: Goal | string): void {
    this.restrictions.push({ goal, by });
  }

  excuse(goal: Goal): void {
    this.excused.push(goal);
  }

  expect(expectation: Expectation): void {
    this.expectations.push(expectation);
  }

  merge(standIn: (room: string) => string | undefined): void {
    this.merges.push(standIn);
  }

  toldAll(plugin: string): void {
    this.told.add(plugin);
  }
}
