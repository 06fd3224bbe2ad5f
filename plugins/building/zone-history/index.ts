import { definePlugin, z } from "runo";
import { ZoneWriter } from "runo/builder";
import { Commands } from "runo/commands";
import { Views } from "runo/sessions";
import { Storage } from "runo/storage";
import { World, ZoneSources } from "runo/world";
import { ZoneHistory } from "./api.ts";
import { addCommands } from "./commands.ts";
import { recordDiskEdits } from "./disk-edits.ts";
import { HistoryStore } from "./store.ts";

export default definePlugin({
  name: "zone-history",
  description: "Keeps who changed what in each zone, and lets builders undo it.",
  requires: [ZoneWriter, World, ZoneSources, Storage, Commands, Views],
  provides: [ZoneHistory],
  config: z.object({
    keep: z.int().min(1).default(200).describe("How many changes are kept for each zone."),
  }),

  init(ctx) {
    const store = ctx.create(HistoryStore);
    ctx.provide(ZoneHistory, (user) => store.for(user));
    recordDiskEdits(ctx);
    addCommands(ctx);
  },
});
