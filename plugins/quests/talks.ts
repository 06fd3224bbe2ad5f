import { lines, plain, type Context, type Text } from "runo";
import { Characters, Departing, type Character } from "runo/characters";
import { Actions, pick } from "runo/commands";
import { Give, Items, type Item } from "runo/items";
import { Moved, Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { resolveId } from "runo/world";
import { partnerIn, type Book } from "./book.ts";
import type { Errand, Journal } from "./journal.ts";
import type { Choice, Passage, Quest } from "./schema.ts";
import { questViews } from "./views.ts";

/** A question that a player has been asked. It keeps the answers as they were shown. */
interface Talk {
  npc: string;
  answers: (Choice & { quest: string })[];
}

/** Conversations with quest givers. They hold nobody: any command still works, and walking off ends one. */
export class Talks {
  readonly #ctx: Context;
  readonly #book: Book;
  readonly #journal: Journal;
  readonly #characters: Characters;
  readonly #views;
  readonly #talks: Map<string, Talk>;

  constructor(ctx: Context, book: Book, journal: Journal) {
    this.#ctx = ctx;
    this.#book = book;
    this.#journal = journal;
    this.#characters = ctx.use(Characters);
    this.#views = ctx.use(Views).of(questViews);
    this.#talks = ctx.state("talks", () => new Map<string, Talk>());
    ctx.on(Moved, ({ character }) => this.#talks.delete(character.id));
    ctx.on(Departing, ({ id }) => this.#talks.delete(id));
  }

  /** How many answers a player has to choose from. */
  answersOpen({ id }: Character): number {
    return this.#talks.get(id)?.answers.length ?? 0;
  }

  /** Whether an NPC has a quest to offer a player, or is waiting for them. */
  hasBusiness(player: Character, npc: Character): boolean {
    return (
      this.#book.involving(npc).length > 0 &&
      this.#offers(player, npc).length + this.#awaited(player, npc).length > 0
    );
  }

  begin(player: Character, npc: Character): void {
    this.#talks.delete(player.id);
    const awaited = this.#awaited(player, npc);
    const hasReported = awaited.filter((errand) => this.#report(player, npc, errand)).length > 0;
    const offers = this.#offers(player, npc);
    const [only] = offers;
    if (only && offers.length === 1) this.#ask(player, npc, only, "start");
    else if (only) {
      const answers = offers.map(({ id, name }) => ({ quest: id, say: name, goto: "start" }));
      this.#pose(player, npc, this.#views.whichQuest(), answers);
    } else if (!hasReported) this.#characters.print(player, this.#smallTalk(player, npc));
    this.#ctx
      .use(Rooms)
      .announce(
        { room: player.room ?? "", topic: "talk", actor: player, target: npc },
        { others: { text: this.#views.talksTo(player, npc) } },
      );
  }

  /** `words` are an answer's number, or enough of its words to tell it from the others. */
  answer(player: Character, words: string): Text | undefined {
    const { npc: id = "", answers = [] } = this.#talks.get(player.id) ?? {};
    const npc = this.#characters.get(id);
    if (!npc || npc.room !== player.room) return this.#views.noQuestion();
    const named = answers.map((each) => ({ each, name: each.say }));
    const [match, another] = pick(named, `all ${words}`);
    const exact = answers.find(({ say }) => say.toLowerCase() === words.toLowerCase());
    const answer = /^\d+$/.test(words)
      ? answers[Number(words) - 1]
      : (exact ?? (another ? undefined : match?.each));
    if (!answer) return this.#views.answers(answers.map(({ say }) => say));

    this.#talks.delete(player.id);
    const quest = this.#book.get(answer.quest);
    if (!quest) return this.#views.noQuestion();
    const { say, reply, accept, goto } = answer;
    this.#characters.print(
      player,
      lines(this.#views.youAnswer(say), reply && this.#views.reply(npc.name, reply)),
    );
    if (accept) this.#journal.start(player, quest);
    if (goto !== undefined) this.#ask(player, npc, quest, goto);
    return undefined;
  }

  #given(npc: Character): Quest[] {
    const type = this.#book.typeOf(npc);
    return this.#book.involving(npc).filter(({ giver, zone }) => resolveId(giver, zone) === type);
  }

  #offers(player: Character, npc: Character): Quest[] {
    return this.#given(npc).filter((quest) => this.#journal.status(player, quest) === "open");
  }

  #awaited(player: Character, npc: Character): Errand[] {
    const type = this.#book.typeOf(npc);
    return this.#journal
      .errands(player)
      .filter(({ quest, step }) => type !== undefined && partnerIn(quest, step) === type);
  }

  /** Does what a step asks with this NPC. False if the player has brought nothing. */
  #report(player: Character, npc: Character, errand: Errand): boolean {
    const { step, what, count } = errand;
    if (step.goal === "talk") this.#journal.note(player, errand, 1);
    else {
      const items = this.#ctx.use(Items);
      const isHeld = (item: Item) =>
        Number(items.refusal(player, item, { character: npc }) !== undefined);
      const ids = items
        .in({ character: player })
        .filter(({ type }) => type === what)
        .sort((a, b) => isHeld(a) - isHeld(b))
        .slice(0, Math.max(step.count - count, 0))
        .map(({ id }) => id);
      if (ids.length === 0) return false;
      this.#ctx.use(Actions).perform(player, Give, { items: ids, to: npc.id });
    }
    this.#journal.review(player);
    return true;
  }

  #smallTalk(player: Character, npc: Character): Text {
    const involved = this.#book.involving(npc);
    const errands = this.#journal.errands(player).filter(({ quest }) => involved.includes(quest));
    if (errands.length > 0)
      return lines(
        ...errands.map((each) => this.#views.waiting(npc, each.quest, this.#journal.taskOf(each))),
      );
    const locked = this.#given(npc).find((each) => this.#journal.status(player, each) === "locked");
    if (!locked) return this.#views.nothingToSay(npc);
    const first = locked.requires
      .flatMap((id) => this.#book.get(resolveId(id, locked.zone)) ?? [])
      .find((quest) => this.#journal.status(player, quest) !== "done");
    return first
      ? this.#views.finishFirst(
          npc,
          first,
          this.#book.nameOfNpc(resolveId(first.giver, first.zone)),
        )
      : this.#views.growFirst(npc, locked.level);
  }

  #ask(player: Character, npc: Character, quest: Quest, name: string): void {
    const passage = quest.dialogue ? quest.dialogue.get(name) : this.#plainOffer(quest);
    if (!passage) return;
    const done = this.#journal.finished(player).map(({ id }) => id);
    const answers = passage.choices
      .filter(
        ({ requires }) => requires === undefined || done.includes(resolveId(requires, quest.zone)),
      )
      .map((choice) => ({ ...choice, quest: quest.id }));
    this.#pose(player, npc, passage.text, answers);
  }

  #plainOffer({ summary, name }: Quest): Passage {
    const choices = [
      { say: plain(this.#views.yes()), accept: true },
      { say: plain(this.#views.no()) },
    ];
    return { text: summary ?? this.#views.plainOffer(name), choices };
  }

  #pose(player: Character, npc: Character, text: Text, answers: Talk["answers"]): void {
    if (answers.length > 0) this.#talks.set(player.id, { npc: npc.id, answers });
    const menu = answers.length > 0 && this.#views.answers(answers.map(({ say }) => say));
    this.#characters.print(player, lines(this.#views.reply(npc.name, text), menu));
  }
}
