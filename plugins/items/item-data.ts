import { RunoError } from "runo";
import type { ItemData } from "./api.ts";
import type { Holdings } from "./holdings.ts";
import type { Thing } from "./things.ts";

const SORTS = ["[object Object]", "[object Array]", "[object Null]"];

/** Refused here, because at the commit it would keep a whole character or room from being saved. */
function copyOf(key: string, value: unknown): unknown {
  const json = JSON.stringify(
    value,
    function (this: Record<string, unknown>, field, part: unknown) {
      const original = this[field];
      const isJson =
        typeof original === "object"
          ? SORTS.includes(Object.prototype.toString.call(original))
          : ["string", "boolean", "undefined"].includes(typeof original) ||
            Number.isFinite(original);
      if (isJson) return part;
      throw new RunoError({
        code: "DATA_NOT_JSON",
        cause: `${field ? `"${field}" in ` : ""}the item data ${key} is something that JSON cannot hold.`,
        remedy: "Store plain objects, arrays, text, booleans and finite numbers.",
      });
    },
  );
  return JSON.parse(json);
}

/** One plugin's data on single items. */
export const itemData = <T>(holdings: Holdings, key: string): ItemData<T> => ({
  read: ({ data }: Thing) => data?.[key] as T | undefined,
  write: (item, value) =>
    holdings.edit(item, (thing) => {
      const others = Object.entries(thing.data ?? {}).filter(([name]) => name !== key);
      const entries =
        value === undefined ? others : [...others, [key, copyOf(key, value)] as const];
      if (entries.length > 0) thing.data = Object.fromEntries(entries);
      else delete thing.data;
    }),
});
