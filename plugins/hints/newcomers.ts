import type { Context } from "runo";
import type { Character } from "runo/characters";
import { Commands } from "runo/commands";
import { Rooms, type Room } from "runo/rooms";
import { Views } from "runo/sessions";
import type { Tips } from "./tips.ts";
import { hintViews } from "./views.ts";

/** The tips that ship with Runo. The result shows the first that a room calls for, if any. */
export function newcomerTips(ctx: Context, tips: Tips): (player: Character, room: Room) => void {
  const rooms = ctx.use(Rooms);
  const commands = ctx.use(Commands);
  const views = ctx.use(Views).of(hintViews);

  const hasCompany = (player: Character, room: Room) =>
    commands.has("say") && [...rooms.occupants(room.id)].some((each) => each !== player);
  const hasClosedDoor = (_: Character, room: Room) =>
    room.exits.some((exit) => !exit.hidden && (rooms.door(room, exit)?.state ?? "open") !== "open");
  const occasions = [
    ["company", hasCompany],
    ["door", hasClosedDoor],
    ["features", (_: Character, room: Room) => room.features.length > 0],
    ["running", (_: Character, room: Room) => room.exits.length > 3],
  ] as const;

  return (player, room) => {
    for (const [name, fits] of occasions) {
      const key = `hints/${name}`;
      if (tips.isDue(player, key) && fits(player, room) && tips.show(player, key, views[name]()))
        return;
    }
  };
}
