import { defineViews, join, lines, markup, mention, span, type Text } from "runo";
import { nameOf, type Character } from "runo/characters";
import { anItem, theItem, type Item } from "runo/items";
import type { Quest } from "./schema.ts";

/** The step at hand, with `count` done `of` those needed. */
export interface Task {
  text: Text;
  count: number;
  of: number;
}

const JOURNAL = span("command", "journal", { command: "journal" });
const title = ({ name }: Quest) => span("notice", name, { command: `journal ${name}` });
const npcCalled = (name: string, starts = false) => nameOf({ name, kind: "npc" }, starts);
const toDo = ({ text, count, of }: Task): Text => [text, of > 1 ? ` (${count} of ${of})` : ""];
const listed = (texts: readonly Text[]) => join(texts, ", ", " and ");

export const questViews = defineViews("quests", {
  visit: (room: string) => markup`Go to <room>${room}</room>.`,
  collect: (name: string) => markup`Find ${anItem({ name })}.`,
  give: (name: string, npc: string) => markup`Bring ${anItem({ name })} to ${npcCalled(npc)}.`,
  defeat: (npc: string) => markup`Defeat ${npcCalled(npc)}.`,
  talk: (npc: string) => markup`Talk to ${npcCalled(npc)}.`,

  beckon: (npcs: readonly Character[]) =>
    lines(
      ...npcs.map(
        (npc) =>
          markup`${nameOf(npc, true)} would like to ${mention("character", npc, (name) => span("command", "talk", { command: `talk to ${name}` }))}.`,
      ),
    ),
  youTalkTo: (npc: Character) => markup`You turn to ${nameOf(npc)}.`,
  talksTo: (who: Character, npc: Character) =>
    markup`${nameOf(who, true)} talks with ${nameOf(npc)}.`,
  talkToWhom: () => markup`With whom? Type "<command>talk to</command>" and a name.`,
  notAnNpc: () =>
    markup`To speak with a player, use "<command>say</command>" or "<command>tell</command>".`,
  /** With no speaker, it is narration. */
  reply: (speaker: string | undefined, text: Text) =>
    speaker ? markup`${npcCalled(speaker, true)} says, "<speech>${text}</speech>"` : text,
  answers: (answers: readonly string[]) =>
    lines(
      ...answers.map((say, at): Text => [
        `  ${at + 1}. `,
        span("command", say, { command: `answer ${/^\d+$/.test(say) ? at + 1 : say}` }),
      ]),
      span("hint", "Type a number to answer."),
    ),
  youAnswer: (say: string) => markup`You answer, "<speech>${say}</speech>"`,
  noQuestion: () =>
    markup`Nobody is waiting for your answer. <command command="talk">Talk</command> to someone first.`,
  whichQuest: (): Text => "There is more than one thing that you could do for me.",
  plainOffer: (name: string): Text => `I have a task for you: ${name}. Will you take it?`,
  yes: (): Text => "Yes, I will do it.",
  no: (): Text => "No, not now.",
  waiting: (npc: Character, quest: Quest, task: Task) =>
    markup`${nameOf(npc, true)} asks how ${title(quest)} is going. Still to do: ${toDo(task)}`,
  finishFirst: (npc: Character, quest: Quest, giver: string) =>
    markup`${nameOf(npc, true)} will have work for you once you have finished <notice>${quest.name}</notice> for ${npcCalled(giver)}.`,
  growFirst: (npc: Character, level: number) =>
    markup`${nameOf(npc, true)} will have work for you at level ${level}.`,
  seeGiver: (npc: Character, giver: string) =>
    markup`${nameOf(npc, true)} has no work for you, but ${npcCalled(giver)} has.`,
  noMoreWork: (npc: Character) => markup`${nameOf(npc, true)} has no more work for you.`,
  nothingToSay: (npc: Character) => markup`${nameOf(npc, true)} does not answer.`,

  goods: (name: string, count: number): Text => [anItem({ name }), count > 1 ? ` (${count})` : ""],
  started: (quest: Quest, lent: readonly Text[]) =>
    lines(
      markup`<success>New quest:</success> ${title(quest)}. It is in your ${JOURNAL}.`,
      lent.length > 0 && markup`You are handed ${listed(lent)}.`,
    ),
  next: (_quest: Quest, task: Task) => markup`<notice>Next:</notice> ${toDo(task)}`,
  progress: (quest: Quest, task: Task) => markup`${title(quest)}: ${toDo(task)}`,
  done: (quest: Quest, gains: readonly Text[]) =>
    lines(
      markup`<success>Quest complete:</success> ${title(quest)}.`,
      gains.length > 0 && markup`You receive ${listed(gains)}.`,
    ),
  lent: (item: Item, quest: Quest) =>
    markup`You need ${theItem(item)} for ${title(quest)}. Finish that quest, or <command command="abandon ${quest.name}">abandon</command> it.`,
  lentAgain: (quest: Quest, lent: readonly Text[]) =>
    markup`You are handed ${listed(lent)} for ${title(quest)}.`,
  notYourLoan: (item: Item) =>
    markup`${theItem(item, true)} was lent for a quest that you are not on, and goes back to its owner.`,
  notNow: (npc: Character, item: Item, giver: string) =>
    markup`${nameOf(npc, true)} has no use for ${theItem(item)} just now. Keep it, and <command command="talk to ${giver}">talk</command> to ${npcCalled(giver)}.`,
  spare: (item: Item, container: Item | undefined) =>
    container
      ? markup`You look again, and find that there is still ${anItem(item)} in ${theItem(container)}.`
      : markup`You look again, and find that there is still ${anItem(item)} here.`,
  share: (item: Item) => markup`Your share of the spoils is ${anItem(item)}.`,
  notThisStep: (npc: Character, item: Item, task: Task) =>
    markup`${nameOf(npc, true)} has no use for ${theItem(item)} just now. Still to do: ${toDo(task)}`,

  journal: (active: readonly { quest: Quest; task: Task }[], finished: readonly Quest[]) =>
    lines(
      active.length > 0
        ? span("heading", "Your quests")
        : markup`You are on no quest. Look for someone who would like to <command command="talk">talk</command>.`,
      ...active.map(({ quest, task }) => markup`  ${title(quest)}: ${toDo(task)}`),
      finished.length > 0 && markup`Finished: ${join(finished.map(title), ", ")}.`,
    ),
  /** `past` are the steps that are done. Without a `task`, the quest is. */
  page: (quest: Quest, past: readonly Text[], task: Task | undefined) =>
    lines(
      span("heading", task ? quest.name : `${quest.name} (finished)`),
      quest.summary,
      ...past.map((text) => markup`  <dim>Done:</dim> ${text}`),
      task && markup`  <notice>Next:</notice> ${toDo(task)}`,
    ),
  notInJournal: (words: string) => markup`There is no "${words}" in your ${JOURNAL}.`,
  abandonWhich: () => markup`Name one quest that you are on. They are in your ${JOURNAL}.`,
  abandoned: ({ name }: Quest): Text => `You give up ${name}. Its giver will offer it again.`,
});
