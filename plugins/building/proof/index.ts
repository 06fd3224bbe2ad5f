import { definePlugin, Engine, formatProblem, z } from "runo";
import { Rooms } from "runo/rooms";
import { World, ZoneSources } from "runo/world";
import { Proof } from "./api.ts";
import { addMarks } from "./marks.ts";
import { Prover } from "./prover.ts";

export default definePlugin({
  name: "proof",
  description: "Warns of rooms, keys and quests that a new player cannot get to.",
  requires: [World, ZoneSources, Rooms],
  provides: [Proof],
  config: z.object({
    marks: z.boolean().default(true).describe('Whether zone files have the key "meant".'),
  }),
  timeout: 60_000,

  init(ctx) {
    const prover = ctx.create(Prover);
    if (ctx.config.marks) addMarks(ctx);
    ctx.provide(Proof, { warnings: () => prover.warnings() });

    ctx.use(Engine).addVerb({
      usage: "proof",
      help: "List the rooms, keys and quests that a new player cannot get to.",
      async run() {
        const lines = (await prover.warnings()).map(formatProblem);
        // runo check gathers its warnings from the log.
        if (ctx.game.checking) for (const line of lines) ctx.log.warn(line);
        return lines.join("\n") || "No warnings.";
      },
    });
  },
});
