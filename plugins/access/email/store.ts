import { createHash } from "node:crypto";
import { inject, PluginContext, singleton, type Context } from "runo";
import { Accounts } from "runo/accounts";
import { PlayerDeleting, playerId, PlayerRenaming } from "runo/characters";
import { Storage, type Collection } from "runo/storage";

/** What is kept of a link. It is good until `until`, while the account's stamp is the same. */
export interface StoredLink {
  digest: string;
  until: number;
  stamp: number;
}

/** One account's address, and the links that have been sent for it. */
export interface EmailRecord {
  address?: string | undefined;
  pending?: (StoredLink & { address: string }) | undefined;
  reset?: StoredLink | undefined;
  notes?: boolean;
  notedAt?: number;
}

export const digestOf = (text: string): string => createHash("sha256").update(text).digest("hex");
const prefixOf = (address: string) => `${digestOf(address.toLowerCase())} `;

/** Records by account id, and an index of them by verified address. */
@singleton()
export class EmailStore {
  readonly records: Collection<EmailRecord>;
  readonly #index: Collection<string>;

  constructor(
    @inject(PluginContext) ctx: Context,
    @inject(Storage) storage: Storage,
    @inject(Accounts) accounts: Accounts,
  ) {
    this.records = storage.collection("accounts");
    this.#index = storage.collection("addresses");
    // An account goes by its first character's id, so its record moves when that character does.
    ctx.on(PlayerRenaming, ({ from, to, prepare }) => prepare(() => this.#move(from.id, to.id)));
    ctx.on(PlayerDeleting, ({ player, prepare }) =>
      prepare(async () => {
        const ids = (await accounts.get(player.id))?.characters.map(playerId);
        return this.#move(
          player.id,
          ids?.find((id) => id !== player.id),
        );
      }),
    );
  }

  /** The ids of the accounts that have verified an address. */
  async holdersOf(address: string): Promise<string[]> {
    return (await this.#index.list({ prefix: prefixOf(address) })).map(({ value }) => value);
  }

  reindex(id: string, before: string | undefined, after: string | undefined): void {
    if (before) this.#index.delete(prefixOf(before) + id);
    if (after) this.#index.put(prefixOf(after) + id, id);
  }

  async #move(from: string, to: string | undefined): Promise<() => void> {
    const record = await this.records.get(from);
    return () => {
      if (!record) return;
      this.records.delete(from);
      this.reindex(from, record.address, undefined);
      if (to === undefined) return;
      this.records.put(to, record);
      this.reindex(to, undefined, record.address);
    };
  }
}
