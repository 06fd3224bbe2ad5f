import { plain, type Context } from "runo";
import { Perception, type Character, type PerceptionRule } from "runo/characters";
import { ItemMoved, Items, type Item, type Place } from "runo/items";
import { Happened, roomViews } from "runo/rooms";
import { Views } from "runo/sessions";
import { ZonesChanged } from "runo/world";
import { Lighting } from "./lighting.ts";
import { skyViews } from "./views.ts";
import { ZoneKeys } from "./zone-keys.ts";

/** What those in a dark room perceive. */
export function addDarkness(ctx: Context): void {
  const lighting = ctx.create(Lighting);
  const keys = ctx.create(ZoneKeys);
  const views = ctx.use(Views).of(skyViews);
  const isKnownByTouch = followHands(ctx, lighting);

  const rule: PerceptionRule = {
    appliesIn: (room) => lighting.isDark(room),
    room: (viewer, { id }) => (id === viewer.room ? false : undefined),
    feature: () => false,
    item: (viewer, item) => (isKnownByTouch(viewer, item) ? undefined : false),
    character: (viewer, { room }) => (room === viewer.room ? plain(views.someone()) : undefined),
    presence: () => undefined,
  };

  // A world with no dark room has no rule in force, and so pays nothing for it.
  let remove: (() => void) | undefined;
  const keepRule = () => {
    if (keys.hasDarkRooms()) return void (remove ??= ctx.use(Perception).addRule(rule));
    remove?.();
    remove = undefined;
  };
  keepRule();
  ctx.on(ZonesChanged, keepRule);
  ctx.onLive(keepRule);

  ctx.use(Views).wrap(roomViews, {
    cannotSee: (next, { room }) => (lighting.isDark(room) ? views.tooDark() : next()),
  });
}

/** Gives a test for what a character holds, or has let go of so lately that they have yet to be told. */
function followHands(ctx: Context, lighting: Lighting) {
  const items = ctx.maybe(Items);
  const letGo = new Map<string, Character>();
  const forgetSoon = ctx.batch("let go", () => letGo.clear());
  const holderOf = (place: Place | undefined): Character | undefined =>
    place?.container ? holderOf(items?.placeOf(place.container)) : place?.character;

  ctx.on(ItemMoved, ({ item, from }) => {
    const holder = holderOf(from);
    if (!holder || !lighting.isDark(holder.room)) return;
    letGo.set(item.id, holder);
    forgetSoon();
  });
  ctx.on(Happened, ({ data }) => typeof data?.id === "string" && letGo.delete(data.id));

  return (viewer: Character, item: Item) =>
    holderOf(items?.placeOf(item)) === viewer || letGo.get(item.id) === viewer;
}
