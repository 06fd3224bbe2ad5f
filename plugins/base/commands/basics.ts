import { plain, type Context } from "runo";
import { Characters } from "runo/characters";
import { Views } from "runo/sessions";
import { Actions, Commands } from "./api.ts";
import { commandViews } from "./views.ts";

/** The kinds of argument and the commands that every game has. */
export function addBasics(ctx: Context): void {
  const commands = ctx.use(Commands);
  const views = ctx.use(Views).of(commandViews);

  commands.addKind("word", { parse: (value) => ({ value }) });
  commands.addKind("text", { phrase: true, parse: (value) => ({ value }) });
  commands.addKind("int", {
    parse(text) {
      if (!/^[+-]?\d+$/.test(text)) return { error: views.notANumber(text) };
      return Number.isSafeInteger(Number(text))
        ? { value: Number(text) || 0 }
        : { error: views.numberTooLarge(text) };
    },
  });

  commands.add({
    pattern: "stop",
    help: "Drop whatever you have lined up, such as the rest of a run.",
    category: "general",
    run: (conn) => conn.print(views.stopped(ctx.use(Actions).cancel(conn.character))),
  });
  commands.add({
    pattern: "quit",
    help: "Save and leave the game.",
    category: "general",
    exact: true,
    notInFight: true,
    run: ({ character }) => ctx.use(Characters).signOut(character.id, plain(views.goodbye())),
  });
}
