import { definePlugin } from "runo";
import { Channels } from "runo/channels";
import { Characters, Perception } from "runo/characters";
import { Commands, Language } from "runo/commands";
import { Items } from "runo/items";
import { Rooms } from "runo/rooms";
import { Sessions, Views } from "runo/sessions";
import { Storage } from "runo/storage";
import { World } from "runo/world";
import { addCommands } from "./commands.ts";
import { settings } from "./settings.ts";
import { NoteStore } from "./store.ts";

export default definePlugin({
  name: "boards",
  description: "Items on which players post notes.",
  requires: [World, Rooms, Characters, Perception, Commands, Language, Sessions, Views, Storage],
  optional: [Items, Channels],
  config: settings,

  async init(ctx) {
    if (!ctx.maybe(Items)) return;
    addCommands(ctx);
    await ctx.create(NoteStore).load();
  },
});
