import { capitalise, clip, defineViews, lines, markup, span, table } from "runo";
import { nameOf, type Character } from "runo/characters";

/** What `stat` finds out about something. */
export interface Findings {
  name: string;
  facts: [label: string, value: string][];
  /** Plugins' data, as YAML, each under a heading. */
  data: [heading: string, yaml: string][];
}

/** The facts that `stat` can give. */
const LABELS = {
  id: "Id",
  type: "Type",
  state: "State",
  room: "Room",
  home: "Home",
  account: "Account",
  roles: "Roles",
  level: "Level",
  coins: "Coins",
  carries: "Carries",
  contains: "Contains",
  people: "People",
  items: "Items",
  exits: "Exits",
  file: "File",
  written: "In the zone file",
  stored: "Stored",
};
export type Label = keyof typeof LABELS;

const STATES = {
  playing: "playing",
  unlinked: "link lost",
  offline: "offline",
  elsewhere: "run by another process, which has its people and items",
};

const command = (line: string) => markup`"<command>${line}</command>"`;
const orMeant = (meant: string | undefined) => (meant ? ` Did you mean "${meant}"?` : "");

export const staffViews = defineViews("staff", {
  label: (label: Label) => LABELS[label],
  state: (state: keyof typeof STATES) => STATES[state],
  gauge: (now: number, most: number) => `${now} of ${most}`,
  findings: ({ name, facts, data }: Findings) =>
    lines(
      span("heading", capitalise(name)),
      table(facts),
      ...data.map(([heading, yaml]) =>
        lines(span("strong", heading), span("pre", yaml.replace(/^/gm, "  "))),
      ),
    ),

  noRole: (role: string) => `That takes the role ${role}, which you do not have now.`,
  outranked: (name: string) => `${name}'s account has rights that yours lacks.`,
  nobody: (typed: string) => `There is no player called "${clip(typed)}", and no such NPC here.`,
  nothing: (typed: string) => `There is no player, and nothing here, called "${clip(typed)}".`,
  noRoom: (typed: string) => `There is no room "${clip(typed)}". Name one as "zone:room".`,
  playersOnly: () => "That can be done only to a player.",

  transferred: (name: string, room: string, isInGame: boolean) =>
    isInGame ? `${capitalise(name)} is now in ${room}.` : `${name} will log in at ${room}.`,
  youAreMoved: () => "A member of staff moves you.",
  vanishes: (who: Character) => markup`${nameOf(who, true)} vanishes.`,
  appears: (who: Character) => markup`${nameOf(who, true)} appears.`,
  npcTooFar: () => "An NPC cannot go to a zone that another process runs.",

  noType: (typed: string, meant: string | undefined) =>
    `There is no item or NPC "${clip(typed)}".${orMeant(meant)}`,
  whichType: (choices: readonly string[]) => `Which one? ${choices.join(", ")}.`,
  badCount: (most: number) => `Load from 1 to ${most} at a time.`,
  notCarriable: (name: string) => `Nobody can carry ${name}.`,
  loaded: (count: number, type: string, taker: string | undefined) =>
    `You load ${count} × ${type}${taker === undefined ? "" : ` for ${taker}`}.`,
  youAreGiven: (item: string, count: number) =>
    `A member of staff gives you ${item}${count > 1 ? ` (${count})` : ""}.`,
  purged: (names: readonly string[]) =>
    names.length > 0 ? `You purge ${names.join(", ")}.` : "There is nothing here to purge.",
  roomPurged: () => "The room is swept clean.",
  notPurgeable: () => "A player cannot be purged.",

  restored: (name: string) => `${capitalise(name)} is restored.`,
  youAreRestored: () => "A member of staff restores you.",
  adjusted: (name: string, what: string, before: string, after: string) =>
    `${capitalise(name)}: ${what} was ${before}, and is now ${after}.`,
  youAreAdjusted: (what: string, after: string) =>
    `A member of staff sets your ${what} to ${after}.`,
  noField: (typed: string, fields: readonly string[]) =>
    `There is no "${clip(typed)}" to adjust. There are: ${fields.join(", ")}.`,
  outOfRange: (what: string, least: number, most: number) =>
    `Give ${what} as a whole number from ${least} to ${most}.`,
  noQuest: (typed: string) => `There is no quest "${clip(typed)}". Name one as "zone:quest".`,
  badQuestState: () =>
    'Give a quest\'s state as "reset", "done" or the number of one of its steps.',
  questName: (id: string) => `quest ${id}`,
  questStep: (step: number) => `step ${step}`,

  forced: (name: string, line: string) => `${capitalise(name)} is made to type "${line}".`,
  youAreForced: (line: string) => `A member of staff makes you type "${line}".`,
  forceYourself: () => "Just type it.",
  notPlaying: (name: string) => `${name} is not connected.`,
  typingSecret: (name: string) => `${name} is typing a password. Try again in a moment.`,
  notForceable: (word: string) =>
    `Nobody can be forced to "${word}": it needs a role, or is for a player alone to decide.`,
  forceFailed: (name: string, line: string) =>
    `${capitalise(name)} cannot do "${clip(line)}" here and now.`,
  npcCommands: () => 'An NPC can be forced to "say" or "emote" something, or to take an exit.',

  nowInvisible: () => "You are invisible to all whose rights are less than yours.",
  nowVisible: () => "You are visible.",
  stillInvisible: () => markup`You are still invisible. Type ${command("invisible")} to be seen.`,

  renamed: (name: string) => `The character is now called ${name}.`,
  confirmErase: (name: string) =>
    markup`This deletes ${name} and all that they own, for good. To go on, type ${command(`expunge ${name} for good`)}.`,
  erased: (name: string) => `${name} has been deleted.`,
  eraseYourself: () => "You cannot delete the character that you are acting as.",
});
