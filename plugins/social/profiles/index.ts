import { definePlugin } from "runo";
import { Channels } from "runo/channels";
import { Characters, Perception } from "runo/characters";
import { Commands } from "runo/commands";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Storage } from "runo/storage";
import { addEditing } from "./editing.ts";
import { settings } from "./settings.ts";
import { addShowing } from "./showing.ts";
import { ProfileStore } from "./store.ts";

export default definePlugin({
  name: "profiles",
  description: "Players' titles and descriptions, and finger.",
  requires: [Characters, Perception, Commands, Rooms, Views, Storage],
  optional: [Channels],
  config: settings,

  async init(ctx) {
    addEditing(ctx);
    addShowing(ctx);
    await ctx.create(ProfileStore).loadOnline();
  },
});
