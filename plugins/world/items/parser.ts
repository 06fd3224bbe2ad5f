import { inject, singleton, type Text } from "runo";
import type { Character } from "runo/characters";
import { Commands, Language, Names, WHOLE_NAME, type Picked } from "runo/commands";
import { directionOf, DIRECTIONS } from "runo/rooms";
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

type Mark = "my" | "here";
type Filter = (thing: Thing) => boolean;

/** What a player types to name an item in full. */
export const bareName = ({ name }: Item): string => withoutArticle(name).toLowerCase();

/** Turns players' words into items, and adds the kinds of argument that do so. */
@singleton()
export class ItemParser {
  /** Turns the game's words for "my", "here", "in" and "all" into those. */
  readonly read: (typed: string) => string;

  constructor(
    @inject(Catalogue) private readonly catalogue: Catalogue,
    @inject(Rules) private readonly rules: Rules,
    @inject(Names) private readonly names: Names,
    @inject(Commands) commands: Commands,
    @inject(Views) allViews: Views,
    @inject(Language) language: Language,
  ) {
    this.read = language.reader(["my", "here", "in", "all"]);
    const readDirection = language.reader(DIRECTIONS.map(({ name }) => name));
    const views = allViews.of(itemViews);
    const one = ({ found: [value, another], fit }: Picked<Item>, missing: Text) =>
      value && !another ? { value, fit } : { error: another ? views.oneAtATime() : missing };
    const carried = (words: string, viewer: Character) =>
      this.#pickMarked(viewer, rules.carried(viewer), words, "my");
    const notCarried = (words: string) =>
      /^all$/i.test(this.read(words)) ? views.inventory([]) : views.notCarried(words);

    commands.addKind("item", {
      phrase: true,
      parse: (words, viewer) => one(this.find(viewer, words), views.notHere(words)),
    });
    commands.addKind("verbedItem", {
      phrase: true,
      parse: (words, viewer) => {
        const verbed = this.find(viewer, words, ({ type }) => !!catalogue.get(type)?.verbs?.size);
        return one(verbed.fit > 0 ? verbed : this.find(viewer, words), views.notHere(words));
      },
    });
    commands.addKind("container", {
      phrase: true,
      parse: (words, viewer) => {
        // "open n" is about a door, even to one who carries a net bag.
        if (directionOf(readDirection(words))) return { error: views.notHere(words) };
        const picked = this.find(viewer, words, (thing) => rules.isContainer(thing));
        const [other] = picked.fit > 0 ? [] : this.find(viewer, words).found;
        return one(picked, other ? views.notAContainer(other) : views.notHere(words));
      },
    });
    commands.addKind("carried", {
      phrase: true,
      parse: (words, viewer) => one(carried(words, viewer), notCarried(words)),
    });
    commands.addKind("carriedItems", {
      phrase: true,
      parse(words, viewer) {
        const { found: value, fit } = carried(words, viewer);
        return value.length > 0 ? { value, fit } : { error: notCarried(words) };
      },
    });
    commands.addKind("lyingItems", {
      phrase: true,
      parse: (words, viewer) => {
        // The form of "get" that names a container reads this one.
        if (this.#isAllFromContainer(viewer, words)) return { error: views.notHere(words) };
        const lying = rules.lying(viewer);
        const loose = lying.filter((thing) => !rules.isFixed(thing));
        const isAll = /^all$/i.test(this.read(words));
        const places = isAll ? [loose] : [loose, lying, rules.inside(viewer, lying)];
        const picks = places.map((things) => this.#pickMarked(viewer, things, words, "here"));
        const { found: value, fit = 0 } =
          picks.find((each) => each.fit === WHOLE_NAME) ?? picks.find((each) => each.fit > 0) ?? {};
        if (value) return { value, fit };
        if (isAll) return { error: views.nothingToGet() };
        const [held] = carried(words, viewer).found;
        return { error: held ? views.alreadyCarried(held) : views.notHere(words) };
      },
    });
  }

  /** With no viewer, items go by their real names. */
  pick<T extends Item>(
    viewer: Character | undefined,
    items: readonly T[],
    words: string,
  ): Picked<T> {
    const keywordsOf = ({ type }: Item) => this.catalogue.get(type)?.keywords;
    if (viewer) return this.names.pick(viewer, "item", items, words, keywordsOf);
    const named = items.map((item) => ({ item, name: item.name, keywords: keywordsOf(item) }));
    const { found, fit } = this.names.match(named, words);
    return { found: found.map(({ item }) => item), fit };
  }

  /** Among all within reach. `my sack`, `sack here` and `coin in sack` narrow it down. */
  find(viewer: Character, words: string, fits: Filter = () => true): Picked<Thing> {
    const near = this.#findNear(viewer, words, fits);
    if (near.fit > 0) return near;
    const all = words.split(/\s+/);
    const at = all.findLastIndex((word) => this.read(word).toLowerCase() === "in");
    const [what, where] = [all.slice(0, at).join(" "), all.slice(at + 1).join(" ")];
    if (at < 0 || !what || !where) return near;
    const [container] = this.#findNear(viewer, where, (each) => this.rules.isContainer(each)).found;
    const contents = container && this.rules.isOpen(container) ? container.contents : undefined;
    return this.pick(viewer, contents?.filter(fits) ?? [], what);
  }

  /** `all corpse` means what is in it. `all sacks`, or `all sack` of an empty one, means the sacks. */
  #isAllFromContainer(viewer: Character, words: string): boolean {
    const [, first = "", name] = /^(\S+) (.+)$/s.exec(words) ?? [];
    if (name === undefined || this.read(first).toLowerCase() !== "all") return false;
    const { found, fit } = this.find(viewer, name, (each) => this.rules.isContainer(each));
    const [container] = found;
    if (!container || fit < this.find(viewer, name).fit) return false;
    return (
      this.rules.isFixed(container) ||
      (fit >= WHOLE_NAME - 1 && Boolean(container.contents?.length))
    );
  }

  #findNear(viewer: Character, words: string, fits: Filter): Picked<Thing> {
    const { rules } = this;
    const picked = this.pick(viewer, rules.reach(viewer).filter(fits), words);
    if (picked.fit > 0) return picked;
    const [mine, lying] = [this.#without(words, "my"), this.#without(words, "here")];
    if (mine) return this.pick(viewer, rules.carried(viewer).filter(fits), mine);
    return lying ? this.pick(viewer, rules.lying(viewer).filter(fits), lying) : picked;
  }

  #pickMarked(viewer: Character, things: readonly Thing[], words: string, mark: Mark) {
    const picked = this.pick(viewer, things, words);
    return picked.fit > 0 ? picked : this.pick(viewer, things, this.#without(words, mark) ?? "");
  }

  /** The rest of a name that has a mark at one end. Languages differ on which. */
  #without(words: string, mark: Mark): string | undefined {
    const all = words.split(/\s+/);
    const at = [0, all.length - 1].find((end) => this.read(all[end] ?? "").toLowerCase() === mark);
    return at === undefined ? undefined : all.toSpliced(at, 1).join(" ");
  }
}
