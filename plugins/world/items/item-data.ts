import { toJson } from "runo";
import type { ItemData } from "./api.ts";
import type { ItemStore } from "./store.ts";
import type { Thing } from "./things.ts";

/** What is not JSON is refused here, because at the commit it would keep a whole character or room from being saved. */
const copyOf = (value: unknown): unknown => JSON.parse(toJson(value));

/** One plugin's data on single items. */
export const itemData = <T>(store: ItemStore, key: string): ItemData<T> => ({
  read: ({ data }: Thing) => data?.[key] as T | undefined,
  write: (item, value) =>
    store.edit(item, (thing) => {
      const others = Object.entries(thing.data ?? {}).filter(([name]) => name !== key);
      const entries = value === undefined ? others : [...others, [key, copyOf(value)] as const];
      if (entries.length > 0) thing.data = Object.fromEntries(entries);
      else delete thing.data;
    }),
});
