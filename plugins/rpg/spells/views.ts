import { defineViews, type Text } from "runo";
import { nameOf, type Character } from "runo/characters";
import { anItem, type Item } from "runo/items";

const on = (target: Character | undefined): Text => (target ? [" on ", nameOf(target)] : "");

export const spellViews = defineViews("spells", {
  youCast: (spell: string, target: Character | undefined): Text =>
    target ? [`You cast ${spell}`, on(target), "."] : `The magic of ${spell} runs through you.`,
  castsOnYou: (caster: Character, spell: string): Text => [
    nameOf(caster, true),
    ` casts ${spell} on you.`,
  ],
  casts: (caster: Character, spell: string, target: Character | undefined): Text => [
    nameOf(caster, true),
    ` casts ${spell}`,
    on(target),
    ".",
  ],
  holds: (spells: readonly string[]): Text => `Its magic: ${spells.join(", ")}.`,
  noMagic: (): Text => "That magic does not work here.",
  nobodyHere: (): Text => "There is nobody here to use it on.",
  onWhom: (): Text => 'On whom? Use it in a fight, or type "aim <item> at <someone>".',
  notAnAlly: (target: Character): Text => ["You cannot use that", on(target), "."],
  unaffected: (target: Character): Text => ["That would do nothing to ", nameOf(target), "."],
  tooAlert: (target: Character): Text => [
    nameOf(target, true),
    " is in a fight, and too alert for that.",
  ],
  tooStrong: (target: Character): Text => [nameOf(target, true), " is too strong for that magic."],
  someone: (): Text => "someone",
  blind: (): Text => "You are blind, and see nothing.",
  asleep: (): Text => "You are in an enchanted sleep.",
  sleeper: (who: Character): Text => [nameOf(who, true), " is fast asleep."],
  charmed: (): Text => "You cannot bring yourself to do that.",
  aura: (faction: string, who: Character): Text => [`You sense ${faction} in `, nameOf(who), "."],
  magicIn: (item: Item, carrier: Character | undefined): Text => [
    "You sense magic in ",
    anItem(item),
    carrier ? [" that ", nameOf(carrier), " has"] : "",
    ".",
  ],
  appears: (item: Item): Text => ["The air thickens into ", anItem(item), "."],
  stays: (): Text => "The world flickers, but you stay where you are.",
  vanishes: (who: Character): Text => [nameOf(who, true), " vanishes."],
  arrives: (who: Character): Text => [nameOf(who, true), " steps out of thin air."],
});
