import { clip, defineViews, plain, join, lines, markup, span, table, type Text } from "runo";
import { nameOf, type Character } from "runo/characters";
import type { Channel, Message, Talker, Told, WhoDetails } from "./types.ts";

/** Something said in a room. */
interface Speech {
  speaker: Character;
  text: string;
  target?: Character | undefined;
  adverb?: string | undefined;
}

/** One player in `who`. */
interface WhoRow extends WhoDetails {
  name: string;
  /** Milliseconds since they signed in. */
  online: number;
  linked: boolean;
  /** What they said on going away, which may be empty. */
  afk: string | undefined;
}

/** Where a player stands with a channel. */
export type Standing = "on" | "muted" | "off";

const command = (line: string) => markup`"<command command="${line}">${line}</command>"`;
const quoted = (text: string): Text => [', "', { tag: "speech", body: text }, '"'];
const manner = (adverb: string | undefined) => (adverb ? ` ${adverb}` : "");
const toward = (target: Character | undefined): Text => (target ? [" to ", nameOf(target)] : "");
const talkerName = ({ name, kind }: Talker, starts = false): Text =>
  kind === "remote" ? span("player", name) : nameOf({ name, kind }, starts);

function duration(ms: number): string {
  const minutes = Math.floor(Math.max(ms, 0) / 60_000);
  if (minutes < 60) return `${minutes}m`;
  const hours = Math.floor(minutes / 60);
  return hours < 24 ? `${hours}h ${minutes % 60}m` : `${Math.floor(hours / 24)}d ${hours % 24}h`;
}

const status = ({ linked, afk }: WhoRow): Text => {
  if (!linked) return span("dim", "link lost");
  return afk === undefined ? "" : span("dim", afk ? `away: ${clip(afk)}` : "away");
};

const marked = (row: WhoRow): Text =>
  join(
    [...(row.marks ?? []).map((mark) => span("notice", mark)), status(row)].filter(Boolean),
    ", ",
  );
const titled = ({ name, title }: WhoRow): Text =>
  title
    ? [span("player", name), /^[,:]/.test(plain(title)) ? "" : " ", title]
    : span("player", name);

