import { plain, z, type Context } from "runo";
import { Characters, type Character } from "runo/characters";
import { Actions, defineAction } from "runo/commands";
import { Npcs } from "runo/npcs";
import { Rooms, roomViews, type Room } from "runo/rooms";
import { Views } from "runo/sessions";
import { World, zoneOf } from "runo/world";
import { idOf, idTemplate, no, NOBODY, roomOf, yes } from "./node-parts.ts";
import type { AddEffect, AddNode } from "./node-parts.ts";
import { fillIn, quote, styledTexts, withNames, type Wording } from "./wording.ts";

/** Without `room`, it is told wherever the thinker is by then. `character` is an id. */
const Narrate = defineAction<{
  wording: Wording;
  room: string | undefined;
  to: "character" | "others" | undefined;
  character: string | undefined;
}>("brains/narrate");

/** Without `who`, it takes the players who are in the thinker's room by then. */
const Teleport = defineAction<{ to: string; who: string | undefined; quiet: boolean }>(
  "brains/teleport",
);

export const Spawn = defineAction<{ type: string; room: string; most: number }>("brains/spawn");

const MOST_SPAWNED = 100;

/** The nodes that narrate, and that bring characters to a room or take them from it. */
export function addRoomNodes(ctx: Context, add: AddNode, addEffect: AddEffect): void {
  addNarrate(ctx, add, addEffect);
  addTeleport(ctx, add, addEffect);
  addSpawn(ctx, add, addEffect);
}

function addNarrate(ctx: Context, add: AddNode, addEffect: AddEffect): void {
  const characters = ctx.use(Characters);
  const rooms = ctx.use(Rooms);

  addEffect(Narrate, ({ wording, room, to, character: id = "" }, self) => {
    const character = characters.get(id);
    const text = withNames(wording, characters);
    if (to === "character") return character && characters.print(character, text);
    rooms.announce(
      { room: room ?? self.room ?? "", topic: "narrate", data: { text: plain(wording.text) } },
      { others: { text }, except: (witness) => to === "others" && witness === character },
    );
  });
  add("narrate", {
    kind: "action",
    args: z.union([
      styledTexts(),
      z.object({
        text: styledTexts(),
        to: z.enum(["character", "others"]).optional(),
        room: idTemplate().optional(),
      }),
    ]),
    build(args, inspector) {
      const { text, to, room } = Array.isArray(args) ? { text: args } : args;
      const where = room === undefined ? undefined : roomOf(room, inspector);
      return (thought) => {
        const character = thought.event.character?.id;
        if (to === "character" && !character) return NOBODY;
        const wording = fillIn(ctx.random.pick(text) ?? "", thought);
        thought.act(Narrate, { wording, room: where?.(thought), to, character });
        return yes(quote(wording));
      };
    },
  });
}

function addTeleport(ctx: Context, add: AddNode, addEffect: AddEffect): void {
  const characters = ctx.use(Characters);
  const rooms = ctx.use(Rooms);
  const world = ctx.use(World);
  const views = ctx.use(Views).of(roomViews);

  function move(actor: Character, to: Room, quiet: boolean): void {
    const { room: from = "", kind } = actor;
    const isHere = () => world.isLocal(zoneOf(actor.room ?? ""));
    if (from === to.id || !isHere() || (kind === "npc" && !world.isLocal(to.zone))) return;
    // The rest of a run would be walked from the wrong place.
    if (kind === "player") ctx.use(Actions).cancel(actor);
    rooms.announce(
      { room: from, topic: "leave", actor },
      quiet ? {} : { others: { text: views.vanishes(actor) } },
    );
    rooms.place(actor, to);
    if (isHere())
      rooms.announce(
        { room: actor.room ?? "", topic: "arrive", actor },
        quiet ? {} : { others: { text: views.appears(actor) } },
      );
  }

  addEffect(Teleport, ({ to, who, quiet }, { room: here = "" }) => {
    const room = rooms.get(to);
    const players = [...rooms.occupants(here)].filter(({ kind }) => kind === "player");
    const travellers = who === undefined ? players : [characters.get(who) ?? []].flat();
    if (room) for (const each of travellers) move(each, room, quiet);
  });
  add("teleport", {
    kind: "action",
    args: z.union([
      idTemplate(),
      z.object({
        to: idTemplate(),
        who: z.enum(["character", "players", "self"]).optional(),
        quiet: z.boolean().optional(),
      }),
    ]),
    build(args, inspector) {
      const {
        to: written,
        who = "character",
        quiet = false,
      } = typeof args === "string" ? { to: args } : args;
      const destination = roomOf(written, inspector);
      return (thought) => {
        const { npc, event } = thought;
        const to = destination(thought);
        const traveller = { character: event.character, self: npc, players: undefined }[who];
        if (who === "character" && !traveller) return NOBODY;
        if (who === "self" && npc.thinker) return no("only an NPC can teleport itself");
        if (!rooms.get(to)) return no(`there is no room "${to}"`);
        thought.act(Teleport, { to, who: traveller?.id, quiet });
        return yes(`${traveller?.name ?? "the players here"}, to ${to}`);
      };
    },
  });
}

function addSpawn(ctx: Context, add: AddNode, addEffect: AddEffect): void {
  const npcs = ctx.use(Npcs);
  const rooms = ctx.use(Rooms);
  const views = ctx.use(Views).of(roomViews);

  function obstacle(type: string, room: string, most: number): string | undefined {
    if (!npcs.type(type)) return `there is no NPC "${type}"`;
    if (!rooms.get(room) || !ctx.use(World).isLocal(zoneOf(room)))
      return `this process has no room "${room}"`;
    const { length } = npcs
      .inZone(zoneOf(room))
      .filter((npc) => npcs.homeOf(npc) === room && npcs.typeOf(npc)?.id === type);
    return length >= most ? `the zone has ${length} from that room already` : undefined;
  }

  addEffect(Spawn, ({ type, room: id, most }) => {
    const room = rooms.get(id);
    if (!room || obstacle(type, id, most)) return false;
    const actor = npcs.spawn(type, room);
    rooms.announce(
      { room: id, topic: "arrive", actor },
      { others: { text: views.appears(actor) } },
    );
    return true;
  });
  add("spawn", {
    kind: "action",
    args: z.union([
      idTemplate(),
      z.object({
        npc: idTemplate(),
        room: idTemplate().optional(),
        most: z.int().min(1).max(MOST_SPAWNED).optional(),
      }),
    ]),
    build(args, inspector) {
      const { npc, room: written, most = 1 } = typeof args === "string" ? { npc: args } : args;
      const [wanted, where] = [idOf("npcs", npc, inspector), roomOf(written, inspector)];
      return (thought) => {
        const [type, room] = [wanted(thought), where(thought)];
        const why = obstacle(type, room, most);
        if (why) return no(why);
        thought.act(Spawn, { type, room, most });
        return yes(`in ${room}`);
      };
    },
  });
}
