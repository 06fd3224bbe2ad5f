import { definePlugin, z } from "runo";
import { Commands } from "runo/commands";
import { World } from "runo/world";

const ours = z.object({ ours: z.string() });

/** Has commands and zone keys of its own, under names that a later Runo may use. */
export default definePlugin({
  name: "namesakes",
  requires: [Commands, World],
  config: z.object({
    commands: z.array(z.string()),
    /** Such as `instance` for a zone's key, or `rooms.dark` for a record's. */
    keys: z.array(z.string()),
  }),
  init(ctx) {
    for (const word of ctx.config.commands) {
      ctx.use(Commands).add({
        pattern: `${word} [rest:text]`,
        help: "One of ours.",
        run: (conn) => conn.print(`Our own ${word}.`),
      });
    }
    for (const key of ctx.config.keys) {
      const [name, field] = key.split(".");
      if (field) ctx.use(World).table(name, { [field]: ours.optional() });
      else ctx.use(World).section(name, ours);
    }
  },
});
