import { defineEvent, inject, PluginContext, singleton, type Context, type Text } from "runo";
import { Arrived, Characters, type Character, type Part } from "runo/characters";
import { Items, type Item, type ItemData, type Place } from "runo/items";
import { Views } from "runo/sessions";
import { Purses } from "runo/shops";
import { Stats } from "runo/stats";
import { currentId, originalOf, resolveId, ZoneIsClosed, ZonesChanging } from "runo/world";
import { QuestDone, QuestStarted, type QuestStatus } from "./api.ts";
import { partnerIn, QuestCatalogue } from "./catalogue.ts";
import { TABLES } from "./checks.ts";
import type { Quest, Step } from "./schema.ts";
import { questViews, type Task } from "./views.ts";

interface Progress {
  /** The index of the step at hand. */
  step: number;
  /** What that step asked, by which it is found again after the quest is edited. */
  aim: string;
  count: number;
}

interface JournalData {
  active: Record<string, Progress>;
  done: string[];
}

/** A player's quests, or their steps, have changed. */
export const JournalChanged = defineEvent<Character>("quests/journal-changed");

/** A quest under way. `what` is the whole id that its step is about. */
export interface JournalEntry {
  quest: Quest;
  at: number;
  step: Step;
  what: string;
  count: number;
}

const aimOf = ({ zone }: Quest, { goal, what }: Step) => `${goal} ${resolveId(what, zone)}`;

function entryAt(quest: Quest, at: number, count = 0): JournalEntry | undefined {
  const step = quest.steps[at];
  return step && { quest, at, step, what: resolveId(step.what, quest.zone), count };
}

/** Where a player stands in a quest as it is now written. A count belongs only to its own aim. */
function placeIn(quest: Quest, { step, aim, count }: Progress): { at: number; count: number } {
  const [at] = quest.steps
    .flatMap((each, at) => (aimOf(quest, each) === aim ? at : []))
    .sort((a, b) => Math.abs(a - step) - Math.abs(b - step));
  return at === undefined
    ? { at: Math.min(step, quest.steps.length - 1), count: 0 }
    : { at, count };
}

