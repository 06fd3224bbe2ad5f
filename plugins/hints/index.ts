import { authored, definePlugin, z } from "runo";
import { Attached, Characters, type Character } from "runo/characters";
import { Commands } from "runo/commands";
import { Moved, Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { World } from "runo/world";
import { Hints } from "./api.ts";
import { newcomerTips } from "./newcomers.ts";
import { Tips } from "./tips.ts";
import { hintViews } from "./views.ts";

export default definePlugin({
  name: "hints",
  description: "Tips that each player gets once, and can turn off.",
  requires: [Characters, Commands, Rooms, World, Views],
  provides: [Hints],
  config: z.object({
    standard: z.boolean().default(true).describe("Include the shipped tips for newcomers."),
  }),

  init(ctx) {
    const { standard } = ctx.config;
    const views = ctx.use(Views).of(hintViews);
    const tips = new Tips(ctx);
    const guide = newcomerTips(ctx, tips);
    const rooms = ctx.use(World).table("rooms", {
      hint: authored().optional().describe("A tip that each player gets on first coming here."),
    });

    const showRoomHint = (player: Character) => {
      const room = rooms.get(player.room ?? "");
      return room?.hint !== undefined && tips.show(player, room.id, room.hint);
    };
    ctx.on(Attached, ({ character }) => {
      if (standard) tips.show(character, "hints/welcome", views.welcome());
      showRoomHint(character);
    });
    // At login the room is shown after the move, so that hint waits for `Attached`.
    ctx.on(Moved, ({ character, from, to }) => {
      if (from && !showRoomHint(character) && standard) guide(character, to);
    });

    ctx.provide(Hints, (user) => ({
      show: (character, name, text) => tips.show(character, `${user.name}/${name}`, text),
    }));
  },
});
