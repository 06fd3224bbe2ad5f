import { defineViews, type Text } from "runo";
import { nameOf, type Character } from "runo/characters";
import { theItem, type Item } from "runo/items";

export const treasureViews = defineViews("treasure", {
  pocketed: (money: Text): Text => ["You put ", money, " in your purse."],
  robbed: (thief: Character, money: Text): Text => [
    nameOf(thief, true),
    " brushes past you, and your purse is ",
    money,
    " lighter.",
  ],
  recovered: (money: Text): Text => ["You find ", money, " that had been stolen."],
  devours: (npc: Character, corpse: Item): Text => [
    nameOf(npc, true),
    " devours ",
    theItem(corpse),
    ".",
  ],
});
