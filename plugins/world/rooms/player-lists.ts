import type { Context } from "runo";
import { Attached, Characters, Departing, type Character } from "runo/characters";
import type { Output } from "runo/sessions";
import { Crossing, Moved } from "./api.ts";
import type { Occupancy } from "./occupancy.ts";

const describe = ({ id, name, kind }: Character) => ({ id, name, kind });

/** Keeps clients' lists of who is here up to date, with `Room.Players` and changes to it. */
export function sendPlayerLists(ctx: Context, occupancy: Occupancy): void {
  const characters = ctx.use(Characters);

  const sendList = (viewer: Character) => {
    if (!characters.takesData(viewer)) return;
    const others = [...occupancy.of(viewer.room ?? "")].filter((each) => each !== viewer);
    characters.send(viewer, { data: { name: "Room.Players", value: others.map(describe) } });
  };
  const sendChange = (name: string, character: Character, room: string | undefined) => {
    const output: Output = { data: { name, value: describe(character) } };
    for (const each of occupancy.of(room ?? ""))
      if (each !== character && characters.takesData(each)) characters.send(each, output);
  };

  ctx.on(Attached, ({ character }) => sendList(character));
  for (const leaving of [Departing, Crossing])
    ctx.on(leaving, (character) => sendChange("Room.RemovePlayer", character, character.room));
  ctx.on(Moved, ({ character, from, to }) => {
    sendChange("Room.RemovePlayer", character, from?.id);
    if (character.room !== to.id) return;
    sendChange("Room.AddPlayer", character, to.id);
    sendList(character);
  });
}
