import { mention, capitalise, defineViews, join, lines, markup, type Text } from "runo";
import { nameOf, type Character } from "runo/characters";
import type { DoorState, DoorVerb } from "runo/rooms";
import type { Item, ItemVerb } from "./types.ts";
import { anItem, theItem } from "./wording.ts";

/** Items that look alike, shown as one. */
export interface Heap {
  /** The first of them. */
  item: Item;
  count: number;
  notes: readonly string[];
  /** A click does the first. There are none for a viewer who cannot click. */
  verbs: readonly ItemVerb[];
  /** Its own sentence, if it lies in a room. */
  line?: Text | undefined;
}

const clickable = (body: Text, { verbs }: Heap): Text =>
  verbs[0] ? { tag: "item", body, command: verbs[0].command, menu: verbs } : { tag: "item", body };

function labelled(body: Text, heap: Heap): Text {
  let brackets = "";
  for (const note of heap.notes) brackets += ` (${note})`;
  if (heap.count > 1) brackets += ` (${heap.count})`;
  return brackets ? [clickable(body, heap), brackets] : clickable(body, heap);
}

const named = (heap: Heap) => mention("item", heap.item, (name) => labelled(name, heap));
const listed = (heaps: readonly Heap[]) => join(heaps.map(named), ", ", " and ");
const column = (heaps: readonly Heap[]) => heaps.map((heap): Text => ["  ", named(heap)]);

export const itemViews = defineViews("items", {
  lying: (heaps: readonly Heap[]): Text => {
    const unlined = heaps.filter(({ line }) => !line);
    return lines(
      ...heaps.map((heap) => heap.line && labelled(heap.line, heap)),
      unlined.length > 0 && ["You see ", listed(unlined), " here."],
    );
  },
  inventory: (heaps: readonly Heap[]): Text =>
    heaps.length > 0 ? lines("You are carrying:", ...column(heaps)) : "You are carrying nothing.",
  /** `more` is what other plugins have added. */
  item: (item: Item, description: Text | undefined, more: readonly Text[]) =>
    lines(markup`You see ${anItem(item)}.`, description, ...more),
  contents: (container: Item, heaps: readonly Heap[]) =>
    heaps.length > 0
      ? lines(markup`${theItem(container, true)} holds:`, ...column(heaps))
      : markup`${theItem(container, true)} is empty.`,
  verbLabel: (verb: string): Text => capitalise(verb),

  youGet: (heaps: readonly Heap[], from: Item | undefined) =>
    from
      ? markup`You take ${listed(heaps)} from ${theItem(from)}.`
      : markup`You pick up ${listed(heaps)}.`,
  gets: (who: Character, heaps: readonly Heap[], from: Item | undefined) =>
    from
      ? markup`${nameOf(who, true)} takes ${listed(heaps)} from ${anItem(from)}.`
      : markup`${nameOf(who, true)} picks up ${listed(heaps)}.`,
  youDrop: (heaps: readonly Heap[]) => markup`You drop ${listed(heaps)}.`,
  drops: (who: Character, heaps: readonly Heap[]) =>
    markup`${nameOf(who, true)} drops ${listed(heaps)}.`,
  youPut: (heaps: readonly Heap[], into: Item) =>
    markup`You put ${listed(heaps)} in ${theItem(into)}.`,
  puts: (who: Character, heaps: readonly Heap[], into: Item) =>
    markup`${nameOf(who, true)} puts ${listed(heaps)} in ${anItem(into)}.`,
  youGive: (heaps: readonly Heap[], to: Character) =>
    markup`You give ${listed(heaps)} to ${nameOf(to)}.`,
  givesYou: (who: Character, heaps: readonly Heap[]) =>
    markup`${nameOf(who, true)} gives you ${listed(heaps)}.`,
  gives: (who: Character, heaps: readonly Heap[], to: Character) =>
    markup`${nameOf(who, true)} gives ${listed(heaps)} to ${nameOf(to)}.`,
  uses: (who: Character, text: Text) => markup`${nameOf(who, true)} ${text}`,
  crumbles: (heaps: readonly Heap[]) => markup`Time has done away with ${listed(heaps)}.`,

  notHere: (words: string): Text => `You see no "${words}" here.`,
  notCarried: (words: string): Text => `You are carrying no "${words}".`,
  notInside: (words: string, container: Item) =>
    markup`There is no "${words}" in ${theItem(container)}.`,
  alreadyCarried: (item: Item) => markup`You already have ${theItem(item)}.`,
  nothingToGet: (): Text => "There is nothing here to pick up.",
  oneAtATime: (): Text => "Name one thing at a time.",
  gone: (): Text => "It is not there any more.",
  isFixed: (item: Item) => markup`You can't move ${theItem(item)}.`,
  handsFull: (): Text => "You can't carry any more.",
  theirHandsFull: (who: Character) => markup`${nameOf(who, true)} can't carry any more.`,
  roomFull: (): Text => "There is no room to leave anything more here.",
  containerFull: (container: Item) => markup`There is no more room in ${theItem(container)}.`,
  intoItself: (item: Item) => markup`You can't put ${theItem(item)} inside itself.`,
  toYourself: (): Text => "You have it already.",
  nobodyThere: (): Text => "They are not here.",
  notAContainer: (item: Item) => markup`${theItem(item, true)} is not a container.`,
  cannot: (verb: string, item: Item) => markup`You can't ${verb} ${theItem(item)}.`,
  mustBe: (item: Item, where: "carried" | "room") =>
    markup`You must ${where === "room" ? "put down" : "pick up"} ${theItem(item)} first.`,

  lidIs: (container: Item, state: DoorState) => markup`${theItem(container, true)} is ${state}.`,
  lidAlready: (container: Item, verb: DoorVerb, state: DoorState) =>
    markup`${theItem(container, true)} is ${verb === "unlock" ? "not locked" : `already ${verb === "close" ? "closed" : state}`}.`,
  noLid: (container: Item) => markup`${theItem(container, true)} does not open or close.`,
  noLock: (container: Item) => markup`${theItem(container, true)} has no keyhole.`,
  noKey: (container: Item) => markup`You have no key for ${theItem(container)}.`,
  youWorkLid: (container: Item, verb: DoorVerb) => markup`You ${verb} ${theItem(container)}.`,
  worksLid: (who: Character, container: Item, verb: DoorVerb) =>
    markup`${nameOf(who, true)} ${verb}s ${anItem(container)}.`,
});
