import { defineViews, markup, type Text } from "runo";
import { nameOf, type Character } from "runo/characters";

export const coinViews = defineViews("coins", {
  /** The name of the item. */
  pile: (money: Text, amount: number): Text => (amount > 1 ? ["a pile of ", money] : money),
  youDrop: (money: Text) => markup`You drop ${money}.`,
  drops: (who: Character, money: Text) => markup`${nameOf(who, true)} drops ${money}.`,
  tooLittle: (): Text => "The amount must be 1 or more.",
  pocketed: (balance: Text) => markup`You now have ${balance}.`,
});
