import { definePlugin } from "runo";
import { Admin } from "runo/admin";
import { Characters } from "runo/characters";
import { Commands } from "runo/commands";
import { Views } from "runo/sessions";
import { Storage } from "runo/storage";
import { addCommands } from "./commands.ts";
import { reportsPanel } from "./panel.ts";
import { ReportQueue } from "./queue.ts";
import { settings } from "./settings.ts";

export default definePlugin({
  name: "reports",
  description: "Players' bugs, typos and ideas, in a queue for the staff.",
  requires: [Characters, Commands, Views, Storage],
  optional: [Admin],
  config: settings,

  init(ctx) {
    addCommands(ctx);
    ctx.maybe(Admin)?.addPanel(reportsPanel(ctx.create(ReportQueue)));
  },
});
