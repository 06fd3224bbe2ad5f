import type { Context, Text } from "runo";
import { Commands, type PlayerConn } from "runo/commands";
import { Views } from "runo/sessions";
import type { ItemBrains } from "./item-brains.ts";
import type { RoomBrains } from "./room-brains.ts";
import { triggerViews } from "./views.ts";

const FOR_BUILDERS = { role: "builder", category: "building", claim: "shares" } as const;

const show = (conn: PlayerConn, report: Text | undefined, otherwise: Text) =>
  report ? conn.page(report) : conn.print(otherwise);

/** Adds forms for rooms and items to the command `brain`. */
export function addCommands(ctx: Context, rooms: RoomBrains, items: ItemBrains | undefined): void {
  const commands = ctx.use(Commands);
  const views = ctx.use(Views).of(triggerViews);

  const run = (conn: PlayerConn) =>
    show(conn, rooms.explain(conn.character.room ?? ""), views.roomHasNoBrain());
  commands.add({
    ...FOR_BUILDERS,
    pattern: "brain here|room",
    help: "Show the same for this room.",
    run,
  });
  commands.add({ ...FOR_BUILDERS, pattern: "brain", help: "", unlisted: true, run });
  if (items)
    commands.add({
      ...FOR_BUILDERS,
      pattern: "brain <item:item>",
      help: "Show the same for an item.",
      run: (conn, { item }) => show(conn, items.explain(item), views.itemHasNoBrain(item)),
    });
}
