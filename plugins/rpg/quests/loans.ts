import { inject, PluginContext, Reloaded, singleton, type Context, type Text } from "runo";
import { Attached, Characters, type Character } from "runo/characters";
import { MayUseUp } from "runo/equipment";
import { ItemMoved, Items, type Item, type Place } from "runo/items";
import { Views } from "runo/sessions";
import { resolveId, ZonesChanged } from "runo/world";
import { QuestCatalogue } from "./catalogue.ts";
import { Journal, type JournalEntry } from "./journal.ts";
import type { Quest } from "./schema.ts";
import { questViews } from "./views.ts";

/** The character that a place is on, through any bags. */
export const bearerOf = (items: Items, place: Place | undefined): Character | undefined =>
  place?.container ? bearerOf(items, items.placeOf(place.container)) : place?.character;

/** For each type of item, how many a quest has lent, less those that its steps have taken. */
function outstanding({ quest, at, count }: JournalEntry): Map<string, number> {
  const counts = new Map<string, number>();
  const add = (item: string, amount: number) => {
    const type = resolveId(item, quest.zone);
    counts.set(type, (counts.get(type) ?? 0) + amount);
  };
  for (const loan of quest.lends) add(loan.item, loan.count);
  for (const [index, step] of quest.steps.slice(0, at + 1).entries())
    if (step.goal === "give") add(step.what, -(index < at ? step.count : count));
  return counts;
}

/**
 * Keeps what a quest lends with the player who is on it. Vetoes stop the player from losing it. Code
 * that asks no veto may still take it, so it is then replaced, and the one that was taken vanishes.
 */
@singleton()
export class Loans {
  readonly #views;
  readonly #playersToCheck = new Set<Character>();
  readonly #itemsToCheck = new Set<Item>();
  readonly #checkSoon: () => void;

  constructor(
    @inject(PluginContext) ctx: Context,
    @inject(QuestCatalogue) private readonly catalogue: QuestCatalogue,
    @inject(Journal) private readonly journal: Journal,
    @inject(Characters) private readonly characters: Characters,
    @inject(Items) private readonly items: Items,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(questViews);
    // Not at once: whoever is moving the item may not be done with it.
    this.#checkSoon = ctx.batch("loans", () => this.#check());

    ctx.veto(MayUseUp, ({ item }) => this.refusal(item));
    ctx.on(ItemMoved, ({ item, from, to }) => {
      const lent = this.#lentIn(item);
      if (lent.length === 0) return;
      for (const loan of lent) this.#itemsToCheck.add(loan.item);
      this.#queue([bearerOf(items, from), bearerOf(items, to)]);
    });
    ctx.on(Attached, ({ character }) => this.#queue([character]));
    ctx.on(ZonesChanged, () => this.#queue(characters.players()));
    ctx.on(Reloaded, () => this.#queue(characters.players()));
  }

  /** Why an item cannot be parted with, if it is lent or holds something that is. */
  refusal(item: Item): Text | undefined {
    const [loan] = this.#lentIn(item);
    return loan && this.#views.lent(loan.item, loan.quest);
  }

  /** An item whose quest has been removed from its zone is an ordinary one meanwhile. */
  #lenderOf(item: Item): Quest | undefined {
    const id = this.journal.lentBy.read(item);
    return id === undefined ? undefined : this.catalogue.get(id);
  }

  #lentIn(container: Item): { item: Item; quest: Quest }[] {
    return [container, ...this.items.within({ container })].flatMap((item) => {
      const quest = this.#lenderOf(item);
      return quest ? { item, quest } : [];
    });
  }

  #queue(characters: Iterable<Character | undefined>): void {
    for (const each of characters) if (each?.kind === "player") this.#playersToCheck.add(each);
    this.#checkSoon();
  }

  #check(): void {
    for (const item of this.#itemsToCheck) {
      this.#itemsToCheck.delete(item);
      this.#removeIfStray(item);
    }
    for (const player of this.#playersToCheck) {
      this.#playersToCheck.delete(player);
      if (this.characters.get(player.id) !== player) continue;
      for (const item of this.items.within({ character: player })) this.#removeIfStray(item);
      for (const entry of this.journal.entries(player)) this.#replaceMissing(player, entry);
    }
  }

  #removeIfStray(item: Item): void {
    const quest = this.#lenderOf(item);
    const place = quest && this.items.placeOf(item);
    if (!place) return;
    const bearer = bearerOf(this.items, place);
    if (bearer && this.journal.status(bearer, quest) === "active") return;
    this.journal.takeAway(item, place);
    if (bearer) this.characters.print(bearer, this.#views.notYourLoan(item));
  }

  #replaceMissing(character: Character, entry: JournalEntry): void {
    const { quest } = entry;
    const held = this.items
      .within({ character })
      .filter((item) => this.journal.lentBy.read(item) === quest.id);
    const missing = [...outstanding(entry)]
      .map(([item, due]) => ({
        item,
        count: due - held.filter(({ type }) => type === item).length,
      }))
      .filter(({ count }) => count > 0);
    const lent = this.journal.lend(character, quest, missing);
    if (lent.length > 0) this.characters.print(character, this.#views.lentAgain(quest, lent));
  }
}
