import { inject, plain, PluginContext, RunoError, singleton, type Context } from "runo";
import { playerId, PlayerDeleting, PlayerRecords, PlayerRenaming } from "runo/characters";
import { Characters, type PlayerName } from "runo/characters";
import { AccountChanged, StaffActed, type AccountCharacters } from "./api.ts";
import { flawIn, spell } from "./names.ts";
import { Registration } from "./registration.ts";
import { movedFrom } from "./second-factor.ts";
import { AccountStore, type Holder } from "./store.ts";

/** Renames and deletes characters, and keeps their accounts in step whoever does so. */
@singleton()
export class NameChanges implements AccountCharacters {
  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(AccountStore) private readonly store: AccountStore,
    @inject(Registration) private readonly registration: Registration,
    @inject(Characters) private readonly characters: Characters,
    @inject(PlayerRecords) private readonly records: PlayerRecords,
  ) {
    ctx.on(PlayerRenaming, ({ from, to, prepare }) => prepare(() => this.#prepare(from, to)));
    ctx.on(PlayerDeleting, ({ player, prepare }) => prepare(() => this.#prepare(player)));
  }

  async rename(name: string, typed: string, by: string): Promise<string> {
    const [before, after] = [await this.#spellingOf(name), spell(typed)];
    const isRespelling = playerId(before) === playerId(after) && before !== after && !flawIn(after);
    const refusal = isRespelling ? undefined : await this.registration.refuseName(after);
    if (refusal !== undefined) throw new RunoError({ code: "NAME_REFUSED", cause: plain(refusal) });
    await this.records.rename(before, after);
    this.ctx.emit(StaffActed, { by, action: "rename", target: after, detail: `was ${before}` });
    return after;
  }

  async delete(name: string, by: string): Promise<void> {
    const target = await this.#spellingOf(name);
    await this.records.delete(target);
    this.ctx.emit(StaffActed, { by, action: "delete", target, detail: "" });
  }

  /** A name that nobody has is passed on, to be refused in the usual words. */
  async #spellingOf(name: string): Promise<string> {
    return (/^\P{C}{1,100}$/u.test(name) && (await this.characters.lookUp(name))) || name;
  }

  /** With no `to`, the character is being deleted. */
  async #prepare(from: PlayerName, to?: PlayerName): Promise<() => unknown> {
    const holder = await this.store.find(from.id);
    // Even a character with no account must not take a name that has been claimed.
    const formerStamp = to && to.id !== from.id ? await this.store.reserve(to.name) : 0;
    if (!holder) return () => {};
    const before = await this.store.freeze(holder.account.id);
    const lastLogin = await this.store.lastLogin(before.id);
    const others = before.characters.filter((name) => playerId(name) !== from.id);
    const claims = await Promise.all(others.map((name) => this.store.find(name)));
    const kept: Holder[] = claims.flatMap((claim) => claim ?? []);

    const characters = before.characters.flatMap((name) =>
      playerId(name) === from.id ? (to?.name ?? []) : name,
    );
    if (to) kept.push({ ...holder, name: to.name, formerStamp });
    // An account goes by its first character's id, so it moves when that one does.
    const id = playerId(characters[0] ?? "");
    const stamp = Math.max(before.stamp + (id === before.id ? 0 : 1), formerStamp + 1);
    const account = { ...before, id, characters, stamp };
    if (id !== before.id && before.secondFactor)
      account.secondFactor = movedFrom(before.id, before.secondFactor);

    return async () => {
      if (to?.id !== from.id) this.store.vacate(from.name, before.stamp);
      this.store.rehome(before.id, characters.length > 0 ? account : undefined, kept, lastLogin);
      if (characters.length > 0)
        this.ctx.broadcast(AccountChanged, await this.store.describe(account));
    };
  }
}
