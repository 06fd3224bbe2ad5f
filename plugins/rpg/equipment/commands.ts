import { plain, type Context } from "runo";
import { Perception, type Character } from "runo/characters";
import { Actions, Commands, Language } from "runo/commands";
import { Items, type Item } from "runo/items";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Remove, Wear } from "./api.ts";
import { EquipmentRules } from "./rules.ts";
import { equipmentViews } from "./views.ts";
import { WornItems } from "./worn-items.ts";

const category = "items";

/** The commands for wearing, and how what is worn shows. */
export function addCommands(ctx: Context): void {
  const rules = ctx.create(EquipmentRules);
  const wornItems = ctx.create(WornItems);
  const perception = ctx.use(Perception);
  const actions = ctx.use(Actions);
  const commands = ctx.use(Commands);
  const items = ctx.use(Items);
  const read = ctx.use(Language).reader(["my", "all"]);
  /** "my" and "all" count only at the start. */
  const readStart = (words: string) => words.replace(/^[^\s.]+/, read);
  const views = ctx.use(Views).of(equipmentViews);

  /** What someone wears, as a viewer knows it. */
  const outfitOf = (wearer: Character, viewer: Character) =>
    wornItems.worn(wearer).flatMap((worn) => {
      const item = perception.seen(viewer, "item", worn.item);
      const modifiers = (item === worn.item && rules.of(item).modifiers) || {};
      return item ? { ...worn, item, modifiers } : [];
    });

  /** Words mean first those items that the command can do something with. */
  function find(character: Character, words: string, suits: (item: Item) => unknown): Item[] {
    const carried = items.in({ character });
    const among = (list: Item[]) => items.pick(list, words.replace(/^my /i, ""), character);
    // A menu's "2.ring" counts every ring that is carried.
    const [counted] = /^(my )?\d+\./i.test(words) ? among(carried) : [];
    if (counted && suits(counted)) return [counted];
    const suited = among(carried.filter(suits));
    return suited.length > 0 || /^all$/i.test(words) ? suited : among(carried).slice(0, 1);
  }

  commands.add({
    pattern: "wear <item:text>",
    aliases: ["wield", "hold", "equip"],
    help: 'Put something on, or take up a weapon. "wear all" fills your empty slots.',
    category,
    run(conn, { item: typed }) {
      const { character } = conn;
      const words = readStart(typed);
      const found = find(
        character,
        words,
        (item) => rules.slotOf(item) && !wornItems.slotWornIn(item),
      );
      const isAll = /^all\b/i.test(words);
      let tried = false;
      for (const item of found) {
        const slot = rules.slotOf(item);
        if (isAll && slot && wornItems.inTheWay(character, item, slot).length > 0) continue;
        tried = true;
        actions.perform(character, Wear, { item: item.id });
      }
      if (!tried) conn.print(isAll ? views.nothingToWear() : views.noSuch(typed));
    },
  });

  commands.add({
    pattern: "remove <item:text>",
    aliases: ["unwield", "unequip"],
    help: "Take something off, or put a weapon away.",
    category,
    run(conn, { item: words }) {
      const found = find(conn.character, readStart(words), (item) => wornItems.slotWornIn(item));
      if (found.length === 0) conn.print(views.notWorn());
      for (const { id } of found) actions.perform(conn.character, Remove, { item: id });
    },
  });

  commands.add({
    pattern: "equipment",
    aliases: ["eq"],
    help: "List what you wear and wield.",
    category,
    run: (conn) => conn.print(views.equipment(outfitOf(conn.character, conn.character))),
  });

  ctx.use(Rooms).addAppearance((character, viewer) => {
    const worn = outfitOf(character, viewer);
    return worn.length > 0 ? views.outfit(worn) : undefined;
  });
  items.addNote((item) => {
    const slot = wornItems.slotWornIn(item);
    return slot && plain(views.note(slot));
  });
  items.addVerbs((item, place, words) => {
    const verb = wornItems.slotWornIn(item) ? "remove" : rules.slotOf(item)?.verb;
    return verb && place.character
      ? [{ label: plain(views.verbLabel(verb)), command: `${verb} ${words}` }]
      : undefined;
  });
  items.addAppearance((item) => {
    const slot = rules.slotOf(item);
    const { modifiers = {}, level = 0, blocks = [] } = rules.of(item);
    return slot && views.wearable(slot, modifiers, level, blocks);
  });
}
