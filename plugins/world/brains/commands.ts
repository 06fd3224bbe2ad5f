import type { Context } from "runo";
import { Commands } from "runo/commands";
import { Views } from "runo/sessions";
import { reportOn } from "./report.ts";
import { brainViews } from "./views.ts";

export function addCommands(ctx: Context): void {
  const views = ctx.use(Views).of(brainViews);

  ctx.use(Commands).add({
    pattern: "brain <npc:character>",
    help: "Show an NPC's behaviour tree, its memory, and why it made its last decisions.",
    role: "builder",
    category: "building",
    run(conn, { npc }) {
      const report = reportOn(ctx, npc);
      if (report) conn.page(report);
      else conn.print(views.noBrain(npc));
    },
  });
}
