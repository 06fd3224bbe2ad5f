import { setImmediate as nextTurn } from "node:timers/promises";
import type { Collection } from "runo/storage";
import type { Page } from "./api.ts";

const BATCH = 250;

/** One page of the documents that `pick` wants. A long search lets the game run between batches. */
export async function pageOf<Stored, Item>(
  collection: Collection<Stored>,
  { after, limit = 50 }: { after?: string | undefined; limit?: number | undefined },
  pick: (value: Stored) => Item | undefined,
): Promise<Page<Item>> {
  const items: Item[] = [];
  let last: string | undefined;
  for (let from = after ?? ""; ; await nextTurn()) {
    const batch = await collection.list({ after: from, limit: BATCH });
    for (const { key, value } of batch) {
      from = key;
      const item = pick(value);
      if (item === undefined) continue;
      if (items.length >= limit) return { items, next: last };
      items.push(item);
      last = key;
    }
    if (batch.length < BATCH) return { items, next: undefined };
  }
}
