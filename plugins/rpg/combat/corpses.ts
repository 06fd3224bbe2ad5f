import { inject, plain, PluginContext, singleton, type Context } from "runo";
import { Characters, Perception, type Character } from "runo/characters";
import { Actions, Commands, type PlayerConn } from "runo/commands";
import { Get, ItemMoved, Items, MayMove, type Item, type Place } from "runo/items";
import { NpcDied } from "runo/npcs";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { resolveId } from "runo/world";
import { CombatRules } from "./rules.ts";
import type { Settings } from "./settings.ts";
import { combatViews } from "./views.ts";

const CORPSE = "combat:corpse";

/** What NPCs leave behind. A corpse crumbles with its contents, so nothing of a player's goes into one. */
@singleton()
export class Corpses {
  readonly #views;
  readonly #gifts;

  constructor(
    @inject(PluginContext) private readonly ctx: Context<Settings>,
    @inject(CombatRules) private readonly rules: CombatRules,
    @inject(Items) private readonly items: Items,
    @inject(Views) views: Views,
    @inject(Characters) private readonly characters: Characters,
    @inject(Commands) commands: Commands,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Actions) private readonly actions: Actions,
    @inject(Perception) private readonly perception: Perception,
  ) {
    this.#views = views.of(combatViews);
    this.#gifts = characters.part("gifts", () => ({ ids: new Array<string>() }));
    const lasts = ctx.config.corpse;
    items.addType({ id: CORPSE, name: "corpse", fixed: true, container: {}, lasts });
    ctx.veto(MayMove, ({ to }) =>
      this.#isInCorpse(to?.container) ? this.#views.notInCorpse() : undefined,
    );
    ctx.on(ItemMoved, ({ item, from, to }) => {
      if (from && to?.character?.kind === "npc") this.#gifts.edit(to.character).ids.push(item.id);
    });

    ctx.on(NpcDied, ({ npc }) => this.#leaveCorpse(npc));

    commands.add({
      pattern: "loot [corpse:text]",
      help: "Take everything from the corpses here.",
      category: "fighting",
      run: (conn, { corpse }) => this.#lootCorpses(conn, corpse),
    });
    items.addVerbs(({ type }, _place, words) =>
      type === CORPSE
        ? [{ label: plain(this.#views.lootLabel()), command: `loot ${words}` }]
        : undefined,
    );
  }

  #isInCorpse(item: Item | undefined): boolean {
    return (
      item !== undefined &&
      (item.type === CORPSE || this.#isInCorpse(this.items.placeOf(item)?.container))
    );
  }

  #leaveCorpse(character: Character): void {
    const { room } = character;
    if (room === undefined) return;
    const { loot = [], zone = "" } = this.rules.traitsOf(character) ?? {};
    for (const { item, chance } of loot) {
      const type = resolveId(item, zone);
      if (this.items.type(type) && this.ctx.random.chance(chance))
        this.items.create(type, { character });
    }
    const { ids } = this.#gifts.read(character);
    const fallen = this.items.within({ character }).filter(({ id }) => ids.includes(id));
    for (const item of fallen) this.items.move(item, { room });
    const own = this.items.in({ character });
    if (own.length > 0) {
      const container = this.items.create(
        CORPSE,
        { room },
        { name: plain(this.#views.corpseOf(character)) },
      );
      for (const item of own) this.items.move(item, { container });
    }
    if (own.length + fallen.length > 0) this.#tellOfLoot(room, own, fallen);
  }

  /** Each witness is told only of the items that they perceive. */
  #tellOfLoot(room: string, own: readonly Item[], fallen: readonly Item[]): void {
    const { perception } = this;
    const happening = { room, topic: "loot" };
    const except = (witness: Character) => !perception.isClear(witness, ["item"]);
    for (const witness of [...this.rooms.occupants(room)].filter(except)) {
      const seen = (items: readonly Item[]) => perception.filter(witness, "item", items);
      const text = this.#views.leaves(seen(own), seen(fallen));
      const output = plain(text) && this.rooms.perceived?.(witness, happening, { text });
      if (output) this.characters.send(witness, output);
    }
    this.rooms.announce(happening, { others: { text: this.#views.leaves(own, fallen) }, except });
  }

  #lootCorpses(conn: PlayerConn, words: string | undefined): void {
    const { character } = conn;
    const seenIn = (place: Place) =>
      this.perception.filter(character, "item", this.items.in(place));
    const all = seenIn({ room: character.room ?? "" }).filter(({ type }) => type === CORPSE);
    const corpses =
      words === undefined ? all : this.items.pick(all, words.replace(/ here$/, ""), character);
    const ids = corpses.flatMap((container) => seenIn({ container }).map(({ id }) => id));
    if (ids.length > 0) this.actions.perform(character, Get, { items: ids });
    else conn.print(this.#views.nothingToLoot());
    for (const container of corpses)
      if (this.items.in({ container }).length === 0) this.items.destroy(container);
  }
}
