import { inject, singleton, type Text } from "runo";
import type { Character } from "runo/characters";
import { Commands, pick } from "runo/commands";
import { directionOf } from "runo/rooms";
import { Views } from "runo/sessions";
import type { Item } from "./api.ts";
import { Catalogue } from "./catalogue.ts";
import { Rules } from "./rules.ts";
import type { Thing } from "./things.ts";
import { itemViews } from "./views.ts";
import { withoutArticle } from "./wording.ts";

declare module "runo/commands" {
  interface ArgumentKinds {
    /** What `get` may take from the room. */
    lyingItems: Item[];
    /** One item within reach that has verbs of its own. */
    verbedItem: Item;
  }
}

/** What a player types to name an item in full. */
export const bareName = ({ name }: Item): string => withoutArticle(name).toLowerCase();

/** Turns players' words into items, and adds the kinds of argument that do so. */
@singleton()
export class ItemParser {
  constructor(
    @inject(Catalogue) private readonly catalogue: Catalogue,
    @inject(Rules) private readonly rules: Rules,
    @inject(Commands) commands: Commands,
    @inject(Views) allViews: Views,
  ) {
    const views = allViews.of(itemViews);
    const one = ([value, another]: Item[], missing: Text) =>
      value && !another ? { value } : { error: another ? views.oneAtATime() : missing };
    const carried = (words: string, character: Character) =>
      this.#pickMarked(rules.carried(character), words, /^my /i);
    const notCarried = (words: string) =>
      /^all$/i.test(words) ? views.inventory([]) : views.notCarried(words);

    commands.addKind("item", {
      phrase: true,
      parse: (words, character) => one(this.find(character, words), views.notHere(words)),
    });
    commands.addKind("verbedItem", {
      phrase: true,
      parse: (words, character) => {
        const verbed = this.find(
          character,
          words,
          ({ type }) => !!catalogue.get(type)?.verbs?.size,
        );
        return one(verbed.length > 0 ? verbed : this.find(character, words), views.notHere(words));
      },
    });
    commands.addKind("container", {
      phrase: true,
      parse: (words, character) => {
        // "open n" is about a door, even to one who carries a net bag.
        if (directionOf(words)) return { error: views.notHere(words) };
        const found = this.find(character, words, (thing) => rules.isContainer(thing));
        const [other] = found.length > 0 ? [] : this.find(character, words);
        return one(found, other ? views.notAContainer(other) : views.notHere(words));
      },
    });
    commands.addKind("carried", {
      phrase: true,
      parse: (words, character) => one(carried(words, character), notCarried(words)),
    });
    commands.addKind("carriedItems", {
      phrase: true,
      parse(words, character) {
        const value = carried(words, character);
        return value.length > 0 ? { value } : { error: notCarried(words) };
      },
    });
    commands.addKind("lyingItems", {
      phrase: true,
      parse: (words, character) => {
        const lying = rules.lying(character);
        const loose = lying.filter((thing) => !rules.isFixed(thing));
        const isAll = /^all$/i.test(words);
        for (const things of isAll ? [loose] : [loose, lying, rules.inside(lying)]) {
          const value = this.#pickMarked(things, words, / here$/i);
          if (value.length > 0) return { value };
        }
        if (isAll) return { error: views.nothingToGet() };
        const [held] = carried(words, character);
        return { error: held ? views.alreadyCarried(held) : views.notHere(words) };
      },
    });
  }

  /** Like the `pick` of commands, but a whole name wins, and `3 coins` and `all coins` work. */
  pick<T extends Item>(items: readonly T[], typed: string): T[] {
    const words = typed.trim().toLowerCase();
    const [, nth = "1", name = ""] = /^(?:(\d+)\.)?(.*)$/s.exec(words) ?? [];
    const bare = withoutArticle(name);
    const exact = items.filter((item) => bareName(item) === bare)[Number(nth) - 1];
    if (exact) return [exact];

    const named = items.map((item) => {
      const type = this.catalogue.get(item.type);
      return { item, name: item.name, keywords: type?.keywords };
    });
    const [, count, counted] = /^(\d+) (.+)$/s.exec(words) ?? [];
    const readings = counted ? [words, `all ${counted}`] : [words];
    for (const reading of readings) {
      for (const form of new Set([reading, singular(reading, "s"), singular(reading, "es")])) {
        const found = pick(named, form).map(({ item }) => item);
        if (found.length > 0) return reading === words ? found : found.slice(0, Number(count));
      }
    }
    return [];
  }

  /** Among all within reach. `my sack`, `sack here` and `coin in sack` narrow it down. */
  find(character: Character, words: string, fits: (thing: Thing) => boolean = () => true): Thing[] {
    const found = this.#findNear(character, words, fits);
    const [, what, where] = /^(.+) in (.+)$/is.exec(words) ?? [];
    if (found.length > 0 || !what || !where) return found;
    const [container] = this.#findNear(character, where, (each) => this.rules.isContainer(each));
    const contents = container && this.rules.isOpen(container) ? container.contents : undefined;
    return this.pick(contents?.filter(fits) ?? [], what);
  }

  #findNear(character: Character, words: string, fits: (thing: Thing) => boolean): Thing[] {
    const rules = this.rules;
    const found = this.pick(rules.reach(character).filter(fits), words);
    if (found.length > 0) return found;
    if (/^my /i.test(words))
      return this.pick(rules.carried(character).filter(fits), words.slice(3));
    if (/ here$/i.test(words))
      return this.pick(rules.lying(character).filter(fits), words.slice(0, -5));
    return [];
  }

  #pickMarked(things: readonly Thing[], words: string, mark: RegExp): Thing[] {
    const found = this.pick(things, words);
    return found.length > 0 ? found : this.pick(things, words.replace(mark, ""));
  }
}

/** Only where several are asked for: "bows" is otherwise no way to ask for a bowl. */
const singular = (words: string, ending: string) =>
  /^all[. ]\S{3}/.test(words) && words.endsWith(ending) ? words.slice(0, -ending.length) : words;
