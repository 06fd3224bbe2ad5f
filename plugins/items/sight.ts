import { Registry, Reloaded, type Context, type Text } from "runo";
import type { Character } from "runo/characters";
import { pick } from "runo/commands";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { ZonesChanged } from "runo/world";
import type { Item } from "./api.ts";
import type { Catalogue } from "./catalogue.ts";
import { HoardChanged, type Holdings } from "./holdings.ts";
import type { Labels } from "./labels.ts";
import type { Rules } from "./rules.ts";
import type { Thing } from "./things.ts";
import { itemViews } from "./views.ts";
import type { Words } from "./words.ts";

const ITEMS_RANK = 40;

/** Adds items to what `look` shows. The result takes other plugins' lines about an item. */
export function addToLook(
  ctx: Context,
  catalogue: Catalogue,
  holdings: Holdings,
  rules: Rules,
  words: Words,
  labels: Labels,
): Registry<(item: Item, viewer: Character) => Text | undefined> {
  const rooms = ctx.use(Rooms);
  const views = ctx.use(Views).of(itemViews);
  const appearances = new Registry<(item: Item, viewer: Character) => Text | undefined>();

  // A room is looked at far more often than it changes.
  let lines = new WeakMap<readonly Thing[], Text>();
  ctx.on(HoardChanged, (root) => root.room !== undefined && lines.delete(holdings.in(root)));
  ctx.on(ZonesChanged, () => (lines = new WeakMap()));
  ctx.on(Reloaded, () => (lines = new WeakMap()));
  rooms.addLine(ITEMS_RANK, ({ id: room }) => {
    const things = holdings.in({ room });
    if (things.length === 0) return undefined;
    if (!lines.has(things)) lines.set(things, views.lying(labels.heapsIn({ room })));
    return lines.get(things);
  });

  const interior = (container: Thing) =>
    rules.isOpen(container)
      ? views.contents(container, labels.heapsIn({ container }))
      : views.lidIs(container, "closed");

  const describe = (item: Thing, viewer: Character) => {
    const more = appearances.all.map(({ owner, value: line }) =>
      owner.attempt("appearance of an item", () => line(item, viewer)),
    );
    if (rules.isContainer(item)) more.push(interior(item));
    const { description } = catalogue.get(item.type) ?? {};
    return views.item(
      item,
      description,
      more.filter((line) => line !== undefined),
    );
  };

  rooms.addLookable((typed, viewer) => {
    const [, inside] = /^in(?:side|to)? (.+)$/is.exec(typed) ?? [];
    if (inside) {
      const [container] = words.find(viewer, inside, (each) => rules.isContainer(each));
      if (container) return interior(container);
      const [other] = words.find(viewer, inside);
      return other ? views.notAContainer(other) : views.notHere(inside);
    }
    const [item, another] = words.find(viewer, typed);
    if (item) return another ? views.oneAtATime() : describe(item, viewer);
    const features = rules.reach(viewer).flatMap(({ type }) => catalogue.get(type)?.features ?? []);
    return pick(features, typed)[0]?.description;
  });
  return appearances;
}
