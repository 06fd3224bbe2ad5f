import { join } from "node:path";
import { followFiles, inject, PluginContext, readDataFile, singleton, z, type Context } from "runo";
import type { Character } from "runo/characters";
import { Equipment } from "runo/equipment";
import { Items, type Item } from "runo/items";
import { Npcs } from "runo/npcs";
import { Views } from "runo/sessions";
import { dice, named, refusing, ruleName, Stats, unknownKeys, unlessKnown } from "runo/stats";
import type { Dice } from "runo/stats";
import { reference, WaysAsked, World, type Entry, type Inspector, type Table } from "runo/world";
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
  damage: dice().optional().describe("Dice for each blow, such as 2d6+1."),
  damageType: z.string().optional(),
  resists: z
    .record(ruleName(), z.int().min(-1000).max(100))
    .optional()
    .describe("Percent off each type of damage."),
};
const drop = z.object({ item: reference("items"), chance: z.number().min(0).max(1).default(1) });
const npcFields = {
  ...arms,
  peaceful: z.boolean().optional().describe("It cannot be fought, though it has a level."),
  aggressive: z.boolean().optional().describe("It attacks players."),
  flees: z.number().min(0).max(1).optional().describe("It flees below this share of its health."),
  xp: z.int().min(0).max(1e9).optional().describe("What it is worth to a player of its level."),
  loot: z
    .array(z.union([reference("items").transform((item) => ({ item, chance: 1 })), drop]))
    .max(100)
    .optional()
    .describe("What it leaves when it is defeated."),
};

type Arms = z.output<z.ZodObject<typeof arms>>;
type NpcTraits = Entry<z.output<z.ZodObject<typeof npcFields>>>;

/** The damage types, and what zone files say of how NPCs and items fight. */
@singleton()
export class CombatRules {
  readonly #file;
  readonly #npcTraits: Table<NpcTraits>;
  readonly #itemKeys: Table<Arms> | undefined;

  constructor(
    @inject(PluginContext) ctx: Context<Settings>,
    @inject(World) world: World,
    @inject(Items) items: Items | undefined,
    @inject(Views) allViews: Views,
    @inject(Npcs) private readonly npcs: Npcs,
    @inject(Equipment) private readonly equipment: Equipment | undefined,
    @inject(Stats) stats: Stats,
  ) {
    const views = allViews.of(combatViews);
    const file = ctx.config.rules ?? join(ctx.dir, "rules.yaml");
    this.#file = followFiles(ctx, file, () => readDataFile(file, rulesSchema));

    this.#npcTraits = world.table("npcs", npcFields, (npc, inspector) => {
      this.#check(npc, inspector);
      for (const [at, { item }] of (npc.loot ?? []).entries())
        inspector.refer(["loot", at], "items", item);
      if (!npc.peaceful && stats.levelOfType(npc.id) === undefined)
        inspector.warn([], 'it has keys for combat, but cannot fight without a "level".');
    });
    ctx.on(WaysAsked, (ways) => {
      for (const { id } of npcs.typesIn(ways.zone)) {
        const { peaceful, loot = [] } = this.#npcTraits.get(id) ?? {};
        const why = peaceful
          ? "is peaceful"
          : stats.levelOfType(id) === undefined && "has no level";
        const blocked = why ? `"${id}" ${why}, and so cannot be fought` : undefined;
        ways.add({ gives: { defeat: id }, from: { npc: id }, blocked });
        if (!blocked) ways.add({ gives: { xp: "stats:xp" }, needs: [{ defeat: id }] });
        for (const { item, chance } of loot)
          if (chance !== 0) ways.add({ gives: { near: item }, from: { defeat: id } });
      }
    });
    this.#itemKeys = items && world.table("items", arms, (item, at) => this.#check(item, at));
    items?.addAppearance(({ type }) => {
      const { damage, damageType, resists = {} } = this.#itemKeys?.get(type) ?? {};
      const isArmed = damage !== undefined || Object.keys(resists).length > 0;
      return isArmed ? views.arms(damage, this.typeCalled(damageType), resists) : undefined;
    });
    stats.addScore((character) => {
      const { dice, type } = this.weaponOf(character);
      return views.scoreLine(dice, type);
    });
  }

  get damageTypes(): readonly DamageType[] {
    return this.#file.current.damageTypes;
  }

  /** A type that the rules have lost counts as bare hands. */
  typeCalled(name: string | undefined): DamageType {
    const find = (wanted: string | undefined) => this.damageTypes.find(({ id }) => id === wanted);
    const standard = find(this.#file.current.unarmed.damageType);
    return find(name) ?? standard ?? { id: "", verb: ["hit", "hits"], armour: true };
  }

  traitsOf(character: Character): NpcTraits | undefined {
    return character.kind === "npc"
      ? this.#npcTraits.get(this.npcs.typeOf(character)?.id ?? "")
      : undefined;
  }

  /** The first thing worn that has `damage`; failing that, what the character was born with. */
  weaponOf(character: Character): { dice: Dice; type: DamageType } {
    const weapon = this.#worn(character).find(({ damage }) => damage) ?? this.traitsOf(character);
    return {
      dice: weapon?.damage ?? this.#file.current.unarmed.damage,
      type: this.typeCalled(weapon?.damageType),
    };
  }

  armsOf({ type }: Item): Arms | undefined {
    return this.#itemKeys?.get(type);
  }

  resistance(character: Character, { id }: DamageType): number {
    const all = [this.traitsOf(character), ...this.#worn(character)];
    return all.reduce((sum, each) => sum + (each?.resists?.[id] ?? 0), 0);
  }

  #worn(character: Character): Arms[] {
    const worn = this.equipment?.worn(character) ?? [];
    return worn.flatMap(({ item }) => this.#itemKeys?.get(item.type) ?? []);
  }

  #check({ damageType, resists }: Arms, inspector: Inspector): void {
    const mistakes = [
      ...unlessKnown(["damageType"], "damage type", damageType, this.damageTypes),
      ...unknownKeys(["resists"], "damage type", resists, this.damageTypes),
    ];
    for (const { path, cause } of mistakes) inspector.problem(path, cause);
  }
}
