import { Reloaded, type Context } from "runo";
import {
  Perception,
  PerceptionChanged,
  Attached,
  Characters,
  type Character,
} from "runo/characters";
import { Moved, Rooms } from "runo/rooms";
import { constantOutput, type Output } from "runo/sessions";
import { ZonesChanged, zoneOf } from "runo/world";
import type { Place } from "./api.ts";
import { FloorsRead } from "./floors.ts";
import { InventoryChanged, type Root } from "./store.ts";
import type { Labels } from "./labels.ts";
import type { Rules } from "./rules.ts";

const list = (location: string, items: readonly unknown[]): Output => ({
  data: { name: "Char.Items.List", value: { location, items } },
});
const BARE_ROOM = [constantOutput(list("room", []))];

/** Keeps clients' lists up to date with `Char.Items.List`, once for all the changes of a turn. */
export function sendItemLists(ctx: Context, rules: Rules, labels: Labels): void {
  const characters = ctx.use(Characters);
  const rooms = ctx.use(Rooms);
  const perception = ctx.use(Perception);
  const stale = { rooms: new Set<string>(), carriers: new Set<Character>() };

  const entriesIn = (place: Place, viewer: Character) =>
    labels.eachIn(place, viewer).map(({ item, notes, verbs }) => ({
      id: item.id,
      name: item.name + notes.map((note) => ` (${note})`).join(""),
      attrib: (rules.isContainer(item) ? "c" : "") + (rules.isFixed(item) ? "" : "t"),
      verbs,
    }));

  /** A closed container is listed as empty, so that a client forgets what it saw there. */
  function listsOf(root: Root, viewer: Character): Output[] {
    const things = rules.in(viewer, root);
    if (things.length === 0 && !root.character) return BARE_ROOM;
    const containers = [...things, ...rules.inside(viewer, things)].filter((each) =>
      rules.isContainer(each),
    );
    return [
      list(root.character ? "inv" : "room", entriesIn(root, viewer)),
      ...containers.map((container) =>
        list(`rep${container.id}`, rules.isOpen(container) ? entriesIn({ container }, viewer) : []),
      ),
    ];
  }

  function send(root: Root, viewers: Iterable<Character>): void {
    let shared: Output[] | undefined;
    for (const viewer of viewers) {
      if (!characters.takesData(viewer)) continue;
      const own = perception.isClear(viewer)
        ? (shared ??= listsOf(root, viewer))
        : listsOf(root, viewer);
      for (const output of own) characters.send(viewer, output);
    }
  }

  const sendSoon = ctx.batch("lists", () => {
    for (const character of stale.carriers) send({ character }, [character]);
    for (const room of stale.rooms) send({ room }, rooms.occupants(room));
    stale.carriers = new Set();
    stale.rooms = new Set();
  });
  const note = ({
    room,
    character,
  }: {
    room?: string | undefined;
    character?: Character | undefined;
  }) => {
    if (room !== undefined) stale.rooms.add(room);
    if (character) stale.carriers.add(character);
    sendSoon();
  };
  const noteAll = () => {
    for (const character of characters.players()) note({ room: character.room, character });
  };
  const sendRoom = (viewer: Character) =>
    viewer.room !== undefined && send({ room: viewer.room }, [viewer]);

  ctx.on(InventoryChanged, note);
  ctx.on(ZonesChanged, noteAll);
  ctx.on(Reloaded, noteAll);
  ctx.on(PerceptionChanged, ({ room }) => {
    if (room === undefined) return noteAll();
    for (const character of rooms.occupants(room)) if (character.session) note({ room, character });
  });
  ctx.on(FloorsRead, (zone) => {
    for (const { room = "" } of characters.players()) if (zoneOf(room) === zone) note({ room });
  });
  // At login, `Attached` follows.
  ctx.on(Moved, ({ character, from }) => (from || character.transit) && sendRoom(character));
  ctx.on(Attached, ({ character }) => {
    send({ character }, [character]);
    sendRoom(character);
  });
}
