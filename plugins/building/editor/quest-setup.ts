import { inject, singleton, z } from "runo";
import { Characters, type Character } from "runo/characters";
import { Items } from "runo/items";
import { Npcs } from "runo/npcs";
import { Quests } from "runo/quests";
import { Purses } from "runo/shops";
import { Stats } from "runo/stats";
import { originalOf, resolveId, World, zoneOf, ZoneSources } from "runo/world";

const id = z.coerce.string();
const choices = z.array(z.object({ requires: id.optional() })).default([]);
const gift = z.union([
  z.object({ item: id, count: z.number().default(1) }),
  id.transform((item) => ({ item, count: 1 })),
]);

/** The keys of a quest that say what must come before it, and what that leaves a player with. */
const writtenQuest = z.object({
  name: z.string(),
  giver: id,
  level: z.number().default(1),
  requires: z.array(id).default([]),
  dialogue: z.record(z.string(), z.object({ choices })).default({}),
  reward: z.object({ coins: z.number().default(0), items: z.array(gift).default([]) }).prefault({}),
});
const writtenQuests = z.record(z.string(), z.unknown()).catch({});

/** Gets a test character ready to be offered a quest. */
@singleton()
export class QuestSetup {
  constructor(
    @inject(World) private readonly world: World,
    @inject(ZoneSources) private readonly sources: ZoneSources,
    @inject(Characters) private readonly characters: Characters,
    @inject(Quests) private readonly quests: Quests | undefined,
    @inject(Npcs) private readonly npcs: Npcs | undefined,
    @inject(Items) private readonly items: Items | undefined,
    @inject(Stats) private readonly stats: Stats | undefined,
    @inject(Purses) private readonly purses: Purses | undefined,
  ) {}

  /** The room in which a quest's giver stands now, or will when its zone wakes. */
  roomOfGiver(quest: string): string | undefined {
    const giver = resolveId(this.#read(quest)?.giver ?? "", zoneOf(quest));
    for (const character of this.characters.all()) {
      const { room = "" } = character;
      if (this.npcs?.typeOf(character)?.id === giver && originalOf(room) === room) return room;
    }
    for (const zone of this.world.zones()) {
      const placement = this.npcs?.placementsIn?.(zone.id).find(({ npc }) => npc === giver);
      if (placement) return placement.room;
    }
    return undefined;
  }

  /** Finishes the quests that come first, with their items and coins, and sets the level. Says what it did. */
  prepare(character: Character, quest: string): string | undefined {
    const finished: string[] = [];
    let level = 1;
    const chain = new Set([quest]);
    for (const each of chain) {
      const written = this.#read(each);
      if (!written) continue;
      const whole = (short: string) => resolveId(short, zoneOf(each));
      const answers = Object.values(written.dialogue).flatMap((passage) => passage.choices);
      for (const earlier of [
        ...written.requires,
        ...answers.flatMap(({ requires }) => requires ?? []),
      ])
        chain.add(whole(earlier));
      level = Math.max(level, written.level);
      if (each === quest || !this.quests?.setState?.(character, each, "done")) continue;
      finished.unshift(written.name);
      this.purses?.change(character, written.reward.coins);
      for (const { item, count } of written.reward.items)
        for (let made = 0; made < count; made++) this.items?.create(whole(item), { character });
    }
    if (level > 1) this.stats?.setLevel?.(character, level);
    const notes = [
      ...(level > 1 && this.stats ? [`is level ${this.stats.standing(character).level}`] : []),
      ...(finished.length > 0 ? [`has finished ${finished.join(", ")}`] : []),
    ];
    return notes.length > 0 ? `This character ${notes.join(", and ")}.` : undefined;
  }

  #read(quest: string) {
    const zone = zoneOf(quest);
    const records = writtenQuests.parse(this.sources.get(zone)?.data.quests);
    return writtenQuest.safeParse(records[quest.slice(zone.length + 1)]).data;
  }
}
