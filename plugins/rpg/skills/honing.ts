import type { Context } from "runo";
import { Views } from "runo/sessions";
import { MayHone, Stats } from "runo/stats";
import { SkillCatalogue } from "./catalogue.ts";
import { skillViews } from "./views.ts";

/** Warns a player whose honing would leave too little for any of the lessons that they can now afford. */
export function warnOfHoning(ctx: Context): void {
  const catalogue = ctx.create(SkillCatalogue);
  const views = ctx.use(Views).of(skillViews);

  ctx.veto(MayHone, ({ character, cost }) => {
    const { unspent } = ctx.use(Stats).standing(character);
    const known = catalogue.known(character);
    const [cheapest] = catalogue
      .taughtAnywhere()
      .filter((skill) => !known.includes(skill))
      .sort((a, b) => a.price - b.price);
    const isLost = cheapest && cheapest.price <= unspent && cheapest.price > unspent - cost;
    return isLost ? views.wantedForLesson(cheapest, unspent - cost) : undefined;
  });
}
