import { inject, plain, PluginContext, RunoError, singleton, type Context, type Text } from "runo";
import { Views } from "runo/sessions";
import { Storage } from "runo/storage";
import { playerId, PlayerDeleted, PlayerDeleting, PlayerRenamed, PlayerRenaming } from "./api.ts";
import { SignedOut, type Preparation } from "./api.ts";
import { Logins } from "./logins.ts";
import { rosterOf, type CharacterRecord } from "./roster.ts";
import { PlayerRouter, type Find } from "./routing.ts";
import { CharacterStore } from "./store.ts";
import { characterViews } from "./views.ts";

const RENAME = "characters/rename";
const DELETE = "characters/delete";

/** Renames and deletes players. What other plugins store about them changes in the same commit. */
@singleton()
export class Identities {
  readonly #views;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(PlayerRouter) private readonly router: PlayerRouter,
    @inject(CharacterStore) private readonly store: CharacterStore,
    @inject(Logins) private readonly logins: Logins,
    @inject(Storage) private readonly storage: Storage,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(characterViews);
    router.handlers.add(ctx, RENAME, (find, name) => this.#rename(find, String(name)));
    router.handlers.add(ctx, DELETE, (find) => this.#delete(find));
  }

  async rename(name: string, newName: string): Promise<void> {
    await this.router.call(RENAME, name, newName);
  }

  async delete(name: string): Promise<void> {
    await this.router.call(DELETE, name, null);
  }

  async #rename(find: Find, name: string): Promise<void> {
    const from = { id: find().id, name: find().name };
    const to = { id: playerId(name), name };
    const isNewId = to.id !== from.id;
    // An empty character holds the name, against every process, until the real one takes its place.
    if (isNewId && !(await this.store.create(name)))
      throw new RunoError({ code: "NAME_TAKEN", cause: `the name ${name} is taken.` });
    let writes;
    try {
      this.#signOut(find(), this.#views.renamed(name));
      writes = await gather((prepare) => this.ctx.emit(PlayerRenaming, { from, to, prepare }));
      this.store.move(find(), name);
    } catch (error) {
      if (isNewId) this.store.remove(to.id);
      throw error;
    }
    await this.#commit(writes);
    this.ctx.broadcast(PlayerRenamed, { from, to });
  }

  async #delete(find: Find): Promise<void> {
    const player = { id: find().id, name: find().name };
    this.#signOut(find(), this.#views.deleted(player.name));
    const writes = await gather((prepare) => this.ctx.emit(PlayerDeleting, { player, prepare }));
    this.store.remove(find().id);
    await this.#commit(writes);
    this.ctx.broadcast(PlayerDeleted, { player });
  }

  #signOut({ id }: CharacterRecord, reason: Text): void {
    this.logins.remove(id, plain(reason));
    // One who is on their way here from another process will find nothing to load.
    const presence = rosterOf(this.ctx).online.get(id);
    if (presence) this.ctx.broadcast(SignedOut, presence);
  }

  async #commit(writes: readonly (() => unknown)[]): Promise<void> {
    const rest = writes.map((write) =>
      Promise.resolve(this.ctx.attempt("following a player's name", write)),
    );
    await Promise.all([...rest, this.storage.flush()]);
  }
}

/** Runs the preparations that an event's listeners hand in, in order, and collects their writes. */
async function gather(ask: (prepare: (each: Preparation) => void) => void) {
  const preparations: Preparation[] = [];
  ask((each) => void preparations.push(each));
  const writes = [];
  for (const each of preparations) writes.push(await each());
  return writes;
}
