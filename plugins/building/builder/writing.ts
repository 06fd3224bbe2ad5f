import { escapeMarkup, type Context } from "runo";
import { Commands, type PlayerConn } from "runo/commands";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { keysOf } from "./records.ts";
import { builderViews } from "./views.ts";
import { FOR_BUILDERS, tidy, ZoneEditor } from "./editor.ts";

const OPTION = /^--(\S*)\s*/;

/** Adds the commands that give a room its words. */
export function addWriting(ctx: Context): void {
  const editor = ctx.create(ZoneEditor);
  const commands = ctx.use(Commands);
  const views = ctx.use(Views).of(builderViews);

  const write = async (
    conn: PlayerConn,
    field: "name" | "description",
    text: (old: unknown) => string,
  ) => {
    const changed = await editor.change(
      conn,
      field === "name" ? "retitle" : "describe",
      ({ id }, draftOf) => {
        const keys = [...keysOf(id), field];
        draftOf(id).set(keys, text(draftOf(id).get(keys)));
        return { done: views.saved(field) };
      },
    );
    if (changed) ctx.use(Rooms).look(conn.character);
  };

  commands.add({
    ...FOR_BUILDERS,
    pattern: "describe <text:text>",
    help: [
      "Give this room its description.\n",
      'Start with "--add" to put a line under what is there. The text is shown as you type it, ',
      'unless you start with "--styled": then tags such as <feature>well</feature> give it style.',
    ],
    run(conn, typed) {
      let text = tidy(typed.text);
      const options = new Set<string>();
      for (let found; (found = OPTION.exec(text)); text = text.slice(found[0].length)) {
        if (found[1] !== "add" && found[1] !== "styled") return conn.print(views.describeUsage());
        options.add(found[1]);
      }
      if (!text) return conn.print(views.describeUsage());
      const source = options.has("styled") ? text : escapeMarkup(text);
      return write(conn, "description", (old) =>
        options.has("add") && typeof old === "string" && old
          ? `${old.trimEnd()}\n${source}`
          : source,
      );
    },
  });

  commands.add({
    ...FOR_BUILDERS,
    pattern: "retitle <name:text>",
    help: "Give this room a new name. Its id stays.",
    run: (conn, { name }) => write(conn, "name", () => tidy(name)),
  });
}
