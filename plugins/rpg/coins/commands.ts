import { plain, type Context } from "runo";
import type { Character } from "runo/characters";
import { Actions, Commands, Names } from "runo/commands";
import { Drop, Give, Items, itemViews } from "runo/items";
import { Views } from "runo/sessions";
import { Pay, Purses } from "runo/shops";
import { DropMoney } from "./piles.ts";
import { coinViews } from "./views.ts";

declare module "runo/commands" {
  interface ArgumentKinds {
    /** A word for the game's money, as it was typed. */
    currency: string;
  }
}

/** The `fit` of "co" to "coin", which is too little to move money on. */
const START_OF_A_WORD = 1;

/** Forms of `give` and `drop` for money. */
export function addCommands(ctx: Context): void {
  const commands = ctx.use(Commands);
  const actions = ctx.use(Actions);
  const items = ctx.use(Items);
  const views = ctx.use(Views).of(coinViews);

  commands.addKind("currency", {
    phrase: true,
    parse(words) {
      const units = [1, 2].map((amount) => ({
        name: plain(ctx.use(Purses).describe(amount)),
        keywords: ["coin", "coins", "gold"],
      }));
      return ctx.use(Names).match(units, words).fit > START_OF_A_WORD
        ? { value: words }
        : { error: ctx.use(Views).of(itemViews).notCarried(words) };
    },
  });

  /** Items that go by the same word, such as old coins from a hoard, come before money. */
  const itemsMeant = (character: Character, amount: number, words: string) =>
    items.pick(items.in({ character }), `${amount} ${words}`, character).map(({ id }) => id);

  const shared = { claim: "shares", category: "items" } as const;
  commands.add({
    ...shared,
    pattern: "give <amount:int> <coins:currency> (to) <who:character>",
    help: "Hand money to another player.",
    run({ character }, { amount, coins, who }) {
      const ids = itemsMeant(character, amount, coins);
      if (ids.length > 0) actions.perform(character, Give, { items: ids, to: who.id });
      else actions.perform(character, Pay, { amount, to: who.id });
    },
  });
  commands.add({
    ...shared,
    pattern: "drop <amount:int> <coins:currency>",
    help: "Leave money here, for anyone to pick up.",
    run(conn, { amount, coins }) {
      const { character } = conn;
      const ids = itemsMeant(character, amount, coins);
      if (ids.length > 0) actions.perform(character, Drop, { items: ids });
      else if (amount < 1) conn.print(views.tooLittle());
      else actions.perform(character, DropMoney, { amount });
    },
  });
}
