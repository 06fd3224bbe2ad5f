import {
  checkText,
  inject,
  lines,
  plain,
  PluginContext,
  singleton,
  type Context,
  type Text,
} from "runo";
import { Characters, Perception, type Character } from "runo/characters";
import { Actions, Commands, defineCommand, Language, type PlayerConn } from "runo/commands";
import { Items, theItem, UseVerb, type Item } from "runo/items";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Stats } from "runo/stats";
import { MayUseUp, Use } from "./api.ts";
import { EquipmentRules, itemCalled } from "./rules.ts";
import { equipmentViews } from "./views.ts";

declare module "runo/commands" {
  interface ArgumentKinds {
    /** An item with a `use`, carried or in the room. */
    usable: Item;
  }
}

/** Items with an effect: potions, food, fountains. */
@singleton()
export class UsableItems {
  readonly #views;
  readonly #timesUsed;
  /** When each type of item can next be used. */
  readonly #waits;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(EquipmentRules) private readonly rules: EquipmentRules,
    @inject(Actions) private readonly actions: Actions,
    @inject(Commands) private readonly commands: Commands,
    @inject(Items) private readonly items: Items,
    @inject(Stats) private readonly stats: Stats,
    @inject(Views) views: Views,
    @inject(Characters) characters: Characters,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Perception) private readonly perception: Perception,
  ) {
    this.#views = views.of(equipmentViews);
    this.#timesUsed = items.data<number>("used");
    this.#waits = characters.part("waits", (): Record<string, number> => ({}));

    actions.add(Use, { run: (actor, { item }) => this.#useItem(actor, item) });

    this.#addCommands();

    items.addVerbs((item, place, words) => {
      const verb = rules.of(item).use?.verb;
      const inReach = place.character ?? (place.room && items.type(item.type)?.fixed);
      const name = words.replace(place.character ? /^my / : / here$/, "");
      return verb && inReach
        ? [{ label: plain(this.#views.verbLabel(verb)), command: `use ${name}` }]
        : undefined;
    });
    items.addAppearance((item) => {
      const { use } = rules.of(item);
      return use && this.#views.usable(use.verb, this.#chargesLeft(item));
    });
  }

  #near(character: Character) {
    return this.perception.filter(character, "item", [
      ...this.items.in({ character }),
      ...(character.room === undefined ? [] : this.items.in({ room: character.room })),
    ]);
  }

  #usables(character: Character) {
    return this.#near(character).filter((item) => this.rules.of(item).use);
  }

  #chargesLeft(item: Item): number {
    const charges =
      this.rules.of(item).use?.charges ?? (this.items.type(item.type)?.fixed ? "unlimited" : 1);
    return charges === "unlimited"
      ? Infinity
      : Math.max(charges - (this.#timesUsed.read(item) ?? 0), 1);
  }

  #veto(actor: Character, item: Item): Text | undefined {
    return this.#chargesLeft(item) < Infinity
      ? this.ctx.ask(MayUseUp, { actor, item }, checkText)
      : undefined;
  }

  /** Of two tonics, a name means first the one that may be drunk. */
  #allowedFirst(actor: Character): Item[] {
    const items = this.#usables(actor);
    const refused = items.filter((item) => this.#veto(actor, item) !== undefined);
    return [...items.filter((item) => !refused.includes(item)), ...refused];
  }

  #useItem(actor: Character, name: string): Text | undefined {
    const item = itemCalled([...this.#allowedFirst(actor), ...this.#near(actor)], name);
    if (!item) return this.#views.notCarried();
    const { use } = this.rules.of(item);
    if (!use) return this.#views.useless(item);
    const { type } = item;
    if (!this.items.placeOf(item)?.character && !this.items.type(type)?.fixed)
      return this.#views.getFirst(item);
    const wait = (this.#waits.read(actor)[type] ?? 0) - this.ctx.now();
    const refusal = wait > 0 ? this.#views.notYet(item, wait) : this.rules.tooHard(actor, item);
    if (refusal) return refusal;
    const vetoed = this.#veto(actor, item);
    if (vetoed !== undefined) return vetoed;

    const left = this.#chargesLeft(item) - 1;
    if (use.cooldown > 0) this.#waits.edit(actor)[type] = this.ctx.now() + use.cooldown;
    if (left === 0) this.items.destroy(item);
    else if (left < Infinity) this.#timesUsed.write(item, (this.#timesUsed.read(item) ?? 0) + 1);
    const data = { id: item.id, item: type, name: item.name, verb: use.verb };
    const own = lines(this.#views.youUse(item, use.verb, left), use.text);
    this.rooms.announce(
      { room: actor.room ?? "", topic: "use", actor, data },
      { actor: { text: own }, others: { text: this.#views.uses(actor, item, use.verb, left) } },
    );
    this.stats.apply(actor, use, {
      name: use.name ?? plain(this.perception.named(actor, theItem(item))),
    });
    return undefined;
  }

  #addCommands(): void {
    this.commands.addKind("usable", {
      phrase: true,
      parse: (words, character) => {
        const isNumbered = /^\d+\./.test(words);
        const usables = isNumbered ? this.#usables(character) : this.#allowedFirst(character);
        const [value] = this.items.pick(usables, words, character);
        const [other] = this.items.pick(this.#near(character), words, character);
        return value
          ? { value }
          : { error: other ? this.#views.useless(other) : this.#views.noSuch(words) };
      },
    });
    const run = ({ character }: PlayerConn, { item }: { item: Item }) =>
      this.actions.perform(character, Use, { item: item.id });
    const help = "Use something, such as a potion.";
    this.commands.add({ pattern: "use <item:usable>", help, category: "items", run });
    this.ctx.use(Language).declare({ words: ["from"] });
    // This command hides any verb of the same name that a zone gives an item, so it stands in for it.
    this.commands.add({
      pattern: "use <item:item>",
      help,
      unlisted: true,
      run: (conn, { item }) => {
        if (this.items.type(item.type)?.verbs?.has("use"))
          this.actions.perform(conn.character, UseVerb, { item: item.id, verb: "use" });
        else
          conn.print(
            this.rules.of(item).use ? this.#views.getFirst(item) : this.#views.useless(item),
          );
      },
    });
    this.commands.addDynamic((character) =>
      [
        ...new Set(this.#usables(character).flatMap((item) => this.rules.of(item).use?.verb ?? [])),
      ].map((verb) =>
        defineCommand({ pattern: `${verb} (from) <item:usable>`, help, category: "items", run }),
      ),
    );
  }
}
