import { plain, type Context } from "runo";
import { Characters } from "runo/characters";
import { Actions, Commands } from "runo/commands";
import { Get, ItemMoved, MayMove, type Item, type Items } from "runo/items";
import { NpcDied } from "runo/npcs";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { resolveId } from "runo/world";
import type { Arsenal } from "./arsenal.ts";
import type { Settings } from "./settings.ts";
import { combatViews } from "./views.ts";

const CORPSE = "combat:corpse";

/** What NPCs leave behind. A corpse crumbles with its contents, so nothing of a player's goes into one. */
export function addCorpses(ctx: Context<Settings>, items: Items, arsenal: Arsenal): void {
  const views = ctx.use(Views).of(combatViews);
  const gifts = ctx.use(Characters).part("gifts", () => ({ ids: new Array<string>() }));
  const lasts = ctx.config.corpse;
  items.addType({ id: CORPSE, name: "corpse", fixed: true, container: {}, lasts });

  const isInCorpse = (item: Item | undefined): boolean =>
    item !== undefined && (item.type === CORPSE || isInCorpse(items.placeOf(item)?.container));
  ctx.veto(MayMove, ({ to }) => (isInCorpse(to?.container) ? views.notInCorpse() : undefined));
  ctx.on(ItemMoved, ({ item, from, to }) => {
    if (from && to?.character?.kind === "npc") gifts.edit(to.character).ids.push(item.id);
  });

  ctx.on(NpcDied, ({ npc: character }) => {
    const { room } = character;
    if (room === undefined) return;
    const { loot = [], zone = "" } = arsenal.natureOf(character) ?? {};
    for (const { item, chance } of loot) {
      const type = resolveId(item, zone);
      if (items.type(type) && ctx.random.chance(chance)) items.create(type, { character });
    }
    const { ids } = gifts.read(character);
    const fallen = items.within({ character }).filter(({ id }) => ids.includes(id));
    for (const item of fallen) items.move(item, { room });
    const own = items.in({ character });
    if (own.length > 0) {
      const container = items.create(CORPSE, { room }, { name: plain(views.corpseOf(character)) });
      for (const item of own) items.move(item, { container });
    }
    if (own.length + fallen.length > 0)
      ctx
        .use(Rooms)
        .announce({ room, topic: "loot" }, { others: { text: views.leaves(own, fallen) } });
  });

  ctx.use(Commands).add({
    pattern: "loot [corpse:text]",
    help: "Take everything from the corpses here.",
    category: "fighting",
    run(conn, { corpse: words }) {
      const { character } = conn;
      const all = items.in({ room: character.room ?? "" }).filter(({ type }) => type === CORPSE);
      const corpses = words === undefined ? all : items.pick(all, words.replace(/ here$/, ""));
      const ids = corpses.flatMap((container) => items.in({ container }).map(({ id }) => id));
      if (ids.length > 0) ctx.use(Actions).perform(character, Get, { items: ids });
      else conn.print(views.nothingToLoot());
      for (const container of corpses)
        if (items.in({ container }).length === 0) items.destroy(container);
    },
  });
  items.addVerbs(({ type }, _place, words) =>
    type === CORPSE ? [{ label: plain(views.lootLabel()), command: `loot ${words}` }] : undefined,
  );
}
