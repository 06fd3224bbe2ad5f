import { definePlugin } from "runo";
import { ZoneWriter } from "runo/builder";
import { World, ZoneSources } from "runo/world";
import { Renames } from "./api.ts";
import { OldIds } from "./old-ids.ts";
import { Renamer } from "./renamer.ts";

export default definePlugin({
  name: "renames",
  description: "Changes a record's id with all its references, and keeps what players hold.",
  requires: [World, ZoneSources, ZoneWriter],
  provides: [Renames],

  init(ctx) {
    ctx.create(OldIds);
    ctx.provide(Renames, Renamer);
  },
});
