import { z } from "runo";
import type { Item } from "runo/items";
import { named } from "runo/stats";

export const rulesSchema = z.object({
  slots: named({
    count: z.int().min(1).max(20).default(1),
    verb: z.enum(["wear", "wield", "hold"]).default("wear"),
    where: z.string().optional(),
  }),
});
export type Slot = z.output<typeof rulesSchema>["slots"][number];

/** An item in its slot. */
export interface Worn {
  readonly item: Item;
  readonly slot: string;
}
