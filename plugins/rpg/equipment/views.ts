import {
  capitalise,
  defineViews,
  describeDuration,
  join,
  markup,
  mention,
  span,
  table,
  type Text,
} from "runo";
import { nameOf, type Character } from "runo/characters";
import { anItem, theItem, type Item } from "runo/items";
import { describeModifiers, type Modifiers } from "runo/stats";
import type { Slot, Worn } from "./slots.ts";

const link = (verb: string, item: Item) =>
  mention("item", item, (name) => span("command", verb, { command: `${verb} ${name}` }));
const placed = ({ where }: Slot) => (where ? ` ${where}` : "");
const bracketed = (text: string) => text && ` (${text})`;
const thirdPerson = (verb: string) =>
  verb.replace(/(?<=[^aeiou])y$/, "ie").replace(/(?<=[sxzo]|[cs]h)$/, "e") + "s";
/** One drinks a tonic, but drinks from a spring. */
const from = (verb: string, left: number) =>
  left > 0 && /^(drink|sip)$/.test(verb) ? " from" : "";
const uses = (left: number) => `${left} ${left === 1 ? "use" : "uses"} left`;

export const equipmentViews = defineViews("equipment", {
  youWear: (item: Item, slot: Slot, modifiers: Modifiers) =>
    markup`You ${slot.verb} ${theItem(item)}${placed(slot)}${bracketed(describeModifiers(modifiers))}.`,
  wears: (who: Character, item: Item, { verb }: Slot) =>
    markup`${nameOf(who, true)} ${verb === "wear" ? "puts on" : `${verb}s`} ${anItem(item)}.`,
  youRemove: (item: Item) => markup`You remove ${theItem(item)}.`,
  removes: (who: Character, item: Item) => markup`${nameOf(who, true)} removes ${anItem(item)}.`,
  alreadyWorn: (item: Item) => markup`You already have ${theItem(item)} on.`,
  unwearable: (item: Item) => markup`${theItem(item, true)} cannot be worn or wielded.`,
  nothingToWear: (): Text => "Nothing that you carry fits an empty slot.",
  notWorn: () =>
    markup`You are not wearing that. Type "<command command="equipment">equipment</command>" to see what you are.`,
  notCarried: (): Text => "You no longer have that.",
  noSuch: (words: string): Text => `You are not carrying "${words}".`,
  needsLevel: (item: Item, level: number) =>
    markup`You must reach level ${level} before you can use ${theItem(item)}.`,
  removeFirst: (item: Item) => markup`You must ${link("remove", item)} ${theItem(item)} first.`,

  equipment: (worn: readonly (Worn & { modifiers: Modifiers })[]): Text =>
    worn.length === 0
      ? markup`You have nothing on to speak of. <command>Wear</command> something that you carry.`
      : table(
          worn.map(({ slot, item, modifiers }) => [
            slot,
            span("item", item.name, { command: `look ${item.name}` }),
            describeModifiers(modifiers),
          ]),
        ),
  outfit: (worn: readonly Worn[]): Text => {
    const names = worn.map(({ item }) => anItem(item));
    return markup`Equipped with ${join(names, ", ", " and ")}.`;
  },
  note: ({ verb }: Slot): Text => ({ wear: "worn", wield: "wielded", hold: "held" })[verb],
  verbLabel: (verb: string): Text => capitalise(verb),
  wearable: (slot: Slot, modifiers: Modifiers, level: number, blocks: readonly string[]): Text => {
    const terms = [
      describeModifiers(modifiers),
      blocks.length > 0 && `not with: ${blocks.join(", ")}`,
      level > 1 && `from level ${level}`,
    ];
    return `You can ${slot.verb} it${placed(slot)}${bracketed(terms.filter(Boolean).join("; "))}.`;
  },

  /** `left` counts the uses that remain, and may be Infinity. */
  youUse: (item: Item, verb: string, left: number) =>
    markup`You ${verb}${from(verb, left)} ${theItem(item)}${bracketed(left > 0 && left < Infinity ? uses(left) : "")}.`,
  uses: (who: Character, item: Item, verb: string, left: number) =>
    markup`${nameOf(who, true)} ${thirdPerson(verb)}${from(verb, left)} ${anItem(item)}.`,
  usable: (verb: string, left: number): Text =>
    `You can ${verb} it${bracketed(left > 1 && left < Infinity ? uses(left) : "")}.`,
  useless: (item: Item) => markup`You can't use ${theItem(item)} that way.`,
  getFirst: (item: Item) => markup`You must ${link("get", item)} ${theItem(item)} first.`,
  notYet: (item: Item, wait: number) =>
    markup`You can use ${theItem(item)} again in ${describeDuration(wait)}.`,
});
