import { definePlugin, markup, z } from "runo";
import { Commands } from "runo/commands";

export default definePlugin({
  name: "hello",
  requires: [Commands],
  config: z.object({ greeting: z.string().default("Hello") }),

  init(ctx) {
    // State outlives a reload: change the wording below while you play, and the count goes on.
    const tally = ctx.state("tally", () => ({ uses: 0 }));

    ctx.use(Commands).add({
      pattern: "hello [whom]",
      help: "Try out this plugin.",
      run(conn, { whom = conn.character.name }) {
        tally.uses += 1;
        conn.print(markup`${ctx.config.greeting}, <player>${whom}</player>! That makes ${tally.uses}.`);
      },
    });
  },
});
