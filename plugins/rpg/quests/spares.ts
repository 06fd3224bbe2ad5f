import { inject, PluginContext, singleton, type Context } from "runo";
import { Characters, Perception, type Character, type Part } from "runo/characters";
import { Defeated } from "runo/combat";
import { ItemMoved, Items, type Item, type Place } from "runo/items";
import { Rooms, Shown } from "runo/rooms";
import { Views } from "runo/sessions";
import { originalOf, resolveId } from "runo/world";
import { QuestDone } from "./api.ts";
import { Journal, JournalChanged } from "./journal.ts";
import { bearerOf } from "./loans.ts";
import { questViews } from "./views.ts";

/** A room is refilled this often for one player, so that a bystander cannot harvest it for ever. */
const MOST_REFILLS = 3;

/** A player's dealings with one type of item in one room. */
interface Tally {
  taken: number;
  refills: number;
}

/** What the step at hand still needs. */
interface Need {
  quest: string;
  type: string;
  count: number;
}

/** Sees that each player on a quest finds its items, even if someone else got there first. */
@singleton()
export class Spares {
  /** By quest, and then by room and type. */
  readonly #tallies: Part<{ quests: Record<string, Record<string, Tally>> }>;
  readonly #views;

  constructor(
    @inject(PluginContext) ctx: Context,
    @inject(Journal) private readonly journal: Journal,
    @inject(Items) private readonly items: Items,
    @inject(Characters) private readonly characters: Characters,
    @inject(Perception) private readonly perception: Perception,
    @inject(Rooms) rooms: Rooms,
    @inject(Views) views: Views,
  ) {
    this.#tallies = characters.part("spares", () => ({ quests: {} }));
    this.#views = views.of(questViews);

    const seekers = new Set<Character>();
    const drops: { npc: Character; item: Item }[] = [];
    const refillSoon = ctx.batch("spares", () => {
      drops.length = 0;
      for (const seeker of seekers) if (seekers.delete(seeker)) this.#refill(seeker);
    });
    const note = (character: Character) => {
      if (character.kind !== "player" || journal.entries(character).length === 0) return;
      seekers.add(character);
      refillSoon();
    };

    ctx.on(Shown, ({ character }) => note(character));
    ctx.on(JournalChanged, note);
    ctx.on(ItemMoved, ({ item, from, to }) => {
      if (from?.character?.kind === "npc" && to?.container) {
        drops.push({ npc: from.character, item });
        refillSoon();
      }
      const taker = to?.character;
      if (!from || taker?.room === undefined || bearerOf(items, from)) return;
      if (this.#placements(taker.room, item.type).length === 0) return;
      this.#noteTaking(taker, item);
      rooms.occupants(taker.room).forEach(note);
    });
    ctx.on(Defeated, ({ victim, killer, victors }) => {
      const inTurn = victors.toSorted((a, b) => Number(b === killer) - Number(a === killer));
      for (const { npc, item } of drops) if (npc === victim) this.#share(item, inTurn);
    });
    ctx.on(QuestDone, ({ character, quest }) => {
      if (quest in this.#tallies.read(character).quests)
        delete this.#tallies.edit(character).quests[quest];
    });
  }

  #placements(room: string, type: string): { place: Place; count: number }[] {
    return this.items.placementsOf?.(room, type) ?? [];
  }

  #needs(character: Character): Need[] {
    return this.journal.entries(character).flatMap(({ quest, step, what: type, count: done }) => {
      if (step.goal !== "collect" && step.goal !== "give") return [];
      const held = this.items.within({ character }).filter((item) => item.type === type).length;
      const count = step.count - held - (step.goal === "give" ? done : 0);
      return count > 0 ? { quest: quest.id, type, count } : [];
    });
  }

  #tally(character: Character, quest: string, type: string): Tally {
    const tallies = (this.#tallies.edit(character, { lazy: true }).quests[quest] ??= {});
    return (tallies[`${originalOf(character.room ?? "")} ${type}`] ??= { taken: 0, refills: 0 });
  }

  #noteTaking(taker: Character, { type }: Item): void {
    for (const { quest } of taker.kind === "player" ? this.journal.entries(taker) : [])
      if (quest.steps.some(({ what }) => resolveId(what, quest.zone) === type))
        this.#tally(taker, quest.id, type).taken++;
  }

  /** Puts back what others have taken from a seeker's room, but not what the seeker has. */
  #refill(seeker: Character): void {
    const { room } = seeker;
    if (room === undefined || this.characters.get(seeker.id) !== seeker) return;
    for (const { quest, type, count } of this.#needs(seeker)) {
      const placements = this.#placements(room, type);
      const [first] = placements;
      if (!first) continue;
      const tally = this.#tally(seeker, quest, type);
      const planned = placements.reduce((sum, each) => sum + each.count, 0);
      const present = this.items.within({ room }).filter((item) => item.type === type).length;
      const missing = Math.min(count, planned - tally.taken) - present;
      if (missing <= 0 || tally.refills >= MOST_REFILLS) continue;
      tally.refills++;
      const [item] = Array.from({ length: missing }, () => this.items.create(type, first.place));
      const { container } = first.place;
      const isShut = container && (this.items.lid(container) ?? "open") !== "open";
      if (item && !isShut && this.perception.seen(seeker, "item", item))
        this.characters.print(seeker, this.#views.spare(item, container));
    }
  }

  /** The first victor who needs a piece of loot finds it in the corpse, and each other is handed one. */
  #share({ type }: Item, victors: readonly Character[]): void {
    const needy = victors.filter((each) => this.#needs(each).some((need) => need.type === type));
    for (const character of this.items.type(type) ? needy.slice(1) : [])
      this.characters.print(character, this.#views.share(this.items.create(type, { character })));
  }
}
