import { RunoError, type Context } from "runo";
import { builderViews } from "runo/builder";
import { Commands, type PlayerConn } from "runo/commands";
import { Views } from "runo/sessions";
import { originalOf, World, zoneOf } from "runo/world";
import { HistoryStore } from "./store.ts";
import { zoneHistoryViews } from "./views.ts";

const FOR_BUILDERS = { role: "builder", category: "building", exact: true };
const zoneHere = ({ character }: PlayerConn) => originalOf(zoneOf(character.room ?? ""));

export function addCommands(ctx: Context): void {
  const history = ctx.create(HistoryStore);
  const commands = ctx.use(Commands);
  const views = ctx.use(Views).of(zoneHistoryViews);
  const builder = ctx.use(Views).of(builderViews);

  /** A zone that is called `help` comes before the help topics. */
  const subjectOf = (typed: string) =>
    !ctx.use(World).zone(typed) && history.isTracked(`/${typed}`) ? `/${typed}` : typed;

  commands.add({
    ...FOR_BUILDERS,
    pattern: "changes [zone]",
    help: 'List who changed what in this zone, in another, or in "help", "socials" or "skills".',
    run: async (conn, { zone = zoneHere(conn) }) =>
      conn.page(views.changes(await history.of(subjectOf(zone)), ctx.now())),
  });
  commands.add({
    ...FOR_BUILDERS,
    pattern: "undo [zone]",
    help: 'Take back your latest change to this zone, to another, or to "help", "socials" or "skills".\nType it again to go further back.',
    async run(conn, { zone = zoneHere(conn) }) {
      try {
        conn.print(views.undone(await history.undo(conn.character, subjectOf(zone))));
      } catch (error) {
        if (!(error instanceof RunoError)) throw error;
        conn.print(builder.refused(error.problems));
      }
    },
  });
}
