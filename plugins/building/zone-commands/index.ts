import { definePlugin } from "runo";
import { ZoneWriter } from "runo/builder";
import { Commands } from "runo/commands";
import { Renames } from "runo/renames";
import { Views } from "runo/sessions";
import { ZoneSources } from "runo/world";
import { addCommands } from "./commands.ts";

export default definePlugin({
  name: "zone-commands",
  description: "Lets builders make a zone, and set any key of it or of its records, by typing.",
  requires: [ZoneWriter, ZoneSources, Commands, Views],
  optional: [Renames],
  init: addCommands,
});
