import type { Context } from "runo";
import { Characters } from "runo/characters";
import { Defeated } from "runo/combat";
import { Actions, Commands } from "runo/commands";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { dice, roll, Stats } from "runo/stats";
import { WaysAsked, World } from "runo/world";
import { readAmount } from "./amounts.ts";
import { Pay } from "./api.ts";
import { FULLEST_PURSE, PurseStore } from "./purses.ts";
import { shopViews } from "./views.ts";
import { MONEY } from "./ways.ts";

/** Counting money, handing it over, and finding it on the fallen. */
export function addMoney(ctx: Context): void {
  const purses = ctx.create(PurseStore);
  const commands = ctx.use(Commands);
  const actions = ctx.use(Actions);
  const views = ctx.use(Views).of(shopViews);

  ctx
    .maybe(Stats)
    ?.addScore((character) => views.scoreLine(purses.describe(purses.balance(character))));
  commands.add({
    pattern: "money",
    aliases: ["purse", "coins", "gold"],
    help: "Count your money.",
    category: "trading",
    run: (conn) => conn.print(views.purse(purses.describe(purses.balance(conn.character)))),
  });

  commands.add({
    pattern: "pay <amount:word> [currency:word] to <who:character>",
    help: "Hand money to another player.",
    category: "trading",
    run: ({ character }, { amount, who }) =>
      actions.perform(character, Pay, {
        amount: readAmount(amount, FULLEST_PURSE) ?? 0,
        to: who.id,
      }),
  });
  actions.add(Pay, {
    run(actor, { amount, to }) {
      const target = ctx.use(Characters).get(to);
      if (readAmount(String(amount), FULLEST_PURSE) === undefined)
        return views.badAmount(FULLEST_PURSE);
      if (target === actor || target?.kind !== "player" || target.room !== actor.room)
        return views.payWhom();
      const balance = purses.balance(actor);
      if (amount > balance) return views.onlyHave(purses.describe(balance));
      const pay = () => purses.change(target, amount) && purses.change(actor, -amount);
      if (!ctx.transaction(pay)) return views.purseFull(target);
      const money = purses.describe(amount);
      ctx.use(Rooms).announce(
        { room: actor.room ?? "", topic: "pay", actor, target, data: { amount } },
        {
          actor: { text: views.youPay(money, target) },
          target: { text: views.paysYou(actor, money) },
          others: { text: views.pays(actor, target) },
        },
      );
      return undefined;
    },
  });

  const npcCoins = ctx
    .use(World)
    .table("npcs", { coins: dice().optional().describe("Shared among those who defeat it.") });
  ctx.on(WaysAsked, (ways) => {
    for (const { id, coins } of npcCoins.inZone(ways.zone))
      if (coins) ways.add({ gives: MONEY, needs: [{ defeat: id }] });
  });
  ctx.on(Defeated, ({ type = "", victim, victors }) => {
    const coins = npcCoins.get(type)?.coins;
    let left = coins ? roll(coins, ctx.random) : 0;
    for (const [at, victor] of victors.entries()) {
      const share = Math.ceil(left / (victors.length - at));
      left -= share;
      if (share > 0 && purses.change(victor, share))
        ctx.use(Characters).print(victor, views.found(purses.describe(share), victim));
    }
  });
}
