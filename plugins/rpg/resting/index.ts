import { definePlugin, z } from "runo";
import { Characters, Perception } from "runo/characters";
import { Combat } from "runo/combat";
import { Actions, Commands, Language } from "runo/commands";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Stats } from "runo/stats";
import { addCommands } from "./commands.ts";
import { Postures } from "./postures.ts";
import { addSleep } from "./sleep.ts";

const factor = (times: number, help: string) =>
  z.number().min(1).max(100).default(times).describe(help);

export default definePlugin({
  name: "resting",
  description: "Resting and sleeping, which speed recovery.",
  requires: [Rooms, Characters, Perception, Commands, Actions, Language, Views],
  optional: [Stats, Combat],
  config: z.object({
    resting: factor(2, "How many times as fast vitals come back at rest."),
    sleeping: factor(3, "How many times as fast they come back in sleep."),
  }),

  init(ctx) {
    if (!ctx.maybe(Stats)) return;
    const postures = ctx.create(Postures);
    addSleep(ctx);
    addCommands(ctx);
    ctx.use(Stats).addRecoveryRate?.((character) => {
      const posture = postures.of(character);
      return posture === "standing" ? 1 : ctx.config[posture];
    });
  },
});
