import { join } from "node:path";
import { followFiles, readDataFile, z, type Context } from "runo";
import { Characters } from "runo/characters";
import { Defeated } from "runo/combat";
import { Commands } from "runo/commands";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { dice, roll, Stats } from "runo/stats";
import { World } from "runo/world";
import { readAmount } from "./amounts.ts";
import type { Purses } from "./api.ts";
import { shopViews } from "./views.ts";

const FULLEST_PURSE = 1e12;

const rulesSchema = z.object({
  currency: z.object({ one: z.string().min(1), many: z.string().min(1) }),
  start: z.int().min(0).max(FULLEST_PURSE).default(0),
});

/** Everyone's money. */
export function openPurses(ctx: Context<{ rules?: string | undefined }>): Purses {
  const views = ctx.use(Views).of(shopViews);
  const file = ctx.config.rules ?? join(ctx.dir, "rules.yaml");
  const rules = followFiles(ctx, file, () => readDataFile(file, rulesSchema));
  const part = ctx
    .use(Characters)
    .part("purse", ({ kind }) => ({ money: kind === "player" ? rules.current.start : 0 }));
  return {
    balance: (character) => part.read(character).money,
    change(character, amount) {
      const next = part.read(character).money + amount;
      const fits = Number.isInteger(amount) && next >= 0 && next <= FULLEST_PURSE;
      if (fits) part.edit(character).money = next;
      return fits;
    },
    describe: (amount) => views.money(amount, rules.current.currency),
  };
}

/** Counting money, handing it over, and finding it on the fallen. */
export function addMoney(ctx: Context, purses: Purses): void {
  const commands = ctx.use(Commands);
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
    run(conn, { amount: typed, who: target }) {
      const { character: actor } = conn;
      const amount = readAmount(typed, FULLEST_PURSE);
      if (amount === undefined) return conn.print(views.badAmount(FULLEST_PURSE));
      if (target === actor || target.kind !== "player") return conn.print(views.payWhom());
      const balance = purses.balance(actor);
      if (amount > balance) return conn.print(views.onlyHave(purses.describe(balance)));
      if (!purses.change(target, amount)) return conn.print(views.purseFull(target));
      purses.change(actor, -amount);
      const money = purses.describe(amount);
      ctx.use(Rooms).announce(
        { room: actor.room ?? "", topic: "pay", actor, target, data: { amount } },
        {
          actor: { text: views.youPay(money, target) },
          target: { text: views.paysYou(actor, money) },
          others: { text: views.pays(actor, target) },
        },
      );
    },
  });

  const hoards = ctx
    .use(World)
    .table("npcs", { coins: dice().optional().describe("Shared among those who defeat it.") });
  ctx.on(Defeated, ({ type = "", victim, victors }) => {
    const coins = hoards.get(type)?.coins;
    let left = coins ? roll(coins, ctx.random) : 0;
    for (const [at, victor] of victors.entries()) {
      const share = Math.ceil(left / (victors.length - at));
      left -= share;
      if (share > 0 && purses.change(victor, share))
        ctx.use(Characters).print(victor, views.found(purses.describe(share), victim));
    }
  });
}