export const channelViews = defineViews("channels", {
  youSay: ({ text, target, adverb }: Speech): Text => [
    `You say${manner(adverb)}`,
    toward(target),
    quoted(text),
  ],
  says: ({ speaker, text, target, adverb }: Speech): Text => [
    nameOf(speaker, true),
    ` says${manner(adverb)}`,
    toward(target),
    quoted(text),
  ],
  saysToYou: ({ speaker, text, adverb }: Speech): Text => [
    nameOf(speaker, true),
    ` says${manner(adverb)} to you`,
    quoted(text),
  ],
  youWhisper: ({ text, target }: Speech): Text => ["You whisper", toward(target), quoted(text)],
  whispersToYou: ({ speaker, text }: Speech): Text => [
    nameOf(speaker, true),
    " whispers to you",
    quoted(text),
  ],
  whispers: (speaker: Character, target: Character) =>
    markup`${nameOf(speaker, true)} whispers something to ${nameOf(target)}.`,
  emotes: (actor: Character, text: string): Text => [
    nameOf(actor, true),
    span("emote", /^['’]s /.test(text) ? text : ` ${text}`),
  ],
  emoteMisleads: (): Text => "That would read as someone else's line.",
  nothingToSay: (): Text => "Say what?",
  nowhere: (): Text => "There is nobody to hear you.",
  notHere: (words: string): Text => `There is nobody called "${clip(words)}" here.`,
  gone: (): Text => "They are no longer here.",
  toYourself: (): Text => "You know that already.",

  youTell: ({ to, text }: Told): Text => [
    span("tell", ["You tell ", talkerName(to)]),
    quoted(text),
  ],
  tellsYou: ({ from, text }: Told): Text => [
    span("tell", [talkerName(from, true), " tells you"]),
    quoted(text),
  ],
  notOnline: (name: string, meant: string | undefined): Text =>
    `Nobody called "${clip(name)}" is online.${meant ? ` Did you mean ${meant}?` : ""}`,
  noReply: (): Text => "Nobody has told you anything yet.",
  ignoresYou: (name: string): Text => `${name} is not taking tells from you.`,
  youIgnore: (name: string) =>
    markup`You are ignoring ${name}. Type ${command(`unignore ${name}`)}.`,
  linkLost: (name: string): Text => `${name} has lost the link, and will see it on coming back.`,
  isAway: (name: string, message: string): Text =>
    message ? `${name} is away: ${message}` : `${name} is away.`,
  tellUnanswered: (name: string): Text => `Your tell may not have reached ${name}.`,
  missedTells: (tells: readonly Text[]) => lines("While you were gone:", ...tells),

  about: (topic: string): Text => `Tell me about ${topic.replace(/[?.!]+$/, "")}.`,
  away: (): Text => "You are marked as away until your next command.",
  back: (): Text => "You are no longer away.",

  ignored: (names: readonly string[]): Text =>
    names.length > 0 ? ["You ignore ", join(names, ", ", " and "), "."] : "You ignore nobody.",
  nowIgnoring: (name: string): Text => `You now ignore ${name}.`,
  noLongerIgnoring: (name: string): Text => `You no longer ignore ${name}.`,
  notIgnoring: (name: string): Text => `You are not ignoring "${clip(name)}".`,
  noSuchPlayer: (name: string): Text => `There is no player called "${clip(name)}".`,
  ignoreYourself: (): Text => "You can't ignore yourself.",
  ignoringTooMany: (most: number): Text => `You can ignore at most ${most} people.`,

  message: ({ channel, talker, text }: Message): Text => [
    span("channel", `[${channel}]`),
    talker ? [" ", talkerName(talker, true), ": "] : " ",
    span("speech", text),
  ],
  channels: (rows: readonly { channel: Channel; standing: Standing }[]): Text =>
    rows.length === 0
      ? "There are no channels."
      : table(
          rows.map(({ channel: { name, description }, standing }) => [
            span("channel", name, {
              command: `${standing === "off" ? "join" : "history"} ${name}`,
            }),
            standing,
            description,
          ]),
          ["Channel", "You", "About"],
        ),
  channelHelp: ({ name, description }: Channel): Text =>
    lines(`Speak on the ${name} channel.`, description),
  noChannel: (name: string) =>
    markup`There is no channel "${clip(name)}". Type ${command("channels")} for a list.`,
  notOn: (name: string) => markup`You are not on ${name}. Type ${command(`join ${name}`)}.`,
  isMuted: (name: string) => markup`You have muted ${name}. Type ${command(`unmute ${name}`)}.`,
  readOnly: (name: string): Text => `Nobody can speak on ${name}.`,
  already: (name: string, standing: Standing): Text =>
    ({
      on: `You are already listening to ${name}.`,
      muted: `You have already muted ${name}.`,
      off: `You are not on ${name}.`,
    })[standing],
  joined: ({ name, readOnly }: Channel): Text =>
    `You join ${name}.${readOnly ? "" : ` Speak on it with "${name} <message>".`}`,
  left: (name: string): Text => `You leave ${name}.`,
  muted: (name: string): Text => `You mute ${name}. Its history stays open to you.`,
  unmuted: (name: string): Text => `You hear ${name} again.`,
  history: (entries: readonly { age: number; line: Text }[]): Text =>
    entries.length === 0
      ? "Nothing has been said."
      : lines(
          ...entries.map(({ age, line }) => [
            span("dim", age < 60_000 ? "(just now) " : `(${duration(age)} ago) `),
            line,
          ]),
        ),

  created: (name: string): Text => `You open the channel ${name}. Others can "join ${name}".`,
  described: (name: string): Text => `You change the description of ${name}.`,
  closed: (name: string): Text => `The channel ${name} has been closed.`,
  badChannelName: (): Text =>
    "A channel's name is 2 to 20 letters (a to z), digits or hyphens, and starts with a letter.",
  channelNameTaken: (name: string): Text => `The word "${name}" is taken. Choose another name.`,
  descriptionTooLong: (most: number): Text => `A description is at most ${most} characters.`,
  ownTooMany: (most: number): Text => `You can have at most ${most} channels. Close one first.`,
  tooManyChannels: (most: number): Text => `This game has its limit of ${most} players' channels.`,
  notYourChannel: (name: string): Text => `You did not open ${name}.`,

  signedIn: (name: string): Text => `${name} has signed in.`,
  signedOut: (name: string): Text => `${name} has signed out.`,
  manySigned: (came: number, went: number): Text =>
    `${[came > 0 && `${came} more signed in`, went > 0 && `${went} more signed out`].filter(Boolean).join(", and ")}.`,
  reservedName: (): Text => "That name would be confusing in a sentence.",

  who: (rows: readonly WhoRow[], sections: readonly Text[]): Text =>
    lines(
      span(
        "heading",
        rows.length === 1 ? "1 player is online." : `${rows.length} players are online.`,
      ),
      table(rows.map((row) => [titled(row), duration(row.online), marked(row)])),
      ...sections,
    ),
});
