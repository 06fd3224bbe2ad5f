import type { Context, Text } from "runo";
import type { Character } from "runo/characters";
import { Commands } from "runo/commands";
import { Rooms, type Room } from "runo/rooms";
import { Views } from "runo/sessions";
import { Tips } from "./tips.ts";
import { hintViews } from "./views.ts";

/** The tips that ship with Runo. The result shows the first that a room calls for, if any. */
export function newcomerTips(ctx: Context): (player: Character, room: Room) => void {
  const tips = ctx.create(Tips);
  const rooms = ctx.use(Rooms);
  const commands = ctx.use(Commands);
  const views = ctx.use(Views).of(hintViews);

  // NPCs are no company: many have their own way of asking to be spoken to.
  const hasCompany = (player: Character, room: Room) =>
    commands.has("say") &&
    [...rooms.occupants(room.id)].some((each) => each !== player && each.kind === "player");
  function doorTip(room: Room): Text | false {
    const exit = room.exits.find(
      (each) => !each.hidden && rooms.door(room, each)?.state === "closed",
    );
    return exit !== undefined && views.door(exit.name);
  }
  const occasions: [string, (player: Character, room: Room) => Text | false][] = [
    ["company", (player, room) => hasCompany(player, room) && views.company()],
    ["door", (_, room) => doorTip(room)],
    ["features", (_, room) => room.features.length > 0 && views.features()],
    ["running", (_, room) => room.exits.length > 3 && views.running()],
  ];

  return (player, room) => {
    for (const [name, tipFor] of occasions) {
      const key = `hints/${name}`;
      const tip = tips.isDue(player, key) && tipFor(player, room);
      if (tip && tips.show(player, key, tip)) return;
    }
  };
}
