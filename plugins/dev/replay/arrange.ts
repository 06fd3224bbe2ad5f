import type { Context } from "runo";
import { AllParts, Characters } from "runo/characters";
import { Items, type Place } from "runo/items";
import { Npcs } from "runo/npcs";
import { Rooms, type Room } from "runo/rooms";
import type { Scene, StoredItem } from "./types.ts";

/** In a test, makes the players who have joined, and the first one's room, as they were in a scene. Pass `game.ctx`. */
export function arrange(ctx: Context, { players, npcs, items, doors }: Scene): void {
  const characters = ctx.use(Characters);
  for (const [id, parts] of Object.entries(players)) {
    const player = characters.get(id);
    if (!player) throw new Error(`${id} is in the scene, but has not joined`);
    ctx.use(AllParts).write(player, parts);
  }
  if (!npcs && !items && !doors) return;

  const rooms = ctx.use(Rooms);
  const room = rooms.get(characters.get(Object.keys(players)[0] ?? "")?.room);
  if (!room) return;
  for (const exit of room.exits) {
    const state = doors?.[exit.name];
    if (state && state !== rooms.door(room, exit)?.state) rooms.setDoor(room, exit, state);
  }
  if (npcs) placeNpcs(ctx, room, npcs);
  if (items) {
    for (const item of [...ctx.use(Items).in({ room: room.id })]) ctx.use(Items).destroy(item);
    makeItems(ctx.use(Items), { room: room.id }, items);
  }
}

function placeNpcs(ctx: Context, room: Room, wanted: NonNullable<Scene["npcs"]>): void {
  const [rooms, npcs] = [ctx.use(Rooms), ctx.use(Npcs)];
  // One that had wandered in is fetched, so that the zone does not have it twice.
  const spare = new Set([...rooms.npcsIn(room.id), ...npcs.inZone(room.zone)]);
  for (const { type, parts } of wanted) {
    const npc = [...spare].find((each) => npcs.typeOf(each)?.id === type) ?? npcs.spawn(type, room);
    spare.delete(npc);
    if (npc.room !== room.id) rooms.place(npc, room);
    ctx.use(AllParts).write(npc, parts);
  }
  for (const npc of spare)
    if (npc.room === room.id && npcs.typeOf(npc)) ctx.use(Characters).despawn(npc);
}

function makeItems(items: Items, place: Place, stored: readonly StoredItem[]): void {
  for (const { contents = [], ...fields } of stored) {
    if (!items.type(fields.type)) continue;
    const container = items.create(fields.type, place);
    makeItems(items, { container }, contents);
    // Its id, its lid and other plugins' data on it, which `Items` offers no way to set all at once.
    Object.assign(container, fields);
  }
}
