import { optionalText, Registry, type Context, type Text } from "runo";
import { Perception, type Character } from "runo/characters";
import { Names } from "runo/commands";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import type { Item } from "./api.ts";
import type { Catalogue } from "./catalogue.ts";
import type { Labels } from "./labels.ts";
import type { Rules } from "./rules.ts";
import type { Thing } from "./things.ts";
import { itemViews } from "./views.ts";
import type { ItemParser } from "./parser.ts";

const ITEMS_RANK = 40;

/** Adds items to what `look` shows. `appearances` takes other plugins' lines about an item. */
export function addToLook(
  ctx: Context,
  catalogue: Catalogue,
  rules: Rules,
  parser: ItemParser,
  labels: Labels,
) {
  const rooms: Rooms = ctx.use(Rooms);
  const perception = ctx.use(Perception);
  const views = ctx.use(Views).of(itemViews);
  const appearances = new Registry<(item: Item, viewer: Character) => Text | undefined>();

  rooms.addLine(ITEMS_RANK, ({ id: room }, viewer) => {
    const heaps = labels.heapsIn({ room }, viewer);
    return heaps.length > 0 ? views.lying(heaps) : undefined;
  });

  const interior = (container: Thing, viewer: Character) =>
    rules.isOpen(container)
      ? views.contents(container, labels.heapsIn({ container }, viewer))
      : views.lidIs(container, "closed");

  const describe = (item: Thing, viewer: Character) => {
    // What is written of an item says what it really is.
    const isKnown = perception.seen(viewer, "item", item) === item;
    const more = (isKnown ? appearances.all : []).map(({ owner, value: line }) =>
      owner.attempt("appearance of an item", () => optionalText(line(item, viewer))),
    );
    // A ware is in no place, and has no inside yet.
    if (rules.isContainer(item) && item.id !== item.type) more.push(interior(item, viewer));
    const { description } = catalogue.get(item.type) ?? {};
    return views.item(
      item,
      isKnown ? description : undefined,
      more.filter((line) => line !== undefined),
    );
  };

  const lookablesNear = (viewer: Character) => {
    const seen = rules.reach(viewer).map((item) => {
      const { name } = perception.seen(viewer, "item", item) ?? item;
      const type = name === item.name ? catalogue.get(item.type) : undefined;
      return { name, keywords: type?.keywords, type, describe: () => describe(item, viewer) };
    });
    const features = seen.flatMap(({ type }) => type?.features ?? []);
    return [...seen, ...features.map((each) => ({ ...each, describe: () => each.description }))];
  };
  rooms.addLookables?.(lookablesNear);

  // For what names an item by its place: "in sack", "my sack", "coin in sack".
  rooms.addLookable((typed, viewer) => {
    const [, inside] = /^in(?:side|to)? (.+)$/is.exec(typed.replace(/^\S+/, parser.read)) ?? [];
    if (inside) {
      const [container] = parser.find(viewer, inside, (each) => rules.isContainer(each)).found;
      if (container) return interior(container, viewer);
      const [other] = parser.find(viewer, inside).found;
      return other ? views.notAContainer(other) : views.notHere(inside);
    }
    const [item, another] = parser.find(viewer, typed).found;
    if (item) return another ? views.oneAtATime() : describe(item, viewer);
    return ctx.use(Names).match(lookablesNear(viewer), typed).found[0]?.describe();
  });
  return { appearances, describe };
}
