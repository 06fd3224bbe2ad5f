import { definePlugin, z } from "runo";
import { Characters, Perception } from "runo/characters";
import { Commands, Language, Names } from "runo/commands";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Sky } from "runo/sky";
import { World } from "runo/world";
import { addBrief } from "./brief.ts";
import { addCommands } from "./commands.ts";

export default definePlugin({
  name: "scouting",
  description: "Finding one's way and other people: scan, where and brief.",
  requires: [World, Rooms, Characters, Perception, Commands, Language, Names, Views],
  optional: [Sky],
  config: z.object({
    range: z.int().min(1).max(10).default(3).describe("How many rooms away scan can see."),
  }),

  init(ctx) {
    addCommands(ctx);
    addBrief(ctx);
  },
});
