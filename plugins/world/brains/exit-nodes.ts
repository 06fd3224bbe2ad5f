import { didYouMean, z, type Context } from "runo";
import { defineAction } from "runo/commands";
import { exitName, Exits, exitWords, Rooms, type DoorState } from "runo/rooms";
import { PlaceRemoved, resolveId, zoneOf, ZoneReleased, ZonesChanged } from "runo/world";
import type { TreeInspector } from "./compile.ts";
import { idTemplate, no, roomOf, yes, type AddEffect, type AddNode } from "./node-parts.ts";

interface Way {
  room: string;
  exit: string;
}

/** With `to`, it is an exit that the zone file does not have. */
type Showing = Way & { hidden: boolean; to?: string | undefined };

const SetDoor = defineAction<Way & { state: DoorState }>("brains/set-door");
const ShowExit = defineAction<Showing>("brains/show-exit");

const exit = exitWords().transform(exitName);
const way = z.object({ exit, room: idTemplate().optional() });

/** The nodes that test and change doors and exits. */
export function addExitNodes(ctx: Context, add: AddNode, addEffect: AddEffect): void {
  const rooms = ctx.use(Rooms);

  function find({ room: id, exit: name }: Way) {
    const room = rooms.get(id);
    const exit = room?.exits.find((each) => each.name === name);
    return room && exit && { room, exit, door: rooms.door(room, exit) };
  }
  const noDoor = ({ room, exit }: Way) => no(`${room} has no door at "${exit}"`);

  /** Only a warning, since a plugin may add the exit. An NPC's or an item's own room is not known yet. */
  function checkExit({ exit, room }: z.output<typeof way>, inspector: TreeInspector): void {
    const id = room === undefined ? inspector.room : resolveId(room, inspector.zone);
    const names = rooms.get(id)?.exits.map(({ name }) => name);
    if (names && !names.includes(exit))
      inspector.warn([], `"${id}" has no exit "${exit}". ${didYouMean(exit, names) ?? ""}`.trim());
  }

  add("door", {
    kind: "condition",
    args: way.extend({ is: z.enum(["open", "closed", "locked"]) }),
    build(args, inspector) {
      checkExit(args, inspector);
      const where = roomOf(args.room, inspector);
      return (thought) => {
        const at = { room: where(thought), exit: args.exit };
        const state = find(at)?.door?.state;
        const ok = state === args.is || (args.is === "closed" && state === "locked");
        return state ? { ok, why: `it is ${state}` } : noDoor(at);
      };
    },
  });

  addEffect(SetDoor, ({ state, ...at }) => {
    const found = find(at);
    if (found) rooms.setDoor(found.room, found.exit, state);
  });
  for (const [name, state] of [
    ["open", "open"],
    ["close", "closed"],
    ["lock", "locked"],
  ] as const) {
    add(name, {
      kind: "action",
      args: z.union([exit, way]),
      build(args, inspector) {
        const written = typeof args === "string" ? { exit: args } : args;
        checkExit(written, inspector);
        const where = roomOf(written.room, inspector);
        return (thought) => {
          const at = { room: where(thought), exit: written.exit };
          if (!find(at)?.door) return noDoor(at);
          thought.act(SetDoor, { ...at, state });
          return yes(`it becomes ${state}`);
        };
      },
    });
  }

  addEffect(ShowExit, keepShowings(ctx));
  for (const [name, hidden] of [
    ["reveal", false],
    ["hide", true],
  ] as const) {
    add<string | (z.output<typeof way> & { to?: string | undefined })>(name, {
      kind: "action",
      args: z.union([exit, hidden ? way : way.extend({ to: idTemplate().optional() })]),
      build(args, inspector) {
        const written = typeof args === "string" ? { exit: args } : args;
        if (!hidden && written.to === undefined) checkExit(written, inspector);
        const where = roomOf(written.room, inspector);
        const beyond = written.to === undefined ? undefined : roomOf(written.to, inspector);
        return (thought) => {
          const at = { room: where(thought), exit: written.exit };
          const [to, now] = [beyond?.(thought), find(at)?.exit];
          if (to !== undefined && !rooms.get(to)) return no(`there is no room "${to}"`);
          if (!now && to === undefined) return no(`${at.room} has no exit "${at.exit}"`);
          if (now && Boolean(now.hidden) === hidden && (to ?? now.to) === now.to)
            return no(`it is ${hidden ? "hidden" : "in sight"} already`);
          thought.act(ShowExit, { ...at, hidden, to });
          return true;
        };
      },
    });
  }
}

/** Gives a function that reveals or hides an exit. A reload ends a plugin's changes to exits, so these are kept in state and made again. */
function keepShowings(ctx: Context): (showing: Showing) => void {
  const rooms = ctx.use(Rooms);
  const showings = ctx.state("showings", () => new Map<string, Showing>());
  const undos = new Map<string, () => void>();

  function drop(key: string): void {
    undos.get(key)?.();
    undos.delete(key);
    showings.delete(key);
  }
  function apply(key: string, showing: Showing): void {
    const { room, exit, hidden, to } = showing;
    drop(key);
    const exits = rooms.get(room)?.exits;
    const isPossible = to === undefined ? exits?.some(({ name }) => name === exit) : rooms.get(to);
    const undo =
      exits && isPossible && ctx.maybe(Exits)?.set(room, exit, to ? { hidden, to } : { hidden });
    if (!undo) return;
    showings.set(key, showing);
    undos.set(key, undo);
  }
  const dropIn = (zone: string, only?: string) => {
    for (const [key, { room }] of showings)
      if (only ? room === only : zoneOf(room) === zone) drop(key);
  };
  const applyAll = () => [...showings].forEach(([key, showing]) => apply(key, showing));

  ctx.onLive(applyAll);
  ctx.on(ZonesChanged, applyAll);
  ctx.on(PlaceRemoved, ({ zone, room }) => dropIn(zone, room));
  ctx.on(ZoneReleased, (zone) => dropIn(zone));

  return (showing) => {
    const key = `${showing.room}\n${showing.exit}`;
    if (showing.hidden && showings.get(key)?.to !== undefined) drop(key);
    else apply(key, showing);
  };
}
