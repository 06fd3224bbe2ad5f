import { lines, type Context, type Text } from "runo";
import { Characters, type Character } from "runo/characters";
import { Commands, type PlayerConn } from "runo/commands";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { ShopCatalogue } from "./catalogue.ts";
import { Counters, type Counter } from "./counters.ts";
import { PurseStore } from "./purses.ts";
import { Trade } from "./trade.ts";
import { shopViews } from "./views.ts";

const category = "trading";
/** Just below the people. */
const SIGN_RANK = 60;

type Business = (character: Character, here: Counter[], words: string) => Text | undefined;

export function addCommands(ctx: Context): void {
  const catalogue = ctx.create(ShopCatalogue);
  const counters = ctx.create(Counters);
  const purses = ctx.create(PurseStore);
  const trade = ctx.create(Trade);
  const commands = ctx.use(Commands);
  const views = ctx.use(Views).of(shopViews);

  const atCounter =
    (business: Business) =>
    async (conn: PlayerConn, { item = "" }: { item?: string }) => {
      const { character } = conn;
      const near = () => counters.near(character);
      for (const counter of near()) if (!counters.isOpen(counter)) await counters.open(counter);
      // Keeper and customer may both have gone meanwhile.
      if (ctx.use(Characters).get(character.id) !== character) return;
      const here = near().filter((counter) => counters.isOpen(counter));
      if (here.length === 0) return conn.print(views.noShop());
      const answer = ctx.transaction(() => business(character, here, item));
      if (answer !== undefined) conn.print(answer);
    };

  const list: Business = (character, here) => {
    const wordsFor = trade.wordsFor(character, here);
    const shelves = here.map((counter) => {
      const rows = counters.wares(counter, character).map((ware) => {
        return { ware, words: wordsFor(counter, ware), price: purses.describe(ware.price) };
      });
      return views.shelf(counter.keeper, rows, counter.shop.buys);
    });
    return lines(...shelves, views.howToBuy(purses.describe(purses.balance(character))));
  };

  commands.add({
    pattern: "list",
    aliases: ["shop", "wares"],
    help: "See what is for sale here.",
    category,
    run: (conn) => atCounter(list)(conn, {}),
  });
  commands.add({
    pattern: "buy <item:text>",
    help: 'Buy something here. "buy 3 bread" buys three.',
    category,
    run: atCounter((character, here, words) => trade.buy(character, here, words)),
  });
  commands.add({
    pattern: "sell <item:text>",
    help: 'Sell something that you carry. "sell 3 pelts" and "sell all.pelt" work too.',
    category,
    run: atCounter((character, here, words) => trade.sell(character, here, words)),
  });
  commands.add({
    pattern: "value <item:text>",
    help: "Ask what a shop would pay for something.",
    category,
    run: atCounter((character, here, words) => trade.value(character, here, words)),
  });

  const rooms = ctx.use(Rooms);
  rooms.addLine(
    SIGN_RANK,
    (_room, viewer) => {
      const here = counters.near(viewer);
      return here.length > 0 ? views.sign(here.map(({ keeper }) => keeper)) : undefined;
    },
    { appliesIn: (room) => !catalogue.isEmpty && rooms.npcsIn(room).size > 0 },
  );
}
