import { definePlugin } from "runo";
import { Characters } from "runo/characters";
import { Combat } from "runo/combat";
import { Actions, Commands, Language } from "runo/commands";
import { Views } from "runo/sessions";
import { Stats } from "runo/stats";
import { Thresholds } from "./thresholds.ts";
import { fleeWhenHurt } from "./fleeing.ts";
import { wimpyViews } from "./views.ts";

export default definePlugin({
  name: "wimpy",
  description: "Flees for a player whose health has fallen too low.",
  requires: [Characters, Commands, Language, Actions, Views],
  optional: [Stats, Combat],

  init(ctx) {
    if (!ctx.maybe(Stats) || !ctx.maybe(Combat)) return;
    const thresholds = ctx.create(Thresholds);
    const stats = ctx.use(Stats);
    const views = ctx.use(Views).of(wimpyViews);
    const read = ctx.use(Language).reader(["off"]);
    fleeWhenHurt(ctx);

    ctx.use(Commands).add({
      pattern: "wimpy [health:word]",
      help: 'Flee by yourself when your health is low: "wimpy 10", "wimpy 25%" or "wimpy off".',
      category: "fighting",
      run(conn, { health }) {
        const { character } = conn;
        if (health === undefined || thresholds.set(character, read(health)))
          conn.print(views.status(thresholds.of(character)));
        else conn.print(views.outOfRange(stats.vital(character).most));
      },
    });
    stats.addScore((character) => {
      const below = thresholds.of(character);
      return below > 0 ? views.scoreLine(below) : undefined;
    });
  },
});
