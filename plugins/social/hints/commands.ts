import type { Context } from "runo";
import { Commands } from "runo/commands";
import { Views } from "runo/sessions";
import { Tips } from "./tips.ts";
import { hintViews } from "./views.ts";

export function addCommands(ctx: Context): void {
  const tips = ctx.create(Tips);
  const views = ctx.use(Views).of(hintViews);
  const commands = ctx.use(Commands);
  const category = "general";
  commands.add({
    pattern: "hints",
    help: "See whether you get tips.",
    category,
    run: (conn) => conn.print(views.status(tips.isOn(conn.character))),
  });
  for (const word of ["on", "off"]) {
    commands.add({
      pattern: `hints ${word}`,
      help: `Turn tips ${word}.`,
      category,
      run(conn) {
        tips.turn(conn.character, word === "on");
        conn.print(views.status(word === "on"));
      },
    });
  }
  commands.add({
    pattern: "hints reset",
    help: "Get again the tips that you have had.",
    category,
    run(conn) {
      tips.reset(conn.character);
      conn.print(views.reset());
    },
  });
}
