import { authored, definePlugin, z } from "runo";
import { Characters, Perception } from "runo/characters";
import { Commands } from "runo/commands";
import { Rooms, Shown } from "runo/rooms";
import { Views } from "runo/sessions";
import { originalOf, World } from "runo/world";
import { Hints } from "./api.ts";
import { addCommands } from "./commands.ts";
import { newcomerTips } from "./newcomers.ts";
import { Tips } from "./tips.ts";
import { hintViews } from "./views.ts";

export default definePlugin({
  name: "hints",
  description: "Tips that each player gets once, and can turn off.",
  requires: [Characters, Commands, Rooms, World, Views, Perception],
  provides: [Hints],
  config: z.object({
    standard: z.boolean().default(true).describe("Include the shipped tips for newcomers."),
  }),

  init(ctx) {
    const { standard } = ctx.config;
    const views = ctx.use(Views).of(hintViews);
    const tips = ctx.create(Tips);
    addCommands(ctx);
    const guide = newcomerTips(ctx);
    const rooms = ctx.use(World).table("rooms", {
      hint: authored().optional().describe("A tip that each player gets on first coming here."),
    });

    ctx.on(Shown, ({ character, room }) => {
      const hint = rooms.get(room.id)?.hint;
      const welcomed = standard && tips.show(character, "hints/welcome", views.welcome());
      const hinted = hint !== undefined && tips.show(character, originalOf(room.id), hint);
      if (standard && !welcomed && !hinted) guide(character, room);
    });

    ctx.provide(Hints, (user) => ({
      show: (character, name, text) => tips.show(character, `${user.name}/${name}`, text),
    }));
  },
});
