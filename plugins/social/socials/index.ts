import { definePlugin, filePath, z } from "runo";
import { Channels } from "runo/channels";
import { Characters } from "runo/characters";
import { Actions, Commands, Language, Names } from "runo/commands";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { World } from "runo/world";
import { SocialFile } from "./api.ts";
import { followSocials } from "./catalogue.ts";
import { addSocials } from "./perform.ts";

export default definePlugin({
  name: "socials",
  description: "Ready-made gestures, such as bow and wave, from data files.",
  requires: [Characters, Commands, Actions, Rooms, World, Views, Names, Language],
  optional: [Channels],
  provides: [SocialFile],
  config: z.object({
    standard: z.boolean().default(true).describe("Include the socials that ship with Runo."),
    files: z
      .array(filePath())
      .default([])
      .describe("The game's own files of socials. Of two with one name, the later counts."),
  }),

  init(ctx) {
    addSocials(ctx, followSocials(ctx));
  },
});
