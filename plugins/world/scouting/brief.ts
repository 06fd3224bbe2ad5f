import type { Context } from "runo";
import { Characters } from "runo/characters";
import { Commands, type PlayerConn } from "runo/commands";
import { roomViews } from "runo/rooms";
import { Views } from "runo/sessions";
import { scoutingViews } from "./views.ts";

/** Leaves out the descriptions of the rooms that a player walks into, if they ask. */
export function addBrief(ctx: Context): void {
  const part = ctx.use(Characters).part("brief", () => ({ isOn: false }));
  const commands = ctx.use(Commands);
  const views = ctx.use(Views).of(scoutingViews);

  ctx.use(Views).wrap(roomViews, {
    look: (next, look) =>
      look.newcomer && part.read(look.newcomer).isOn
        ? next({ ...look, room: { ...look.room, description: "" } })
        : next(),
  });

  const turn = (conn: PlayerConn, isOn: boolean) => {
    part.edit(conn.character).isOn = isOn;
    conn.print(views.brief(isOn));
  };
  const category = "looking";
  commands.add({
    pattern: "brief",
    help: "Leave out rooms' descriptions as you walk, or bring them back.",
    category,
    run: (conn) => turn(conn, !part.read(conn.character).isOn),
  });
  for (const choice of ["on", "off"]) {
    commands.add({
      pattern: `brief ${choice}`,
      help: `Turn that ${choice}.`,
      category,
      run: (conn) => turn(conn, choice === "on"),
    });
  }
}
