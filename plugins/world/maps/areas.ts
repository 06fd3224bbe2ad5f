import { inject, PluginContext, singleton, type Context } from "runo";
import { directionOf, Rooms, type Exit, type Room } from "runo/rooms";
import { constantOutput, type Output } from "runo/sessions";
import { World } from "runo/world";
import type { MapRoom } from "./types.ts";
import { leadsBack, listedExits } from "./exits.ts";
import { Locator } from "./locator.ts";
import { vicinity, type Spot } from "./vicinity.ts";

/** How many rooms all the messages that are kept for the next player may list. */
const MOST_KEPT = 100_000;

/** One `Map.Area`, and the rooms from which it is a good map. */
export interface Area {
  name: string;
  rooms: readonly MapRoom[];
  output: Output;
  suits: ReadonlySet<Room>;
}

export const areaOutput = (name: string, rooms: readonly MapRoom[]): Output => ({
  data: { name: "Map.Area", value: { name, rooms } },
});

/**
 * Makes `Map.Area` messages. Each goes twice as far as a map does, so that it lasts for several
 * steps and serves everyone near.
 */
@singleton()
export class Areas {
  readonly #reach: number;
  readonly #kept = new Map<Room, Area>();
  #size = 0;

  constructor(
    @inject(PluginContext) ctx: Context<{ reach: number }>,
    @inject(Locator) private readonly locator: Locator,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(World) private readonly world: World,
  ) {
    this.#reach = ctx.config.reach;
  }

  /** An area that suits a room. */
  around(here: Room): Area {
    const kept = this.#kept.get(here);
    if (kept) return kept;
    if (this.#size >= MOST_KEPT) this.forget();
    const { rooms, suits } = this.#ofRegion(here) ?? this.#ofChart(here);
    const name = this.world.zone(here.zone)?.name ?? here.zone;
    const area = { name, rooms, output: constantOutput(areaOutput(name, rooms)), suits };
    for (const room of suits) if (!this.#kept.has(room)) this.#kept.set(room, area);
    this.#size += rooms.length;
    return area;
  }

  forget(): void {
    this.#kept.clear();
    this.#size = 0;
  }

  #ofRegion(here: Room): { rooms: MapRoom[]; suits: Set<Room> } | undefined {
    const rooms = this.locator.inRegionOf(here, (region) => region.around(here));
    return rooms && { rooms, suits: new Set([here]) };
  }

  #ofChart(here: Room): { rooms: MapRoom[]; suits: Set<Room> } {
    const far = 2 * this.#reach;
    const spots = vicinity(here, { x: far, y: far }, this.rooms, this.locator);
    const all = [...spots.values()];
    const [east, north] = [all.map(({ x }) => x), all.map(({ y }) => y)];
    const isCutNear = (place: number, places: number[]) =>
      Math.abs(place) > this.#reach && places.includes(Math.sign(place) * far);
    const suited = linkedWith(here, spots).filter(
      (spot) =>
        !isCutNear(spot.x, east) &&
        !isCutNear(spot.y, north) &&
        listedExits(spot.room).every((exit) => isDrawnTrue(spot, exit, spots.get(exit.to))),
    );
    return {
      rooms: all.map(({ room, x, y }) => ({
        id: room.id,
        name: room.name,
        x,
        y,
        exits: listedExits(room).map(({ name, to }) => ({ name, to })),
      })),
      suits: new Set([here, ...suited.map(({ room }) => room)]),
    };
  }
}

/**
 * The spots of this zone that two-way exits join to `here`. From any other, `here` may be a
 * secret that its map must not give away.
 */
function linkedWith(here: Room, spots: ReadonlyMap<string, Spot>): Spot[] {
  const linked = new Set([...spots.values()].slice(0, 1));
  for (const { room } of linked) {
    for (const exit of listedExits(room)) {
      const next = spots.get(exit.to);
      if (next?.room.zone === here.zone && leadsBack(room, exit, next.room)) linked.add(next);
    }
  }
  return [...linked];
}

/** Whether the room behind an exit lies the way that the exit points. */
function isDrawnTrue(from: Spot, { name }: Exit, to: Spot | undefined): boolean {
  const step = directionOf(name)?.step;
  if (step?.[2] !== 0) return true;
  return (
    to !== undefined && Math.sign(to.x - from.x) === step[0] && Math.sign(to.y - from.y) === step[1]
  );
}
