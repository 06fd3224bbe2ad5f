import { randomBytes } from "node:crypto";
import { inject, oneLine, PluginContext, singleton, type Context } from "runo";
import { playerId } from "runo/characters";
import { Storage, type Collection } from "runo/storage";
import { StaffActed, type AuditQuery, type Page } from "./api.ts";
import { pageOf } from "./paging.ts";
import { AccountStore } from "./store.ts";
import type { AuditEntry, Deed } from "./types.ts";

/** Keys sort by their bytes, so counting down puts the newest first. */
const countdown = (count: number) => String(9e15 - count);

/** Stores what staff have done, and lists it. */
@singleton()
export class AuditTrail {
  readonly #entries: Collection<AuditEntry>;
  readonly #written: { count: number };

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(AccountStore) private readonly store: AccountStore,
    @inject(Storage) storage: Storage,
  ) {
    this.#entries = storage.collection("audit");
    this.#written = ctx.state("audit", () => ({ count: 0 }));
    ctx.on(StaffActed, (deed) => this.#add(deed));
  }

  async list(query: AuditQuery = {}): Promise<Page<AuditEntry>> {
    const about = query.about?.trim();
    const names =
      about && ((await this.store.find(about))?.account.characters ?? [about]).map(playerId);
    return pageOf(this.#entries, query, (entry) =>
      !names || names.includes(playerId(entry.target)) || names.includes(playerId(entry.by))
        ? entry
        : undefined,
    );
  }

  #add(deed: Deed): void {
    const entry = {
      at: this.ctx.now(),
      by: oneLine(deed.by),
      action: oneLine(deed.action),
      target: oneLine(deed.target),
      detail: oneLine(deed.detail),
    };
    const { at, ...facts } = entry;
    // The random part keeps two processes from writing the same key.
    const unique = randomBytes(4).toString("hex");
    this.#entries.put(`${countdown(at)}-${countdown(++this.#written.count)}-${unique}`, entry);
    this.ctx.log.info(facts, "staff action");
  }
}
