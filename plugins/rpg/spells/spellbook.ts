import { inject, singleton, z } from "runo";
import { means } from "runo/barriers";
import { Combat } from "runo/combat";
import { Npcs } from "runo/npcs";
import { effectKeys, Stats, unlessKnown } from "runo/stats";
import { reference, resolveId, World, type ZoneWays } from "runo/world";

const condition = z.enum([
  "invisible",
  "hidden",
  "sees-invisible",
  "sees-hidden",
  "blind",
  "asleep",
  "charmed",
]);
export type Condition = z.output<typeof condition>;

const { restore, damage, modifiers, lasts, every, cures } = effectKeys();
const spellKeys = {
  name: z.string().min(1).describe("What it is called, and its lasting effect too."),
  target: z.enum(["ally", "enemy", "enemies"]).default("ally"),
  level: z.int().min(1).default(1).describe("The level that an NPC needs to cast it."),
  ...{ restore, damage, modifiers, lasts, every, cures },
  perLevel: z.number().min(0).max(1e4).default(0).describe("Added to each roll for each level."),
  damageType: z.string().optional(),
  dispels: z.boolean().optional().describe("It ends all of its target's effects."),
  grants: means().optional().describe("What its target has while it lasts."),
  creates: reference().optional().describe("An item that it makes."),
  teleports: z.enum(["home", "away", "anywhere"]).optional(),
  gives: condition.optional().describe("The condition that its target is in while it lasts."),
  reveals: z.boolean().optional().describe("It brings all in the room into view."),
  senses: z.string().min(1).optional().describe("A faction, or magic, that its target is told of."),
  against: z.string().min(1).optional().describe("The one faction that it works against."),
};

const magic = z.object({
  spells: z.array(reference()).min(1).max(20),
  level: z.int().min(1).max(10_000).optional().describe("In place of its user's level."),
  on: z.enum(["self", "one", "all"]).default("one"),
});

export type Spell = z.output<z.ZodObject<typeof spellKeys>>;
/** What using an item casts. */
export type Magic = Omit<z.output<typeof magic>, "spells"> & { spells: Spell[] };

export const isHostile = ({ target }: Spell): boolean => target !== "ally";

/** Whether a spell overcomes its target without a fight. */
export const subdues = ({ gives }: Spell): boolean => gives === "asleep" || gives === "charmed";

/** What zone files say of spells, of the items that cast them, and of rooms that stop them. */
@singleton()
export class Spellbook {
  readonly rooms;
  readonly npcs;
  readonly #spells;
  readonly #items;

  constructor(
    @inject(Stats) stats: Stats,
    @inject(Combat) combat: Combat | undefined,
    @inject(Npcs) npcs: Npcs | undefined,
    @inject(World) world: World,
  ) {
    this.#spells = world.table("spells", spellKeys, (spell, inspector) => {
      const types = combat?.damageTypes();
      const mistakes = [
        ...stats.mistakesIn([], { effect: spell }),
        ...(types ? unlessKnown(["damageType"], "damage type", spell.damageType, types) : []),
      ];
      for (const { path, cause } of mistakes) inspector.problem(path, cause);
      if (spell.damage && !isHostile(spell))
        inspector.problem(["damage"], 'a spell that does damage needs "target: enemy".');
      for (const key of ["grants", "gives", "senses"] as const)
        if (spell[key] && !spell.lasts) inspector.problem([key], 'it needs "lasts" too.');
      if (spell.creates) inspector.refer(["creates"], "items", spell.creates);
    });
    this.#items = world.table("items", { magic: magic.optional() }, (item, inspector) => {
      for (const [at, id] of item.magic?.spells.entries() ?? [])
        inspector.refer(["magic", "spells", at], "spells", id);
    });
    this.npcs =
      npcs &&
      world.table("npcs", {
        conditions: z
          .array(condition.exclude(["asleep", "charmed"]))
          .optional()
          .describe("Those that it has by nature."),
      });
    this.rooms = world.table("rooms", {
      noMagic: z.boolean().optional().describe("No spell works here."),
      noTeleport: z.boolean().optional().describe("No spell takes anyone here, or from here."),
    });
  }

  /** Tells the proof what spells do. Nobody can count on a teleport `away`, so it is only a way out. */
  describe(ways: ZoneWays, home: string | undefined): void {
    for (const { id, magic } of this.#items.inZone(ways.zone))
      for (const spell of magic?.spells ?? [])
        ways.add({ gives: { spell }, needs: [{ near: id }] });
    for (const { id, creates, grants, teleports } of this.#spells.inZone(ways.zone)) {
      const needs = [{ spell: id }];
      if (creates) ways.add({ gives: { near: creates }, needs });
      if (grants) ways.add({ gives: { means: `barriers:${grants}` }, needs });
      if (teleports && home) ways.add({ gives: { room: home }, needs });
    }
  }

  /** The spell with this whole id. */
  spell(id: string): Spell | undefined {
    const spell = this.#spells.get(id);
    return spell && { ...spell, creates: spell.creates && resolveId(spell.creates, spell.zone) };
  }

  magicOf(itemType: string): Magic | undefined {
    const { magic: written, zone = "" } = this.#items.get(itemType) ?? {};
    const spells = written?.spells.flatMap((id) => this.spell(resolveId(id, zone)) ?? []);
    return written && spells && { ...written, spells };
  }
}
