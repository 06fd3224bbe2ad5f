import type { Context } from "runo";
import type { BrainEvent } from "runo/brains";
import type { Character } from "runo/characters";
import { Happened, Moved, Shown } from "runo/rooms";
import type { ItemBrains } from "./item-brains.ts";
import type { RoomBrains } from "./room-brains.ts";

/** Whispers and tells reach only their target. Arrivals come from `Moved`, which also tells of teleports. */
const PASSED_OVER = ["tell", "whisper", "arrive"];

/** Brings what happens in a room to its brain, and to those of the items there. */
export function routeEvents(ctx: Context, rooms: RoomBrains, items: ItemBrains | undefined): void {
  function deliver(room: string, event: BrainEvent): void {
    rooms.notify(room, event);
    items?.notify(room, event);
  }

  ctx.on(Happened, ({ room, topic, actor: character, target, data }) => {
    if (!PASSED_OVER.includes(topic)) deliver(room, { topic, character, target, data });
  });

  // A player is shown their room before `Moved`, or some time after it if its items must be loaded.
  // The arrival waits for both, so that those items hear of it, and no trap springs unseen.
  const shownIn = new WeakMap<Character, string>();
  const unshown = new WeakMap<Character, { room: string; event: BrainEvent }>();
  ctx.on(Moved, ({ character, from, to, exit }) => {
    const isShown = !character.session || shownIn.get(character) === to.id;
    shownIn.delete(character);
    if (character.room !== to.id || from?.id === to.id) return;
    if (character.kind === "npc" && !from) return;
    unshown.delete(character);
    const data = { exit: exit?.name, from: from?.id, to: to.id };
    const event = { topic: "arrive", character, data };
    if (isShown) deliver(to.id, event);
    else unshown.set(character, { room: to.id, event });
  });
  ctx.on(Shown, ({ character, room: { id } }) => {
    const arrival = unshown.get(character);
    unshown.delete(character);
    if (arrival?.room === id) deliver(id, arrival.event);
    else shownIn.set(character, id);
  });
}
