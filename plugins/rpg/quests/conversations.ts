import { inject, lines, plain, PluginContext, singleton, type Context, type Text } from "runo";
import { Characters, Departing, nameOf, Perception, type Character } from "runo/characters";
import { Actions, Language, Names } from "runo/commands";
import { Give, Items, type Item } from "runo/items";
import { Happened, Moved, Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { resolveId } from "runo/world";
import { answersIn, answersWith } from "./answers.ts";
import { partnerIn, QuestCatalogue } from "./catalogue.ts";
import { Journal, type JournalEntry } from "./journal.ts";
import type { Choice, Passage, Quest } from "./schema.ts";
import { questViews } from "./views.ts";

type Answer = Choice & { quest: string };

/** A question that a player has been asked. It keeps the answers as they were shown. */
interface Conversation {
  npc: string;
  answers: Answer[];
}

interface Question {
  npc: Character;
  answers: Answer[];
}

/** Conversations with quest givers. They hold nobody: any command still works, and walking off ends one. */
@singleton()
export class Conversations {
  readonly #views;
  readonly #read;
  readonly #conversations: Map<string, Conversation>;

  constructor(
    @inject(PluginContext) ctx: Context,
    @inject(QuestCatalogue) private readonly catalogue: QuestCatalogue,
    @inject(Journal) private readonly journal: Journal,
    @inject(Characters) private readonly characters: Characters,
    @inject(Views) views: Views,
    @inject(Actions) private readonly actions: Actions,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Items) private readonly items: Items,
    @inject(Perception) private readonly perception: Perception,
    @inject(Names) private readonly names: Names,
    @inject(Language) language: Language,
  ) {
    this.#read = language.reader(["yes", "no"]);
    this.#views = views.of(questViews);
    this.#conversations = ctx.state("talks", () => new Map<string, Conversation>());
    ctx.on(Moved, ({ character }) => this.#conversations.delete(character.id));
    ctx.on(Departing, ({ id }) => this.#conversations.delete(id));
    ctx.on(Happened, ({ topic, actor, target, data }) => {
      const talk = topic === "say" && actor && this.#conversations.get(actor.id);
      if (talk && (!target || target.id === talk.npc) && typeof data?.text === "string")
        this.hear(actor, data.text, { aloud: true });
    });
  }

  /** Whether an NPC has a quest to offer a player, or is waiting for them. */
  hasBusiness(player: Character, npc: Character): boolean {
    return (
      this.catalogue.involving(npc).length > 0 &&
      this.#offers(player, npc).length + this.#awaited(player, npc).length > 0
    );
  }

  begin(player: Character, npc: Character): void {
    this.#conversations.delete(player.id);
    const awaited = this.#awaited(player, npc);
    const hasReported = awaited.filter((entry) => this.#report(player, npc, entry)).length > 0;
    const offers = this.#offers(player, npc);
    const [only] = offers;
    if (only && offers.length === 1) this.#ask(player, npc, only, "start");
    else if (only) {
      const answers = offers.map(({ id, name }) => ({ quest: id, say: name, goto: "start" }));
      this.#pose(player, npc, this.#views.whichQuest(), answers);
    }

    const actions = this.actions;
    const queued = actions.queued(npc);
    this.rooms.announce(
      { room: player.room ?? "", topic: "talk", actor: player, target: npc },
      { others: { text: this.#views.talksTo(player, npc) } },
    );
    if (only || hasReported) return;
    // A brain that has a reply of its own has queued it by now.
    const replies = actions.queued(npc) !== queued;
    this.characters.print(
      player,
      this.#reminder(player, npc) ??
        (replies ? this.#views.youTalkTo(npc) : this.#excuse(player, npc)),
    );
  }

  /** `words` are an answer's number, or enough of its words to tell it from the others. */
  answer(player: Character, words: string): void {
    const question = this.#questionFor(player);
    if (!question) return this.characters.print(player, this.#views.noQuestion());
    const { answers } = question;
    this.#settle(
      player,
      question,
      answersIn(answers, words, this.#read) ?? answersWith(this.names, answers, words),
    );
  }

  /** Takes a line as the answer to an open question, if it reads as one. */
  hear(player: Character, line: string, { aloud = false } = {}): boolean {
    const question = this.#questionFor(player);
    const meant = question && answersIn(question.answers, line, this.#read);
    if (meant) this.#settle(player, question, meant, aloud);
    return meant !== undefined;
  }

  #questionFor(player: Character): Question | undefined {
    const talk = this.#conversations.get(player.id);
    const npc = talk && this.characters.get(talk.npc);
    return npc && npc.room === player.room ? { npc, answers: talk.answers } : undefined;
  }

  /** Goes on from the one answer that was meant, or else lists them all again. */
  #settle(player: Character, { npc, answers }: Question, meant: Answer[], aloud = false): void {
    const print = (text: Text) => this.characters.print(player, text);
    const [answer, another] = meant;
    if (!answer || another) return print(this.#views.answers(answers.map(({ say }) => say)));

    this.#conversations.delete(player.id);
    const quest = this.catalogue.get(answer.quest);
    if (!quest) return print(this.#views.noQuestion());
    const { say, reply, accept, goto } = answer;
    if (!aloud) print(this.#views.youAnswer(say));
    if (reply) print(this.#views.reply(this.#nameFor(player, npc), reply));
    if (accept) this.journal.start(player, quest);
    if (goto !== undefined) this.#ask(player, npc, quest, goto);
  }

  #nameFor(player: Character, npc: Character): string {
    return plain(this.perception.named(player, nameOf(npc)));
  }

  #given(npc: Character): Quest[] {
    const type = this.catalogue.typeOf(npc);
    return this.catalogue
      .involving(npc)
      .filter(({ giver, zone }) => resolveId(giver, zone) === type);
  }

  #offers(player: Character, npc: Character): Quest[] {
    return this.#given(npc).filter((quest) => this.journal.status(player, quest) === "open");
  }

  #awaited(player: Character, npc: Character): JournalEntry[] {
    const type = this.catalogue.typeOf(npc);
    return this.journal
      .entries(player)
      .filter(({ quest, step }) => type !== undefined && partnerIn(quest, step) === type);
  }

  /** Does what a step asks with this NPC. False if the player has brought nothing. */
  #report(player: Character, npc: Character, entry: JournalEntry): boolean {
    const { step, what, count } = entry;
    if (step.goal === "talk") this.journal.note(player, entry, 1);
    else {
      const isHeld = (item: Item) =>
        Number(this.items.refusal(player, item, { character: npc }) !== undefined);
      const isOwn = (item: Item) => Number(this.journal.lentBy.read(item) === undefined);
      const ids = this.items
        .in({ character: player })
        .filter(({ type }) => type === what)
        .sort((a, b) => isHeld(a) - isHeld(b) || isOwn(a) - isOwn(b))
        .slice(0, Math.max(step.count - count, 0))
        .map(({ id }) => id);
      if (ids.length === 0) return false;
      this.actions.perform(player, Give, { items: ids, to: npc.id });
    }
    this.journal.review(player);
    return true;
  }

  #reminder(player: Character, npc: Character): Text | undefined {
    const involved = this.catalogue.involving(npc);
    const entries = this.journal.entries(player).filter(({ quest }) => involved.includes(quest));
    if (entries.length === 0) return undefined;
    return lines(
      ...entries.map((each) => this.#views.waiting(npc, each.quest, this.journal.taskOf(each))),
    );
  }

  /** Why an NPC has nothing for a player, and where to go instead. */
  #excuse(player: Character, npc: Character): Text {
    const open = this.catalogue
      .involving(npc)
      .find((each) => this.journal.status(player, each) === "open");
    if (open) return this.#views.seeGiver(npc, this.catalogue.nameOfGiver(open));
    const locked = this.#given(npc).find((each) => this.journal.status(player, each) === "locked");
    if (!locked)
      return this.#given(npc).length > 0
        ? this.#views.noMoreWork(npc)
        : this.#views.nothingToSay(npc);
    const first = locked.requires
      .flatMap((id) => this.catalogue.get(resolveId(id, locked.zone)) ?? [])
      .find((quest) => this.journal.status(player, quest) !== "done");
    return first
      ? this.#views.finishFirst(npc, first, this.catalogue.nameOfGiver(first))
      : this.#views.growFirst(npc, locked.level);
  }

  #ask(player: Character, npc: Character, quest: Quest, name: string): void {
    const passage = quest.dialogue ? quest.dialogue.get(name) : this.#plainOffer(quest);
    if (!passage) return;
    const done = this.journal.finished(player).map(({ id }) => id);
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

  #pose(player: Character, npc: Character, text: Text, answers: Answer[]): void {
    if (answers.length > 0) this.#conversations.set(player.id, { npc: npc.id, answers });
    const menu = answers.length > 0 && this.#views.answers(answers.map(({ say }) => say));
    this.characters.print(player, lines(this.#views.reply(this.#nameFor(player, npc), text), menu));
  }
}
