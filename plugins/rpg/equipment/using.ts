import { lines, plain, type Context } from "runo";
import { Characters, type Character } from "runo/characters";
import { Actions, Commands, defineCommand, type PlayerConn } from "runo/commands";
import { Items, theItem, UseVerb, type Item } from "runo/items";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Stats } from "runo/stats";
import { Use } from "./api.ts";
import { itemCalled, type Gear } from "./gear.ts";
import { equipmentViews } from "./views.ts";

declare module "runo/commands" {
  interface ArgumentKinds {
    /** An item with a `use`, carried or in the room. */
    usable: Item;
  }
}

/** Items with an effect: potions, food, fountains. */
export function addUsing(ctx: Context, gear: Gear): void {
  const actions = ctx.use(Actions);
  const commands = ctx.use(Commands);
  const items = ctx.use(Items);
  const stats = ctx.use(Stats);
  const views = ctx.use(Views).of(equipmentViews);
  const timesUsed = items.data<number>("used");
  /** When each type of item can next be used. */
  const waits = ctx.use(Characters).part("waits", (): Record<string, number> => ({}));

  const near = (character: Character) => [
    ...items.in({ character }),
    ...(character.room === undefined ? [] : items.in({ room: character.room })),
  ];
  const usables = (character: Character) => near(character).filter((item) => gear.of(item).use);

  function chargesLeft(item: Item): number {
    const charges = gear.of(item).use?.charges ?? (items.type(item.type)?.fixed ? "unlimited" : 1);
    return charges === "unlimited" ? Infinity : Math.max(charges - (timesUsed.read(item) ?? 0), 1);
  }

  actions.add(Use, {
    run(actor, { item: name }) {
      const item = itemCalled(near(actor), name);
      if (!item) return views.notCarried();
      const { use } = gear.of(item);
      if (!use) return views.useless(item);
      const { type } = item;
      if (!items.placeOf(item)?.character && !items.type(type)?.fixed) return views.getFirst(item);
      const wait = (waits.read(actor)[type] ?? 0) - ctx.now();
      const refusal = wait > 0 ? views.notYet(item, wait) : gear.tooHard(actor, item);
      if (refusal) return refusal;

      const left = chargesLeft(item) - 1;
      if (use.cooldown > 0) waits.edit(actor)[type] = ctx.now() + use.cooldown;
      if (left === 0) items.destroy(item);
      else if (left < Infinity) timesUsed.write(item, (timesUsed.read(item) ?? 0) + 1);
      const data = { id: item.id, item: type, name: item.name, verb: use.verb };
      const own = lines(views.youUse(item, use.verb, left), use.text);
      ctx
        .use(Rooms)
        .announce(
          { room: actor.room ?? "", topic: "use", actor, data },
          { actor: { text: own }, others: { text: views.uses(actor, item, use.verb, left) } },
        );
      stats.apply(actor, use, { name: use.name ?? plain(theItem(item)) });
      return undefined;
    },
  });

  commands.addKind("usable", {
    phrase: true,
    parse(words, character) {
      const [value] = items.pick(usables(character), words);
      const [other] = items.pick(near(character), words);
      return value ? { value } : { error: other ? views.useless(other) : views.noSuch(words) };
    },
  });
  const run = ({ character }: PlayerConn, { item }: { item: Item }) =>
    actions.perform(character, Use, { item: item.id });
  const help = "Use something, such as a potion.";
  commands.add({ pattern: "use <item:usable>", help, category: "items", run });
  // This command hides any verb of the same name that a zone gives an item, so it stands in for it.
  commands.add({
    pattern: "use <item:item>",
    help,
    unlisted: true,
    run(conn, { item }) {
      if (items.type(item.type)?.verbs?.has("use"))
        actions.perform(conn.character, UseVerb, { item: item.id, verb: "use" });
      else conn.print(gear.of(item).use ? views.getFirst(item) : views.useless(item));
    },
  });
  commands.addDynamic((character) =>
    [...new Set(usables(character).flatMap((item) => gear.of(item).use?.verb ?? []))].map((verb) =>
      defineCommand({ pattern: `${verb} (from) <item:usable>`, help, category: "items", run }),
    ),
  );

  items.addVerbs((item, place, words) => {
    const verb = gear.of(item).use?.verb;
    const inReach = place.character ?? (place.room && items.type(item.type)?.fixed);
    const name = words.replace(place.character ? /^my / : / here$/, "");
    return verb && inReach
      ? [{ label: plain(views.verbLabel(verb)), command: `use ${name}` }]
      : undefined;
  });
  items.addAppearance((item) => {
    const { use } = gear.of(item);
    return use && views.usable(use.verb, chargesLeft(item));
  });
}
