import { checkText, clickLine, inject, plain, Registry, singleton } from "runo";
import { Perception, Characters, type Character } from "runo/characters";
import { Views } from "runo/sessions";
import type { Item, Place, ItemVerb } from "./api.ts";
import { Catalogue } from "./catalogue.ts";
import { ItemStore } from "./store.ts";
import { Rules } from "./rules.ts";
import type { Thing } from "./things.ts";
import { itemViews, type Heap } from "./views.ts";
import { bareName } from "./parser.ts";

/** How items are named in lists, and the menu that each has where it is. */
@singleton()
export class Labels {
  readonly notes = new Registry<(item: Item) => string | undefined>();
  readonly verbs = new Registry<
    (item: Item, place: Place, words: string) => readonly ItemVerb[] | undefined
  >();
  readonly #views;

  constructor(
    @inject(Catalogue) private readonly catalogue: Catalogue,
    @inject(ItemStore) private readonly store: ItemStore,
    @inject(Rules) private readonly rules: Rules,
    @inject(Characters) private readonly characters: Characters,
    @inject(Perception) private readonly perception: Perception,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(itemViews);
  }

  /** Items as a message names them, with no menus: they are about to be somewhere else. */
  heaps(things: readonly Thing[]): Heap[] {
    return heapsOf(things.map(single));
  }

  /** What is in a place, as one viewer is shown it. */
  heapsIn(place: Place, viewer: Character): Heap[] {
    return heapsOf(this.eachIn(place, viewer, this.characters.takesLinks(viewer)));
  }

  /** A heap of one for each item that a viewer perceives in a place. */
  eachIn(place: Place, viewer: Character, withMenus = true): Heap[] {
    const things = this.rules.in(viewer, place);
    if (things.length === 0) return [];
    const singles = this.#singlesOf(things, place);
    const seen = things.map((thing) => this.perception.seen(viewer, "item", thing) ?? thing);
    if (withMenus) this.#addMenus(singles, seen, place, viewer);
    for (const [at, each] of singles.entries()) {
      const item = seen[at] ?? each.item;
      if (item !== each.item) Object.assign(each, { item, line: undefined });
    }
    return singles;
  }

  #singlesOf(things: readonly Thing[], place: Place): Heap[] {
    const singles = things.map(single);
    if (place.room !== undefined)
      for (const each of singles) each.line = this.catalogue.get(each.item.type)?.line;
    for (const { owner, value: noteOn } of this.notes.all) {
      owner.attempt("note on an item", () => {
        for (const each of singles) {
          const note = noteOn(each.item);
          if (note) each.notes = [...each.notes, plain(checkText(note))];
        }
      });
    }
    return singles;
  }

  #addMenus(
    singles: readonly Heap[],
    seen: readonly Item[],
    place: Place,
    viewer: Character,
  ): void {
    const within = place.container && this.#wordsFor(place.container, viewer);
    const counts = new Map<string, number>();
    for (const [at, each] of singles.entries()) {
      const name = bareName(seen[at] ?? each.item);
      counts.set(name, (counts.get(name) ?? 0) + 1);
      each.verbs = this.#menu(each.item, place, numbered(name, counts.get(name)), within);
    }
  }

  #wordsFor(item: Item, viewer: Character): string {
    const nameOf = (each: Item) => bareName(this.perception.seen(viewer, "item", each) ?? each);
    const place = this.store.placeOf(item);
    const name = nameOf(item);
    if (!place || place.container) return name;
    const alike = this.rules.in(viewer, place).filter((each) => nameOf(each) === name);
    return qualified(numbered(name, alike.indexOf(item) + 1), place, undefined);
  }

  #menu(item: Thing, place: Place, name: string, within: string | undefined): ItemVerb[] {
    const words = qualified(name, place, within);
    const verb = (word: string, rest = words) => ({
      label: plain(this.#views.verbLabel(word)),
      command: `${word} ${rest}`,
    });
    const menu = [verb("look")];
    if (place.character) menu.push(verb("drop", name));
    else if (!this.rules.isFixed(item))
      menu.push(verb("get", within ? `${name} from ${within}` : words));

    const type = this.catalogue.get(item.type);
    const lid = this.rules.lid(item);
    if (lid) menu.push(verb(lid === "open" ? "close" : "open"));
    if (lid && lid !== "open" && type?.container?.key)
      menu.push(verb(lid === "locked" ? "unlock" : "lock"));
    for (const [word, { where }] of place.container ? [] : (type?.verbs ?? []))
      if (where !== (place.character ? "room" : "carried")) {
        // A zone chose this word, and it may be that of a staff command.
        const { label, command } = verb(word);
        menu.push({ label, command: clickLine(command) });
      }
    for (const { owner, value: more } of this.verbs.all)
      owner.attempt("verbs of an item", () => {
        const verbs = more(item, place, words) ?? [];
        checkText({ tag: "item", body: "", menu: verbs });
        menu.push(...verbs);
      });
    return menu;
  }
}

const numbered = (name: string, nth = 1) => (nth > 1 ? `${nth}.${name}` : name);

const qualified = (name: string, place: Place, within: string | undefined) =>
  within ? `${name} in ${within}` : place.character ? `my ${name}` : `${name} here`;

const NONE = [] as const;

const single = (item: Item): Heap => ({
  item,
  count: 1,
  notes: NONE,
  verbs: NONE,
  line: undefined,
});

const areAlike = (a: Heap, b: Heap) =>
  a.item.type === b.item.type && a.item.name === b.item.name && a.notes.join() === b.notes.join();

/** Counts each of `singles` into the first that looks like it. */
function heapsOf(singles: readonly Heap[]): Heap[] {
  const heaps: Heap[] = [];
  for (const each of singles) {
    const heap = heaps.find((other) => areAlike(other, each));
    if (heap) heap.count++;
    else heaps.push(each);
  }
  return heaps;
}
