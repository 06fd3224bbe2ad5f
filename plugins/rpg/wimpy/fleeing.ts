import type { Context } from "runo";
import { Characters, type Character } from "runo/characters";
import { Combat, Flee } from "runo/combat";
import { Actions } from "runo/commands";
import { Happened } from "runo/rooms";
import { Views } from "runo/sessions";
import { Stats } from "runo/stats";
import { Thresholds } from "./thresholds.ts";
import { wimpyViews } from "./views.ts";

/** Tries to flee once for each round in which a player is struck at while below their threshold. */
export function fleeWhenHurt(ctx: Context): void {
  const thresholds = ctx.create(Thresholds);
  const views = ctx.use(Views).of(wimpyViews);
  const struck = new Set<Character>();

  // Not at once: the blow may yet kill, and the round is still being played.
  const fleeSoon = ctx.batch("flee", () => {
    for (const player of struck) {
      struck.delete(player);
      const isLow = ctx.use(Stats).vital(player).now < thresholds.of(player);
      if (!isLow || !ctx.use(Combat).foeOf(player)) continue;
      ctx.use(Characters).print(player, views.panic());
      ctx.use(Actions).perform(player, Flee, {});
    }
  });
  ctx.on(Happened, ({ topic, target }) => {
    if ((topic !== "hit" && topic !== "miss") || target?.kind !== "player") return;
    struck.add(target);
    fleeSoon();
  });
}