/** Each player's quests: taking them, stepping through them, and the reward. */
@singleton()
export class Journal {
  /** The quest that lent an item. */
  readonly lentBy: ItemData<string>;
  readonly #views;
  readonly #part: Part<JournalData>;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(QuestCatalogue) private readonly catalogue: QuestCatalogue,
    @inject(Characters) private readonly characters: Characters,
    @inject(Items) private readonly items: Items,
    @inject(Views) views: Views,
    @inject(Stats) private readonly stats: Stats | undefined,
    @inject(Purses) private readonly purses: Purses | undefined,
  ) {
    this.#views = views.of(questViews);
    this.#part = characters.part<JournalData>("journal", () => ({ active: {}, done: [] }));
    this.lentBy = items.data("lent");
    ctx.on(Arrived, (player) => this.#followRenaming(player));
    const followAll = () => [...characters.players()].forEach((each) => this.#followRenaming(each));
    ctx.on(ZonesChanging, followAll);
    // This plugin may have been off during a renaming.
    ctx.onLive(followAll);
  }

  /** Keeps a player's place in quests whose ids, or whose steps' subjects, a builder has renamed. */
  #followRenaming(character: Character): void {
    const now = (table: string, id: string) => currentId(this.ctx, table, id);
    const aimNow = (aim: string) => {
      const [goal, id = ""] = aim.split(" ");
      const table = Object.entries(TABLES).find(([each]) => each === goal)?.[1];
      return table ? `${goal} ${now(table, id)}` : aim;
    };
    const { active, done } = this.#part.read(character);
    const renamed = {
      active: Object.fromEntries(
        Object.entries(active).map(([id, at]) => [
          now("quests", id),
          { ...at, aim: aimNow(at.aim) },
        ]),
      ),
      done: done.map((id) => now("quests", id)),
    };
    if (JSON.stringify(renamed) === JSON.stringify({ active, done })) return;
    Object.assign(this.#part.edit(character), renamed);
    for (const item of this.items.within({ character })) {
      const quest = this.lentBy.read(item);
      if (quest) this.lentBy.write(item, now("quests", quest));
    }
  }

  status(character: Character, { id, requires, zone, level }: Quest): QuestStatus {
    const { active, done } = this.#part.read(character);
    if (done.includes(id)) return "done";
    if (id in active) return "active";
    const isReady =
      !this.ctx.ask(ZoneIsClosed, { zone, viewer: character }) &&
      requires.every((each) => done.includes(resolveId(each, zone))) &&
      (this.stats?.standing(character).level ?? level) >= level;
    return isReady && character.kind === "player" ? "open" : "locked";
  }

  finished(character: Character): Quest[] {
    return this.#part.read(character).done.flatMap((id) => this.catalogue.get(id) ?? []);
  }

  /** A quest that its zone has lost is passed over, and goes on if it comes back. */
  entries(character: Character): JournalEntry[] {
    return Object.entries(this.#part.read(character).active).flatMap(([id, progress]) => {
      const quest = this.catalogue.get(id);
      if (!quest) return [];
      const { at, count } = placeIn(quest, progress);
      return entryAt(quest, at, count) ?? [];
    });
  }

  taskOf({ quest, step, count }: JournalEntry): Task {
    return { text: this.catalogue.task(quest, step), count, of: step.count };
  }

  start(character: Character, quest: Quest): boolean {
    const first = entryAt(quest, 0);
    if (!first || this.status(character, quest) !== "open") return false;
    this.ctx.transaction(() => {
      this.note(character, first, 0);
      const lent = this.lend(character, quest, quest.lends);
      this.characters.print(character, this.#views.started(quest, lent));
    });
    this.ctx.emit(QuestStarted, { character, quest: quest.id });
    this.#begin(character, first);
    this.review(character);
    return true;
  }

  setState(character: Character, quest: Quest, state: number | "reset" | "done"): boolean {
    const entry = typeof state === "number" ? entryAt(quest, state - 1) : undefined;
    if (character.kind !== "player" || (typeof state === "number" && !entry)) return false;
    this.ctx.transaction(() => {
      this.abandon(character, quest);
      const journal = this.#part.edit(character);
      journal.done = journal.done.filter((id) => id !== quest.id);
      if (state === "done") journal.done.push(quest.id);
      if (!entry) return;
      this.note(character, entry, 0);
      this.lend(character, quest, quest.lends);
      this.#begin(character, entry);
    });
    this.review(character);
    return true;
  }

  abandon(character: Character, { id }: Quest): void {
    delete this.#part.edit(character).active[id];
    this.ctx.emit(JournalChanged, character);
    for (const item of this.items.within({ character }))
      if (this.lentBy.read(item) === id) this.takeAway(item, { character });
  }

  /** Hands out items that are marked as a quest's, and returns their names. */
  lend(character: Character, quest: Quest, list: Quest["lends"]): Text[] {
    return this.#hand(character, quest, list, quest.id);
  }

  /** Destroys an item that a quest has claimed. Whatever was in it goes to `contentsTo`. */
  takeAway(container: Item, contentsTo: Place): void {
    for (const item of this.items.in({ container })) this.items.move(item, contentsTo);
    this.items.destroy(container);
  }

  /** Sets how much of a step is done, without a word. `review` moves on from a finished one. */
  note(character: Character, { quest, at, step }: JournalEntry, count: number): void {
    this.#part.edit(character).active[quest.id] = { step: at, aim: aimOf(quest, step), count };
    this.ctx.emit(JournalChanged, character);
  }

  /** Moves each quest on as far as it will go. One's reward may finish a step of another. */
  review(character: Character): void {
    for (;;) {
      const entries = this.entries(character).map((entry) => this.#measure(character, entry));
      const met = entries.find(({ step, count }) => count >= step.count);
      if (!met) return;
      const { quest, at, step } = met;
      const partner = partnerIn(quest, step);
      const speaker = partner && this.catalogue.nameOfNpc(partner);
      if (step.reply) this.characters.print(character, this.#views.reply(speaker, step.reply));
      const next = entryAt(quest, at + 1);
      if (next) this.#begin(character, next);
      else this.ctx.transaction(() => this.#finish(character, quest));
    }
  }

  /** Tells a player how far a step has come, unless it is complete. */
  tally(character: Character, entry: JournalEntry): void {
    if (entry.count < entry.step.count)
      this.characters.print(character, this.#views.progress(entry.quest, this.taskOf(entry)));
  }

  /** How much of a step is done. Some depend on how things stand, not on what has happened. */
  #countOf(character: Character, { step, what, count }: JournalEntry): number {
    if (step.goal === "visit" && originalOf(character.room ?? "") === what) return 1;
    if (step.goal !== "collect") return count;
    return this.items.within({ character }).filter(({ type }) => type === what).length;
  }

  #measure(character: Character, entry: JournalEntry): JournalEntry {
    const count = this.#countOf(character, entry);
    if (count !== entry.count) this.note(character, entry, count);
    if (count > entry.count) this.tally(character, { ...entry, count });
    return { ...entry, count };
  }

  /** A step that is met as it begins is not announced. */
  #begin(character: Character, entry: JournalEntry): void {
    const count = this.#countOf(character, entry);
    this.note(character, entry, count);
    if (count >= entry.step.count) return;
    const task = this.taskOf({ ...entry, count });
    this.characters.print(character, this.#views.next(entry.quest, task));
  }

  #finish(character: Character, quest: Quest): void {
    const { xp, coins, items } = quest.reward;
    const purses = this.purses;
    this.abandon(character, quest);
    this.#part.edit(character).done.push(quest.id);
    const gains: Text[] = this.#hand(character, quest, items);
    if (coins > 0 && purses?.change(character, coins)) gains.push(purses.describe(coins));
    this.characters.print(character, this.#views.done(quest, gains));
    this.stats?.award(character, xp);
    this.ctx.emit(QuestDone, { character, quest: quest.id });
  }

  /** Full hands are no obstacle: a reward on the floor could be lost. */
  #hand(character: Character, { zone }: Quest, list: Quest["lends"], loan?: string): Text[] {
    return list.flatMap(({ item, count }) => {
      const type = resolveId(item, zone);
      if (!this.items.type(type)) return [];
      for (let made = 0; made < count; made++) {
        const item = this.items.create(type, { character });
        if (loan && this.items.placeOf(item)) this.lentBy.write(item, loan);
      }
      return [this.#views.goods(this.catalogue.nameOfItem(type), count)];
    });
  }
}
