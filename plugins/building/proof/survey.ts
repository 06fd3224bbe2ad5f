import type { Expectation, Goal, Way, ZoneWays } from "runo/world";

/** All that plugins have said of one zone. */
export class Survey implements ZoneWays {
  readonly ways: Way[] = [];
  readonly assumed: Goal[] = [];
  readonly excused: Goal[] = [];
  readonly restrictions: { goal: Goal; by: Goal | string }[] = [];
  readonly expectations: Expectation[] = [];
  readonly merges: ((room: string) => string | undefined)[] = [];
  readonly demands: { goal: Goal; of: Goal; amount: number; because: string; except?: string }[] =
    [];
  /** Where the walk of a draft starts. */
  draftStart: Goal | undefined;
  /** The plugins that need no guessing. */
  readonly told = new Set<string>();

  constructor(readonly zone: string) {}

  add(way: Way): void {
    this.ways.push(way);
  }

  assume(goal: Goal): void {
    this.assumed.push(goal);
  }

  atLeast(amount: number, of: Goal, options: { because: string; except?: string }): Goal {
    const goal = { amount: `${this.zone}:${this.demands.length}` };
    this.demands.push({ goal, of, amount, ...options });
    return goal;
  }

  draft(start: Goal): void {
    this.draftStart = start;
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
