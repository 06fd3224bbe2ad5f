import { join } from "node:path";
import {
  authored,
  followFiles,
  inject,
  PluginContext,
  readDataFile,
  singleton,
  z,
  type Context,
  type Text,
} from "runo";
import type { Character } from "runo/characters";
import type { Item } from "runo/items";
import { Views } from "runo/sessions";
import { effectKeys, modifiers, ruleName, Stats, unlessKnown } from "runo/stats";
import { World, type Table } from "runo/world";
import { rulesSchema, type Slot } from "./slots.ts";
import { equipmentViews } from "./views.ts";

const usage = z.object({
  ...effectKeys(),
  verb: ruleName().default("use"),
  text: authored().optional().describe("What the user is told besides."),
  name: z.string().min(1).optional().describe("What a lasting effect is called."),
  charges: z.union([z.int().min(1), z.literal("unlimited")]).optional(),
  cooldown: z.int().min(0).default(0).describe("Milliseconds before one can be used again."),
});

const fields = {
  slot: z.string().optional().describe("Where it is worn."),
  blocks: z.array(z.string()).optional().describe("Other slots that must stay empty."),
  modifiers: modifiers().optional().describe("What it adds while worn."),
  level: z.int().min(0).optional().describe("The level needed to wear or use it."),
  use: usage.optional(),
};
type Written = z.output<z.ZodObject<typeof fields>>;

/** The slots, and what zone files say of wearing and using each type of item. */
@singleton()
export class EquipmentRules {
  readonly #file;
  readonly #table: Table<Written>;
  readonly #views;

  constructor(
    @inject(PluginContext) ctx: Context<{ rules?: string | undefined }>,
    @inject(Stats) private readonly stats: Stats,
    @inject(Views) views: Views,
    @inject(World) world: World,
  ) {
    const file = ctx.config.rules ?? join(ctx.dir, "rules.yaml");
    this.#views = views.of(equipmentViews);
    this.#file = followFiles(ctx, file, () => readDataFile(file, rulesSchema));
    this.#table = world.table("items", fields, (item, inspector) => {
      const { slot, blocks = [], use } = item;
      const mistakes = [
        ...unlessKnown(["slot"], "slot", slot, this.slots),
        ...blocks.flatMap((each, at) => unlessKnown(["blocks", at], "slot", each, this.slots)),
        ...stats.mistakesIn(["modifiers"], { modifiers: item.modifiers ?? {} }),
        ...stats.mistakesIn(["use"], { effect: use ?? {} }),
      ];
      for (const { path, cause } of mistakes) inspector.problem(path, cause);
      if (item.modifiers && slot === undefined)
        inspector.warn(["modifiers"], 'modifiers count only while worn, and it has no "slot".');
    });
  }

  get slots(): readonly Slot[] {
    return this.#file.current.slots;
  }

  of({ type }: Item): Written {
    return this.#table.get(type) ?? {};
  }

  slotOf(item: Item): Slot | undefined {
    const { slot } = this.of(item);
    return slot === undefined ? undefined : this.slots.find(({ id }) => id === slot);
  }

  /** Why a player is not yet up to an item. */
  tooHard(character: Character, item: Item): Text | undefined {
    const { level = 0 } = this.of(item);
    return character.kind === "player" && this.stats.standing(character).level < level
      ? this.#views.needsLevel(item, level)
      : undefined;
  }
}

/** The first of these items that an action's argument names. */
export const itemCalled = (items: readonly Item[], name: string): Item | undefined =>
  items.find(({ id, type }) => id === name || type === name);
