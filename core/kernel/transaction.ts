import { snapshot } from "./snapshot.ts";

type Step = () => unknown;

/** A record of how to take back changes: those of `ctx.transaction`, or those of a reload. */
export class Transaction {
  /** In the order of the changes. */
  readonly undo: Step[] = [];
  /** Run before the commit. One that throws turns it into a rollback. */
  readonly checks: Step[] = [];
  /** Run after the commit. */
  readonly deferred: Step[] = [];
  /** The transaction that this one is part of. */
  readonly outer: Transaction | undefined;
  readonly #recorded = new Set<object>();

  constructor(outer?: Transaction) {
    this.outer = outer;
  }

  /** Notes all that can be reached from `data`, except what was noted before. */
  record(data: unknown): void {
    this.undo.push(snapshot(data, this.#recorded));
  }
}

/** The transactions that are open. */
export class Transactions {
  /** The innermost `ctx.transaction` on the stack. */
  open: Transaction | undefined;
  /** Set while a reload starts new code. */
  reload: Transaction | undefined;

  /** Runs `change`, and takes back what it did if it throws. Once it commits, `parent` can still do that. */
  run<T>(change: () => T, parent: Transaction | undefined): T {
    const outer = this.open;
    const transaction = (this.open = new Transaction(outer));
    let result: T;
    try {
      result = change();
      for (const check of transaction.checks) check();
    } catch (error) {
      this.rollBackTo(outer);
      throw error;
    }
    this.open = outer;
    for (const step of transaction.undo) parent?.undo.push(step);
    for (const step of transaction.deferred) {
      if (outer) outer.deferred.push(step);
      else step();
    }
    return result;
  }

  /** Takes back every open transaction inside `outer`. Taking back is itself not recorded. */
  rollBackTo(outer: Transaction | undefined): void {
    const { open, reload } = this;
    this.open = this.reload = undefined;
    for (let each = open; each && each !== outer; each = each.outer)
      for (const step of each.undo.reverse()) step();
    [this.open, this.reload] = [outer, reload];
  }
}
