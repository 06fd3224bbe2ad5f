import { defineEvent, inject, PluginContext, singleton, type Context } from "runo";
import { playerId, PlayerRenaming } from "runo/characters";
import { Storage, type Collection } from "runo/storage";

interface NameChange {
  /** The old id. */
  from: string;
  /** The new name. */
  to: string;
  /** Its time, made later than that of every change before it. */
  at: number;
}

/** A player has been renamed, and every process's list has that. */
export const NameChanged = defineEvent<NameChange>("channels/name-changed");

/** Every renaming so far, so that the names in the list of someone who was offline can catch up. */
@singleton()
export class NameChanges {
  readonly #all: NameChange[] = [];
  readonly #stored: Collection<NameChange>;

  constructor(@inject(PluginContext) ctx: Context, @inject(Storage) storage: Storage) {
    this.#stored = storage.collection("name-changes");
    ctx.on(NameChanged, (change) => this.#all.push(change));
    ctx.on(PlayerRenaming, ({ from, to, prepare }) =>
      prepare(() => () => {
        const change = { from: from.id, to: to.name, at: Math.max(ctx.now(), this.latest + 1) };
        this.#stored.put(`${change.at} ${from.id}`, change);
        ctx.broadcast(NameChanged, change);
      }),
    );
  }

  get latest(): number {
    return this.#all.at(-1)?.at ?? 0;
  }

  async load(): Promise<void> {
    this.#all.push(...(await this.#stored.list()).map(({ value }) => value));
    this.#all.sort((a, b) => a.at - b.at);
  }

  /** What the player is called now who had this name when `latest` was `asOf`. */
  follow(name: string, asOf: number): string {
    return this.#all.reduce(
      (now, { from, to, at }) => (at > asOf && from === playerId(now) ? to : now),
      name,
    );
  }
}
