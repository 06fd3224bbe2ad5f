import { inject, PluginContext, singleton, type Context, type Text } from "runo";
import type { Character } from "runo/characters";
import { Language } from "runo/commands";
import { Items, nameOfType } from "runo/items";
import { Npcs } from "runo/npcs";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Stats } from "runo/stats";
import { resolveId, WaysAsked, World, ZonesChanged, type Table } from "runo/world";
import { checkQuest } from "./checks.ts";
import { questFields, type Quest, type Step } from "./schema.ts";
import { questViews } from "./views.ts";
import { describeQuests } from "./ways.ts";

/** The whole id of the NPC type that a step is done with, if it is a `give` or a `talk`. */
export function partnerIn({ giver, zone }: Quest, { goal, what, to }: Step): string | undefined {
  if (goal === "give") return resolveId(to ?? giver, zone);
  return goal === "talk" ? resolveId(what, zone) : undefined;
}

/** The quests that zone files describe. */
@singleton()
export class QuestCatalogue {
  readonly #quests: Table<Quest>;
  #byNpc: Map<string, Quest[]> | undefined;

  constructor(
    @inject(PluginContext) ctx: Context,
    @inject(Npcs) private readonly npcs: Npcs,
    @inject(World) private readonly world: World,
    @inject(Stats) stats: Stats | undefined,
    @inject(Items) private readonly items: Items,
    @inject(Views) private readonly views: Views,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Language) private readonly language: Language,
  ) {
    this.#quests = world.table("quests", questFields, (quest, inspector) =>
      checkQuest(quest, this.#quests, stats, inspector),
    );
    ctx.on(WaysAsked, (ways) => describeQuests(ways, this.#quests, stats?.rules()));
    ctx.on(ZonesChanged, () => (this.#byNpc = undefined));
  }

  get isEmpty(): boolean {
    return this.#index().size === 0;
  }

  get(id: string): Quest | undefined {
    return this.#quests.get(id);
  }

  typeOf(character: Character): string | undefined {
    return character.kind === "npc" ? this.npcs.typeOf(character)?.id : undefined;
  }

  /** The quests that an NPC gives or has a part in. */
  involving(npc: Character): readonly Quest[] {
    return this.#index().get(this.typeOf(npc) ?? "") ?? [];
  }

  nameOfNpc(id: string): string {
    return this.npcs.type(id)?.name ?? id;
  }

  nameOfGiver({ giver, zone }: Quest): string {
    return this.nameOfNpc(resolveId(giver, zone));
  }

  nameOfItem(id: string): string {
    const type = this.items.type(id);
    return type ? nameOfType(type, this.language) : id;
  }

  /** What a step asks, in words. */
  task(quest: Quest, step: Step): Text {
    if (step.text) return step.text;
    const views = this.views.of(questViews);
    const id = resolveId(step.what, quest.zone);
    const partner = this.nameOfNpc(partnerIn(quest, step) ?? "");
    switch (step.goal) {
      case "visit":
        return views.visit(this.rooms.get(id)?.name ?? id);
      case "collect":
        return views.collect(this.nameOfItem(id));
      case "give":
        return views.give(this.nameOfItem(id), partner);
      case "defeat":
        return views.defeat(this.nameOfNpc(id));
      case "talk":
        return views.talk(partner);
    }
  }

  #index(): Map<string, Quest[]> {
    if (this.#byNpc) return this.#byNpc;
    const index = new Map<string, Quest[]>();
    for (const { id: zone } of this.world.zones()) {
      for (const quest of this.#quests.inZone(zone)) {
        const partners = quest.steps.flatMap((step) => partnerIn(quest, step) ?? []);
        for (const npc of new Set([resolveId(quest.giver, zone), ...partners]))
          index.set(npc, [...(index.get(npc) ?? []), quest]);
      }
    }
    return (this.#byNpc = index);
  }
}
