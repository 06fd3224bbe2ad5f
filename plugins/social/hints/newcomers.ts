import type { Context, Text } from "runo";
import { Perception, type Character } from "runo/characters";
import { Commands } from "runo/commands";
import { Rooms, type Room } from "runo/rooms";
import { Views } from "runo/sessions";
import { Tips } from "./tips.ts";
import { hintViews } from "./views.ts";

/** The tips that ship with Runo. The result shows the first that a room calls for, if any. */
export function newcomerTips(ctx: Context): (player: Character, room: Room) => void {
  const tips = ctx.create(Tips);
  const perception = ctx.use(Perception);
  const rooms = ctx.use(Rooms);
  const commands = ctx.use(Commands);
  const views = ctx.use(Views).of(hintViews);

  // NPCs are no company: many have their own way of asking to be spoken to.
  const hasCompany = (player: Character, room: Room) =>
    commands.has("say") &&
    perception
      .filter(player, "character", rooms.occupants(room.id))
      .some((each) => each !== player && each.kind === "player");
  const listedExits = (player: Character, room: Room) =>
    rooms.exitsFor(player, room).filter(({ exit }) => !exit.hidden);
  function doorTip(player: Character, room: Room): Text | false {
    const shut = listedExits(player, room).find(
      ({ exit }) => rooms.door(room, exit)?.state === "closed",
    );
    return shut !== undefined && views.door(shut.name);
  }
  const hasFeatures = (player: Character, room: Room) =>
    perception.seen(player, "room", room) !== undefined &&
    perception.filter(player, "feature", room.features).length > 0;
  const occasions: [string, (player: Character, room: Room) => Text | false][] = [
    ["company", (player, room) => hasCompany(player, room) && views.company()],
    ["door", doorTip],
    ["features", (player, room) => hasFeatures(player, room) && views.features()],
    ["running", (player, room) => listedExits(player, room).length > 3 && views.running()],
  ];

  return (player, room) => {
    for (const [name, tipFor] of occasions) {
      const key = `hints/${name}`;
      const tip = tips.isDue(player, key) && tipFor(player, room);
      if (tip && tips.show(player, key, tip)) return;
    }
  };
}
