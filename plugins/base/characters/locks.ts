import { inject, PluginContext, singleton, type Context } from "runo";

/** Keeps a player's login and the changes made to them while they are away from overlapping. */
@singleton()
export class PlayerLocks {
  /** By player, the end of the last work that is under way or waiting. */
  readonly #last: Map<string, Promise<unknown>>;

  constructor(@inject(PluginContext) ctx: Context) {
    this.#last = ctx.keep("locks", () => new Map<string, Promise<unknown>>());
  }

  /** Runs `work` after all earlier work on this player, or at once if there is none. */
  hold<T>(id: string, work: () => Promise<T>): Promise<T> {
    const result = this.#last.get(id)?.then(work) ?? work();
    const release = () => this.#last.get(id) === ended && this.#last.delete(id);
    const ended: Promise<unknown> = result.then(release, release);
    this.#last.set(id, ended);
    return result;
  }
}
