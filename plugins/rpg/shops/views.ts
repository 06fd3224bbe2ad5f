import { defineViews, join, lines, markup, mention, span, table, type Text } from "runo";
import { nameOf, type Character } from "runo/characters";
import { anItem, theItem, type Item } from "runo/items";
import type { Ware } from "./counters.ts";

interface Deal {
  verb: "buy" | "sell";
  keeper: Character;
  item: Item;
  count: number;
}

const LIST = span("command", "list", { command: "list" });
const digits = (amount: number) => String(amount).replace(/\B(?=(\d{3})+$)/g, ",");
const goods = ({ verb, keeper, item, count }: Deal) =>
  markup`${anItem(item)}${count > 1 ? ` (${count})` : ""} ${verb === "buy" ? "from" : "to"} ${nameOf(keeper)}`;

export const shopViews = defineViews("shops", {
  money: (amount: number, currency: { one: string; many: string }): Text =>
    `${digits(amount)} ${amount === 1 ? currency.one : currency.many}`,
  purse: (money: Text) => markup`You have ${money}.`,
  scoreLine: (money: Text) => markup`Purse: ${money}`,
  found: (money: Text, victim: Character) =>
    markup`You find <success>${money}</success> on ${nameOf(victim)}.`,
  badAmount: (most: number): Text => `The amount must be a whole number from 1 to ${digits(most)}.`,
  onlyHave: (money: Text) => markup`You have only ${money}.`,
  purseFull: (who: Character) => markup`${nameOf(who, true)}'s purse can hold no more.`,
  payWhom: () => markup`You can pay only another player. At a shop, type "${LIST}".`,
  youPay: (money: Text, to: Character) => markup`You pay ${money} to ${nameOf(to)}.`,
  paysYou: (who: Character, money: Text) => markup`${nameOf(who, true)} pays you ${money}.`,
  pays: (who: Character, to: Character) => markup`${nameOf(who, true)} pays ${nameOf(to)}.`,

  sign: (keepers: readonly Character[]) => {
    const names = keepers.map((keeper) => nameOf(keeper));
    return markup`You can trade with ${join(names, ", ", " and ")}: type "${LIST}".`;
  },
  noShop: (): Text => "Nobody is trading here. Find a shopkeeper first.",
  /** `words` are a ware's name, with a number in front if another has it too. */
  shelf: (
    keeper: Character,
    rows: readonly { ware: Ware; words: string; price: Text }[],
    buys: boolean | readonly string[],
  ) =>
    lines(
      markup`${nameOf(keeper, true)} ${rows.length > 0 ? "sells:" : "has nothing for sale."}`,
      rows.length > 0 &&
        table(
          rows.map(({ ware: { left }, words, price }) => [
            span("item", words, { command: `buy ${words}` }),
            span("notice", price, { command: `buy ${words}` }),
            left === Infinity ? "" : left > 0 ? `${left} left` : "sold out",
          ]),
        ),
      buys !== false &&
        markup`${nameOf(keeper, true)} buys ${buys === true ? "anything of value" : buys.join(", ") || "nothing"}.`,
    ),
  ware: (description: Text, keeper: Character, price: Text) =>
    lines(description, markup`${nameOf(keeper, true)} asks <notice>${price}</notice> for it.`),
  howToBuy: (money: Text) =>
    markup`You have ${money}. Type "<command>look</command>", "<command>buy</command>", "<command>sell</command>" or "<command>value</command>", and a name.`,

  youTrade: (deal: Deal, total: Text) => markup`You ${deal.verb} ${goods(deal)} for ${total}.`,
  trades: (who: Character, deal: Deal) =>
    markup`${nameOf(who, true)} ${deal.verb}s ${goods(deal)}.`,
  quote: (keeper: Character, item: Item, price: Text) =>
    markup`${nameOf(keeper, true)} would pay ${mention("item", item, (name) => span("notice", price, { command: `sell ${name}` }))} for ${theItem(item)}.`,

  notSold: (words: string) => markup`There is no "${words}" for sale. See the ${LIST}.`,
  tooFewLeft: (keeper: Character, item: Item, left: number) =>
    left > 0
      ? markup`${nameOf(keeper, true)} has only ${left} left.`
      : markup`${theItem(item, true)} is sold out. Come back later.`,
  noRoom: (space: number): Text =>
    `You can carry ${space > 0 ? `only ${space}` : "no"} more. Drop or sell something first.`,
  tooDear: (total: Text, balance: Text) => markup`That costs ${total}, and you have ${balance}.`,
  notCarried: (words: string): Text => `You are not carrying "${words}".`,
  tooFewCarried: (item: Item, count: number) =>
    markup`You have only ${count} like ${theItem(item)}.`,
  notWanted: (item: Item) => markup`Nobody here deals in ${theItem(item)}. Try another shop.`,
  worthless: (keeper: Character, item: Item) =>
    markup`${nameOf(keeper, true)} would give nothing for ${theItem(item)}.`,
  emptyFirst: (item: Item) => markup`Empty ${theItem(item)} first.`,
  tillEmpty: (keeper: Character, item: Item) =>
    markup`${nameOf(keeper, true)} cannot afford ${theItem(item)} just now. Come back later.`,
  keeperIsSafe: (keeper: Character) =>
    markup`${nameOf(keeper, true)} is here to trade, not to fight. See the ${LIST}.`,
});
