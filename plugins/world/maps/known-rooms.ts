import { inject, plain, singleton } from "runo";
import { Perception, type Character } from "runo/characters";
import { Rooms, roomViews, type Room } from "runo/rooms";
import { Views } from "runo/sessions";
import type { MapRoom } from "./types.ts";

const KINDS = ["room", "exit"] as const;

/** Rooms as one viewer knows them, so that a map shows nothing that `look` would not. */
@singleton()
export class KnownRooms {
  readonly #views;

  constructor(
    @inject(Rooms) private readonly rooms: Required<Rooms>,
    @inject(Perception) private readonly perception: Perception,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(roomViews);
  }

  /** Whether the viewer's map is the same as everyone's. */
  isClear(viewer: Character): boolean {
    return this.perception.isClear(viewer, KINDS);
  }

  /** It gives one object for each room, so use it for one map. */
  to(viewer: Character): Pick<Rooms, "get"> {
    if (this.isClear(viewer)) return this.rooms;
    const known = new Map<string | undefined, Room | undefined>();
    return {
      get: (id) => {
        const room = this.rooms.get(id);
        if (!known.has(id)) known.set(id, room && this.#asKnown(viewer, room));
        return known.get(id);
      },
    };
  }

  /** The rooms of a `Map.Area` as the viewer knows them. It is the same list if that changes nothing. */
  narrow(viewer: Character, all: readonly MapRoom[]): readonly MapRoom[] {
    const known = this.to(viewer);
    if (all.every(({ id }) => known.get(id) === this.rooms.get(id))) return all;
    // An id may say what a name would, so it gives way to the number, as in `Room.Info`.
    const isRenamed = (id: string) => known.get(id)?.name !== this.rooms.get(id)?.name;
    const idOf = (id: string) => (isRenamed(id) ? String(this.rooms.numberOf(id)) : id);
    const exitsOf = ({ id, exits }: MapRoom) =>
      exits.filter(({ name }) => known.get(id)?.exits.some((each) => each.name === name));
    const open = reachable(viewer.room, all, exitsOf);
    const usual = reachable(viewer.room, all, ({ exits }) => exits);
    return all
      .filter(({ id }) => open.has(id) || !usual.has(id))
      .map((each) => ({
        ...each,
        id: idOf(each.id),
        name: isRenamed(each.id) ? (known.get(each.id)?.name ?? "") : each.name,
        exits: exitsOf(each).map(({ name, to }) => ({ name, to: idOf(to) })),
      }));
  }

  /** An exit that goes by another name is left out, since its line would show where it really leads. */
  #asKnown(viewer: Character, room: Room): Room {
    const name =
      this.perception.seen(viewer, "room", room)?.name ?? plain(this.#views.unseenName());
    const exits = this.rooms
      .exitsFor(viewer, room)
      .flatMap((known) => (known.name === known.exit.name ? known.exit : []));
    return name === room.name && exits.length === room.exits.length
      ? room
      : { ...room, name, exits };
  }
}

function reachable(
  start: string | undefined,
  all: readonly MapRoom[],
  exitsOf: (room: MapRoom) => MapRoom["exits"],
): Set<string | undefined> {
  const byId = new Map<string | undefined, MapRoom>(all.map((room) => [room.id, room]));
  const reached = new Set([start]);
  for (const id of reached) {
    const room = byId.get(id);
    for (const { to } of room ? exitsOf(room) : []) reached.add(to);
  }
  return reached;
}
