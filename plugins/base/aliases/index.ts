import { definePlugin } from "runo";
import { Characters } from "runo/characters";
import { Commands, Language } from "runo/commands";
import { Sessions, Views } from "runo/sessions";
import { addCommands } from "./commands.ts";
import { settings } from "./settings.ts";
import { TypedLines } from "./typed-lines.ts";

export default definePlugin({
  name: "aliases",
  description: "Players' own short commands, several commands on a line, and ! to repeat one.",
  requires: [Characters, Commands, Sessions, Views, Language],
  config: settings,

  init(ctx) {
    ctx.create(TypedLines);
    addCommands(ctx);
  },
});
