import { definePlugin, z } from "runo";
import { Commands } from "runo/commands";

export default definePlugin({
  name: "sky",
  requires: [Commands],
  config: z.object({ colour: z.string() }),
  init(ctx) {
    ctx.use(Commands).add({
      pattern: "gaze",
      help: "Look up.",
      run: (conn) => conn.print(`Our own sky is ${ctx.config.colour}.`),
    });
  },
});
