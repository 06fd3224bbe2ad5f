import { plain, Registry, type Context } from "runo";
import { Views } from "runo/sessions";
import type { Item, Place, Verb } from "./api.ts";
import type { Catalogue } from "./catalogue.ts";
import type { Holdings } from "./holdings.ts";
import type { Rules } from "./rules.ts";
import { groupBy, type Thing } from "./things.ts";
import { itemViews, type Heap } from "./views.ts";
import { bareName } from "./words.ts";

/** How items are named in lists, and the menu that each has where it is. */
export class Labels {
  readonly notes = new Registry<(item: Item) => string | undefined>();
  readonly verbs = new Registry<
    (item: Item, place: Place, words: string) => readonly Verb[] | undefined
  >();
  readonly #catalogue: Catalogue;
  readonly #holdings: Holdings;
  readonly #rules: Rules;
  readonly #views;

  constructor(ctx: Context, catalogue: Catalogue, holdings: Holdings, rules: Rules) {
    this.#catalogue = catalogue;
    this.#holdings = holdings;
    this.#rules = rules;
    this.#views = ctx.use(Views).of(itemViews);
  }

  notesOf(item: Item): string[] {
    return this.notes.all.flatMap(
      ({ owner, value: note }) => owner.attempt("note on an item", () => note(item)) ?? [],
    );
  }

  /** Items as a message names them, with no menus: they are about to be somewhere else. */
  heaps(things: readonly Thing[]): Heap[] {
    return heapsOf(things.map((item) => ({ item, count: 1, notes: [], verbs: [] })));
  }

  heapsIn(place: Place): Heap[] {
    return heapsOf(this.eachIn(place));
  }

  /** A heap of one for each item in a place. */
  eachIn(place: Place): Heap[] {
    const within = place.container && this.#wordsFor(place.container);
    const seen = new Map<string, number>();
    return this.#holdings.in(place).map((item) => {
      const name = bareName(item);
      seen.set(name, (seen.get(name) ?? 0) + 1);
      const words = numbered(name, seen.get(name));
      return {
        item,
        count: 1,
        notes: this.notesOf(item),
        verbs: this.#menu(item, place, words, within),
        line: place.room === undefined ? undefined : this.#catalogue.get(item.type)?.line,
      };
    });
  }

  #wordsFor(item: Item): string {
    const place = this.#holdings.placeOf(item);
    const name = bareName(item);
    if (!place || place.container) return name;
    const alike = this.#holdings.in(place).filter((each) => bareName(each) === name);
    return qualified(numbered(name, alike.indexOf(item) + 1), place, undefined);
  }

  #menu(item: Thing, place: Place, name: string, within: string | undefined): Verb[] {
    const words = qualified(name, place, within);
    const verb = (word: string, rest = words) => ({
      label: plain(this.#views.verbLabel(word)),
      command: `${word} ${rest}`,
    });
    const menu = [verb("look")];
    if (place.character) menu.push(verb("drop", name));
    else if (!this.#rules.isFixed(item))
      menu.push(verb("get", within ? `${name} from ${within}` : words));

    const type = this.#catalogue.get(item.type);
    const lid = this.#rules.lid(item);
    if (lid) menu.push(verb(lid === "open" ? "close" : "open"));
    if (lid && lid !== "open" && type?.container?.key)
      menu.push(verb(lid === "locked" ? "unlock" : "lock"));
    for (const [word, { where }] of place.container ? [] : (type?.verbs ?? []))
      if (where !== (place.character ? "room" : "carried")) menu.push(verb(word));
    for (const { owner, value: more } of this.verbs.all)
      menu.push(...(owner.attempt("verbs of an item", () => more(item, place, words)) ?? []));
    return menu;
  }
}

const numbered = (name: string, nth = 1) => (nth > 1 ? `${nth}.${name}` : name);

const qualified = (name: string, place: Place, within: string | undefined) =>
  within ? `${name} in ${within}` : place.character ? `my ${name}` : `${name} here`;

const heapsOf = (singles: readonly Heap[]): Heap[] =>
  [
    ...groupBy(singles, ({ item, notes }) => [item.type, item.name, ...notes].join("\n")).values(),
  ].flatMap(([first, ...rest]) => (first ? { ...first, count: 1 + rest.length } : []));
