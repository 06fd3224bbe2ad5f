import type { Context } from "runo";
import { Departing } from "runo/characters";
import { Rooms, ZoneSlept } from "runo/rooms";
import { Views } from "runo/sessions";
import { currentId, zoneOf } from "runo/world";
import { MayDecay } from "./api.ts";
import { FloorsReady, type Floor, type Floors } from "./floors.ts";
import { InventoryChanged, type ItemStore } from "./store.ts";
import type { Labels } from "./labels.ts";
import { flatten } from "./things.ts";
import { itemViews } from "./views.ts";

const nextDue = ({ items, resetAt = Infinity }: Floor) =>
  items.reduce((soonest, { until = Infinity }) => Math.min(soonest, until), resetAt);

/** Resets disturbed rooms and clears litter. A sleeping zone catches up when it wakes. */
export function scheduleUpkeep(
  ctx: Context,
  floors: Floors,
  store: ItemStore,
  labels: Labels,
): void {
  const rooms = ctx.use(Rooms);
  const views = ctx.use(Views).of(itemViews);
  const timer = ctx.timer("upkeep", (room) => tend(room, true));
  const isTended = (room: string) => rooms.isAwake(zoneOf(room)) && floors.isRead(room);

  function arm(room: string): void {
    const floor = floors.get(room);
    const due = floor && isTended(room) ? nextDue(floor) : Infinity;
    if (due === Infinity) timer.cancel(room);
    else if (due !== timer.due(room)) timer.start(room, Math.max(due - ctx.now(), 0));
  }

  function tend(room: string, aloud: boolean): void {
    const floor = floors.get(room);
    const now = ctx.now();
    if (!floor || !isTended(room) || nextDue(floor) > now) return arm(room);

    const due = store.in({ room }).filter(({ until = Infinity }) => until <= now);
    const spared = due.filter((item) => ctx.ask(MayDecay, { room, item }));
    for (const thing of spared) delete thing.until;
    if (spared.length > 0) floors.save(room, floor, true);
    const decayed = due.filter(({ until }) => until !== undefined);
    const heaps = labels.heaps(decayed);
    for (const thing of decayed) if (store.placeOf(thing)?.room === room) store.destroy(thing);
    if (aloud && decayed.length > 0)
      rooms.announce({ room, topic: "decay" }, { others: { text: views.crumbles(heaps) } });

    // What decayed while the zone slept may have stood in for something that belongs here.
    if (decayed.length > 0 && !aloud) floor.resetAt = now;
    if (floor.resetAt !== undefined && floor.resetAt <= now) {
      store.reset(room);
      const asPlanned = flatten(floor.items).every(({ slot, data }) => slot !== undefined && !data);
      if (asPlanned && floor.resetAt === undefined) floors.unsave(room, floor);
    }
    arm(room);
  }

  ctx.on(InventoryChanged, ({ room }) => room !== undefined && arm(room));
  ctx.on(FloorsReady, (zone) => floors.inZone(zone).forEach(([room]) => tend(room, false)));
  ctx.on(ZoneSlept, (zone) => floors.inZone(zone).forEach(([room]) => timer.cancel(room)));

  // An NPC's own things go with it, but not what it has been given or has picked up.
  ctx.on(Departing, (character) => {
    if (character.kind !== "npc" || character.room === undefined) return;
    const room = currentId(ctx, "rooms", character.room);
    if (!store.rootOf({ room })) return;
    const things = flatten(store.in({ character }), ({ moved }) => !moved);
    for (const thing of things) if (thing.moved) store.move(thing, { room });
  });
}
