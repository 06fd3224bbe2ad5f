import { inject, PluginContext, singleton, toJson, type Context } from "runo";
import { flatten, type Inventory, type Thing } from "./things.ts";

const nameOf = (key: string, { name }: Thing) => `the data "${key}" of ${name}`;

/**
 * Other plugins' data on items. A value that cannot be stored must not reach a commit, where it would
 * keep a whole inventory from being saved, and so double or lose what had moved.
 */
@singleton()
export class ItemDataGuard {
  /** For each object that a plugin has been given: that plugin, and the object as it last was in JSON. */
  readonly #lent = new WeakMap<object, { owner: Context; json: string | undefined }>();

  constructor(@inject(PluginContext) private readonly ctx: Context) {}

  read(owner: Context, key: string, thing: Thing): unknown {
    const value = thing.data?.[key];
    if (typeof value === "object" && value && this.#lent.get(value)?.owner !== owner) {
      this.#lent.set(value, { owner, json: this.#lent.get(value)?.json });
      this.#mend(thing, key, value);
    }
    return thing.data?.[key];
  }

  /** Stores a copy. Throws, with nothing changed, if the value is not JSON. */
  write(key: string, thing: Thing, value: unknown): void {
    const copy: unknown =
      value === undefined ? undefined : JSON.parse(toJson(value, nameOf(key, thing)));
    set(thing, key, copy);
  }

  /** Gives each value that its plugin has spoilt in place its last good value back. */
  mend(inventory: Inventory): Inventory {
    for (const thing of flatten(inventory.items)) {
      for (const [key, value] of thing.data ? Object.entries(thing.data) : [])
        if (typeof value === "object" && value) this.#mend(thing, key, value);
    }
    return inventory;
  }

  #mend(thing: Thing, key: string, value: object): void {
    const lent = this.#lent.get(value);
    try {
      const json = toJson(value, nameOf(key, thing));
      if (lent) lent.json = json;
    } catch (error) {
      set(thing, key, lent?.json === undefined ? undefined : JSON.parse(lent.json));
      (lent?.owner ?? this.ctx).fault("saving an item", error);
    }
  }
}

function set(thing: Thing, key: string, value: unknown): void {
  const others = Object.entries(thing.data ?? {}).filter(([name]) => name !== key);
  const entries = value === undefined ? others : [...others, [key, value] as const];
  if (entries.length > 0) thing.data = Object.fromEntries(entries);
  else delete thing.data;
}
