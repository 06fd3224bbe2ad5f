import { z, type Context } from "runo";
import { Characters } from "runo/characters";
import { Items } from "runo/items";
import { Happened } from "runo/rooms";
import { Views } from "runo/sessions";
import { Purses } from "runo/shops";
import { WaysAsked, World } from "runo/world";
import { treasureViews } from "./views.ts";

/** Items that are money: a player who gets one, or is given one, has it in their purse instead. */
export function addPiles(ctx: Context): void {
  const items = ctx.use(Items);
  const purses = ctx.use(Purses);
  const views = ctx.use(Views).of(treasureViews);
  const keys = ctx.use(World).table("items", {
    money: z.int().min(1).max(1e9).optional().describe("What it adds to its finder's purse."),
  });

  ctx.on(WaysAsked, (ways) => {
    for (const { id } of keys.inZone(ways.zone))
      ways.add({ gives: { money: "shops:purse" }, needs: [{ item: id }] });
  });
  ctx.on(Happened, ({ topic, actor, target }) => {
    const character = topic === "get" ? actor : topic === "give" ? target : undefined;
    if (character?.kind !== "player") return;
    for (const item of items.in({ character })) {
      const money = keys.get(item.type)?.money;
      if (!money) continue;
      ctx.transaction(() => {
        if (!purses.change(character, money)) return;
        items.destroy(item);
        ctx.use(Characters).print(character, views.pocketed(purses.describe(money)));
      });
    }
  });
}
