import { inject, PluginContext, Reloaded, singleton, type Context, type Text } from "runo";
import { Attached, Characters, type Character } from "runo/characters";
import { Defeated } from "runo/combat";
import { ItemMoved, Items, MayMove, type Item, type Place } from "runo/items";
import { NpcDied } from "runo/npcs";
import { Happened, Moved, Shown } from "runo/rooms";
import { Views } from "runo/sessions";
import { originalOf, resolveId, ZonesChanged } from "runo/world";
import { partnerIn, QuestCatalogue } from "./catalogue.ts";
import { Journal, type JournalEntry } from "./journal.ts";
import { bearerOf, Loans } from "./loans.ts";
import { questViews } from "./views.ts";

const HANDOVERS = ["get", "give", "buy"];

/** Watches what players do, and counts it towards their quests. */
@singleton()
export class ProgressTracker {
  readonly #views;
  // An item moves before the player is told so. The quest's news waits until they have been.
  readonly #pending = new Map<Character, Set<string>>();
  readonly #reviewSoon;

  constructor(
    @inject(PluginContext) ctx: Context,
    @inject(QuestCatalogue) private readonly catalogue: QuestCatalogue,
    @inject(Journal) private readonly journal: Journal,
    @inject(Loans) private readonly loans: Loans,
    @inject(Characters) private readonly characters: Characters,
    @inject(Items) private readonly items: Items,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(questViews);
    this.#reviewSoon = ctx.batch("review", () => this.#reviewNow());
    ctx.on(
      Happened,
      ({ topic }) => this.#pending.size > 0 && HANDOVERS.includes(topic) && this.#reviewNow(),
    );
    const queueAll = () => [...characters.players()].forEach((player) => this.#queue(player));
    ctx.on(Attached, ({ character }) => this.#queue(character));
    ctx.on(ZonesChanged, queueAll);
    ctx.on(Reloaded, queueAll);
    // A room may be shown late, or to one who runs through it never, so a visit is noted on arrival.
    ctx.on(Shown, ({ character }) => journal.review(character));
    ctx.on(Moved, ({ character, to }) => {
      for (const entry of character.kind === "player" ? journal.entries(character) : [])
        if (entry.step.goal === "visit" && entry.what === originalOf(to.id))
          journal.note(character, entry, 1);
    });
    ctx.on(NpcDied, ({ type, killer }) => killer && this.#credit(killer, type.id));
    ctx.on(Defeated, ({ type, killer, victors }) => {
      for (const victor of victors) if (victor !== killer) this.#credit(victor, type);
      this.#reviewNow();
    });

    ctx.veto(MayMove, ({ actor, item, to }) => this.#refusal(actor, item, to));
    ctx.on(ItemMoved, ({ item, from, to }) => this.#noteMove(item, from, to));
  }

  #reviewNow(): void {
    for (const [character, delivered] of this.#pending) {
      this.#pending.delete(character);
      if (this.characters.get(character.id) !== character) continue;
      for (const entry of this.journal.entries(character))
        if (delivered.has(entry.quest.id)) this.journal.tally(character, entry);
      this.journal.review(character);
    }
  }

  #queue(character: Character, ...delivered: string[]): void {
    if (character.kind !== "player" || this.journal.entries(character).length === 0) return;
    this.#pending.set(character, new Set([...(this.#pending.get(character) ?? []), ...delivered]));
    this.#reviewSoon();
  }

  #credit(character: Character, type: string | undefined): void {
    for (const entry of this.journal.entries(character)) {
      if (entry.step.goal !== "defeat" || entry.what !== type) continue;
      this.journal.note(character, entry, entry.count + 1);
      this.#queue(character, entry.quest.id);
    }
  }

  /** The step that this gift would count towards. */
  #wanting(giver: Character, item: Item, npc: Character): JournalEntry | undefined {
    return this.journal
      .entries(giver)
      .find(
        ({ quest, step, what, count }) =>
          step.goal === "give" &&
          what === item.type &&
          count < step.count &&
          partnerIn(quest, step) === this.catalogue.typeOf(npc) &&
          (this.journal.lentBy.read(item) ?? quest.id) === quest.id,
      );
  }

  #willWant(giver: Character, { type }: Item, npc: Character) {
    return this.catalogue
      .involving(npc)
      .filter((quest) => this.journal.status(giver, quest) !== "done")
      .find((quest) =>
        quest.steps.some(
          (step) =>
            step.goal === "give" &&
            resolveId(step.what, quest.zone) === type &&
            partnerIn(quest, step) === this.catalogue.typeOf(npc),
        ),
      );
  }

  #refusal(actor: Character, item: Item, to: Place | undefined): Text | undefined {
    const npc = to?.character?.kind === "npc" ? to.character : undefined;
    if (actor.kind !== "player" || (npc && this.#wanting(actor, item, npc))) return undefined;
    const lent = to?.character === actor ? undefined : this.loans.refusal(item);
    if (lent !== undefined) return lent;
    const quest = npc && this.#willWant(actor, item, npc);
    if (!quest) return undefined;
    const entry = this.journal.entries(actor).find((each) => each.quest === quest);
    return entry
      ? this.#views.notThisStep(npc, item, this.journal.taskOf(entry))
      : this.#views.notNow(npc, item, this.catalogue.nameOfGiver(quest));
  }

  #noteMove(item: Item, from: Place | undefined, to: Place | undefined): void {
    const [giver, taker] = [bearerOf(this.items, from), bearerOf(this.items, to)];
    const entry = giver && taker?.kind === "npc" && this.#wanting(giver, item, taker);
    if (entry) {
      this.journal.note(giver, entry, entry.count + 1);
      this.journal.takeAway(item, { character: giver });
      this.#queue(giver, entry.quest.id);
    }
    for (const bearer of [giver, taker]) if (bearer) this.#queue(bearer);
  }
}
