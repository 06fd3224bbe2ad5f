import { join } from "node:path";
import { followFiles, readDataFile, z, type Context } from "runo";
import type { Character } from "runo/characters";
import { Equipment } from "runo/equipment";
import { Items } from "runo/items";
import { Npcs } from "runo/npcs";
import { Views } from "runo/sessions";
import { dice, named, refusing, ruleName, Stats, unknownKeys, unlessKnown } from "runo/stats";
import type { Dice } from "runo/stats";
import { reference, World, type Entry, type Inspector, type Table } from "runo/world";
import type { DamageType } from "./api.ts";
import type { Settings } from "./settings.ts";
import { combatViews } from "./views.ts";

const rulesSchema = refusing(
  z.object({
    unarmed: z.object({ damage: dice(), damageType: z.string() }),
    damageTypes: named({
      verb: z.tuple([z.string(), z.string()]),
      armour: z.boolean().default(false),
    }),
  }),
  ({ unarmed, damageTypes }) =>
    unlessKnown(["unarmed", "damageType"], "damage type", unarmed.damageType, damageTypes),
);

const arms = {
  damage: dice().optional(),
  damageType: z.string().optional(),
  resists: z
    .record(ruleName(), z.int().min(-1000).max(100))
    .optional()
    .describe("Percent off each type of damage."),
};
const drop = z.object({ item: reference(), chance: z.number().min(0).max(1).default(1) });
const npcFields = {
  ...arms,
  peaceful: z.boolean().optional().describe("It cannot be fought, though it has a level."),
  aggressive: z.boolean().optional().describe("It attacks players."),
  flees: z.number().min(0).max(1).optional().describe("It flees below this share of its health."),
  xp: z.int().min(0).max(1e9).optional().describe("What it is worth to a player of its level."),
  loot: z
    .array(z.union([reference().transform((item) => ({ item, chance: 1 })), drop]))
    .max(100)
    .optional(),
};

type Arms = z.output<z.ZodObject<typeof arms>>;
type Nature = Entry<z.output<z.ZodObject<typeof npcFields>>>;

/** The damage types, and what zone files say of how NPCs and items fight. */
export class Arsenal {
  readonly #rules;
  readonly #npcs: Npcs;
  readonly #equipment: Equipment | undefined;
  readonly #natures: Table<Nature>;
  readonly #items: Table<Arms> | undefined;

  constructor(ctx: Context<Settings>) {
    const world = ctx.use(World);
    const items = ctx.maybe(Items);
    const views = ctx.use(Views).of(combatViews);
    const file = ctx.config.rules ?? join(ctx.dir, "rules.yaml");
    this.#rules = followFiles(ctx, file, () => readDataFile(file, rulesSchema));
    this.#npcs = ctx.use(Npcs);
    this.#equipment = ctx.maybe(Equipment);

    this.#natures = world.table("npcs", npcFields, (npc, inspector) => {
      this.#check(npc, inspector);
      for (const [at, { item }] of (npc.loot ?? []).entries())
        inspector.refer(["loot", at], "items", item);
      if (!npc.peaceful && ctx.use(Stats).levelOfType(npc.id) === undefined)
        inspector.warn([], 'it has keys for combat, but cannot fight without a "level".');
    });
    this.#items = items && world.table("items", arms, (item, at) => this.#check(item, at));
    items?.addAppearance(({ type }) => {
      const { damage, damageType, resists = {} } = this.#items?.get(type) ?? {};
      const isArmed = damage !== undefined || Object.keys(resists).length > 0;
      return isArmed ? views.arms(damage, this.typeCalled(damageType), resists) : undefined;
    });
    ctx.use(Stats).addScore((character) => {
      const { dice, type } = this.weaponOf(character);
      return views.scoreLine(dice, type);
    });
  }

  get damageTypes(): readonly DamageType[] {
    return this.#rules.current.damageTypes;
  }

  /** A type that the rules have lost counts as bare hands. */
  typeCalled(name: string | undefined): DamageType {
    const find = (wanted: string | undefined) => this.damageTypes.find(({ id }) => id === wanted);
    const standard = find(this.#rules.current.unarmed.damageType);
    return find(name) ?? standard ?? { id: "", verb: ["hit", "hits"], armour: true };
  }

  natureOf(character: Character): Nature | undefined {
    return character.kind === "npc"
      ? this.#natures.get(this.#npcs.typeOf(character)?.id ?? "")
      : undefined;
  }

  /** The first thing worn that has `damage`; failing that, what the character was born with. */
  weaponOf(character: Character): { dice: Dice; type: DamageType } {
    const weapon = this.#worn(character).find(({ damage }) => damage) ?? this.natureOf(character);
    return {
      dice: weapon?.damage ?? this.#rules.current.unarmed.damage,
      type: this.typeCalled(weapon?.damageType),
    };
  }

  resistance(character: Character, { id }: DamageType): number {
    const all = [this.natureOf(character), ...this.#worn(character)];
    return all.reduce((sum, each) => sum + (each?.resists?.[id] ?? 0), 0);
  }

  #worn(character: Character): Arms[] {
    const worn = this.#equipment?.worn(character) ?? [];
    return worn.flatMap(({ item }) => this.#items?.get(item.type) ?? []);
  }

  #check({ damageType, resists }: Arms, inspector: Inspector): void {
    const mistakes = [
      ...unlessKnown(["damageType"], "damage type", damageType, this.damageTypes),
      ...unknownKeys(["resists"], "damage type", resists, this.damageTypes),
    ];
    for (const { path, cause } of mistakes) inspector.problem(path, cause);
  }
}
