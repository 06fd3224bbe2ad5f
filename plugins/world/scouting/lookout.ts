import { inject, PluginContext, singleton, type Context } from "runo";
import { Characters, Perception, type Character } from "runo/characters";
import { directionOf, Rooms, type Exit, type Room } from "runo/rooms";
import { Sky } from "runo/sky";
import { ZoneIsClosed, zoneOf } from "runo/world";

/** What is seen of one room along a line of sight. `distance` is 1 for the next room. */
export type Glimpse = { way: string; distance: number } & (
  { people: readonly Character[] } | { obstacle: "door" | "dark" | "far" }
);

/** Someone as the viewer knows them, and where they are. */
export interface Sighting {
  who: Character;
  room: Room;
}

/** What a character can make out beyond their own room. */
@singleton()
export class Lookout {
  constructor(
    @inject(PluginContext) private readonly ctx: Context<{ range: number }>,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Characters) private readonly characters: Characters,
    @inject(Perception) private readonly perception: Perception,
    @inject(Sky) private readonly sky: Sky | undefined,
  ) {}

  /** A room as the viewer knows it, unless it is dark or hidden from them. */
  sightOf(viewer: Character, room: Room | undefined): Room | undefined {
    return room && !this.sky?.isDark(room.id)
      ? this.perception.seen(viewer, "room", room)
      : undefined;
  }

  /** The exits that the viewer would find listed. */
  ways(viewer: Character, room: Room): { exit: Exit; name: string }[] {
    return (this.rooms.exitsFor?.(viewer, room) ?? []).filter(({ exit }) => !exit.hidden);
  }

  /** Looks through an exit, and straight on if it is a direction. */
  along(viewer: Character, start: Room, first: { exit: Exit; name: string }): Glimpse[] {
    const glimpses: Glimpse[] = [];
    const passed = new Set([start.id]);
    const way = first.name;
    let from = start;
    let exit: Exit | undefined = first.exit;
    for (let distance = 1; exit && distance <= this.ctx.config.range; distance++) {
      const room = this.rooms.get(exit.to);
      if (!room || passed.has(room.id)) break;
      if (this.ctx.ask(ZoneIsClosed, { zone: room.zone, viewer })) break;
      const obstacle = this.#obstacle(viewer, from, exit, room);
      if (obstacle) return distance > 1 ? glimpses : [{ way, distance, obstacle }];
      const people = [...this.rooms.occupants(room.id)].flatMap(
        (each) => this.perception.seen(viewer, "character", each) ?? [],
      );
      if (people.length > 0) glimpses.push({ way, distance, people });
      passed.add(room.id);
      from = room;
      exit = directionOf(way) && this.ways(viewer, room).find(({ name }) => name === way)?.exit;
    }
    return glimpses;
  }

  /** The others in the viewer's zone. Those in the dark cannot be told apart, and are left out. */
  inZone(viewer: Character, among: "players" | "all"): Sighting[] {
    const zone = zoneOf(viewer.room ?? "");
    return [...this.characters[among]()].flatMap((each) => {
      if (each === viewer || zoneOf(each.room ?? "") !== zone) return [];
      const room = this.sightOf(viewer, this.rooms.get(each.room));
      const who = room && this.perception.seen(viewer, "character", each);
      return who ? { who, room } : [];
    });
  }

  #obstacle(viewer: Character, from: Room, exit: Exit, to: Room) {
    if ((this.rooms.door(from, exit)?.state ?? "open") !== "open") return "door";
    // Nobody has been put in a sleeping zone yet, and another process's is never awake here.
    if (!this.rooms.isAwake(to.zone)) return "far";
    return this.sightOf(viewer, to) ? undefined : "dark";
  }
}
