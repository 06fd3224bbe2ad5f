import { inject, PluginContext, Registry, singleton, type Context, type Problem } from "runo";
import { currentId, zoneOf } from "./api.ts";
import { whyMissing } from "./references.ts";
import { ZoneStore } from "./store.ts";

/** The records that settings name, and without which the game would not start. */
@singleton()
export class RequiredRecords {
  readonly #records = new Registry<{ table: string; id: string }>();
  /** Only what a zone has had can be lost. Anything else, such as an overworld's cell, is no record. */
  readonly #seen: Set<string>;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(ZoneStore) private readonly store: ZoneStore,
  ) {
    this.#seen = ctx.keep("required records", () => new Set<string>());
  }

  add(owner: Context, table: string, id: string, setting: string): void {
    this.#records.add(owner, `${owner.name}.${setting}`, { table, id });
    // A renaming is known only once all plugins are up.
    owner.onSettle(() => this.#whyMissing(table, id) ?? this.#seen.add(`${table} ${id}`));
  }

  problems(): Problem[] {
    const { sources } = this.store;
    return this.#records.all.flatMap(({ name, value: { table, id } }) => {
      const missing = this.#seen.has(`${table} ${id}`) && this.#whyMissing(table, id);
      if (!missing) return [];
      return {
        code: "ZONE_BAD_REFERENCE",
        file: sources.get(zoneOf(id))?.file,
        cause: `the setting ${name} refers to "${id}", ${missing.cause}`,
        remedy: "Put it back, or change the setting.",
      };
    });
  }

  #whyMissing(table: string, id: string) {
    return whyMissing(this.store.sources, table, currentId(this.ctx, table, id), "");
  }
}
