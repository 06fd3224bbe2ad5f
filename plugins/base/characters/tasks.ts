import { inject, singleton, PluginContext, type Context } from "runo";
import { Storage } from "runo/storage";
import type { PlayerTask } from "./api.ts";
import { Parts } from "./parts.ts";
import { rosterOf, type CharacterRecord } from "./roster.ts";
import { PlayerRouter } from "./routing.ts";

/** Plugins' work on players who may be offline, or in another process. */
@singleton()
export class PlayerTasks {
  readonly #roster;

  constructor(
    @inject(PluginContext) ctx: Context,
    @inject(PlayerRouter) private readonly router: PlayerRouter,
    @inject(Parts) private readonly parts: Parts,
    @inject(Storage) private readonly storage: Storage,
  ) {
    this.#roster = rosterOf(ctx);
  }

  add<Args, Result>(owner: Context, name: string, task: PlayerTask<Args, Result>) {
    const key = `${owner.name}/${name}`;
    this.router.handlers.add(owner, key, async (find, given) => {
      const args = given as Args;
      await task.check?.(find(), args);
      const player = find();
      const result =
        this.#roster.players.get(player.id) === player
          ? task.run(player, args, true)
          : this.#whileListed(player, () => task.run(player, args, false));
      // Whoever asked may be in another process, where nothing else would wait for the commit.
      await this.storage.flush();
      return result;
    });
    return (player: string, args: Args) => this.router.call(key, player, args) as Promise<Result>;
  }

  /** Parts and items change only for someone who is in the game, so for this moment they are. */
  #whileListed<T>(player: CharacterRecord, run: () => T): T {
    const lists = [this.#roster.players, this.#roster.everyone];
    this.parts.check(player);
    for (const list of lists) list.set(player.id, player);
    try {
      return run();
    } finally {
      for (const list of lists) list.delete(player.id);
    }
  }
}
