import { defineEvent, defineService, defineVeto, type Text } from "runo";
import type { Character, Presence } from "runo/characters";
import { defineAction } from "runo/commands";
import type { Channel, Message, Talker, Told, WhoDetails } from "./types.ts";

export type { Channel, Message, Talker, Told, WhoDetails } from "./types.ts";
export { channelViews } from "./views.ts";

/** Carries tells to addresses that are not this game's players. */
export interface TellRoute {
  claims(address: string): boolean;
  /** Returns the reason if it cannot go. Once it has arrived, call `Channels.confirmTell`. */
  send(speaker: Character, address: string, text: string): Text | undefined;
}

export interface Channels {
  get(name: string): Channel | undefined;
  /** Declares a channel, for as long as your plugin runs. */
  add(channel: Channel): void;
  /** Sends a message to a channel's listeners in every process, with no veto. False if there is no such channel. */
  publish(message: Message): boolean;

  /**
   * A test for those who ignore this talker, fit for `Telling.except`. Undefined if nobody in this
   * process does, so that the usual case costs nothing for each listener.
   */
  ignoring(talker: string): ((listener: Character) => boolean) | undefined;

  addTellRoute(route: TellRoute): void;
  /** Gives an online player, in whichever process, a tell from outside. False if there is none of that name. */
  deliverTell(from: Talker, to: string, text: string): boolean;
  /** Shows a player, in whichever process, that their tell has arrived. */
  confirmTell(told: Told): void;

  /** Adds to what `who` shows, under this game's players. */
  addWho(section: (viewer: Character) => Text | undefined): void;
  /** Adds to a player's row in `who`. It is not asked about one whom the viewer knows by another name. */
  addWhoDetails?(details: (viewer: Character, player: Presence) => WhoDetails | undefined): void;
}

export const Channels = defineService<Channels>("channels/Channels");

/** Unlike `Channels.ignoring`, this also answers for an offline player in a task of `PlayerRecords`. */
export interface IgnoreLists {
  /** The ids of those whom a player ignores. */
  of(player: Character): string[];
}

export const IgnoreLists = defineService<IgnoreLists>("channels/IgnoreLists");

/**
 * Speaks to the room. `target` is the id of someone in it. It happens with the topic `say`, and
 * `data` has `text` and `adverb`.
 */
export const Say = defineAction<{
  text: string;
  target?: string | undefined;
  adverb?: string | undefined;
}>("channels/say");

/** Speaks to one character in the room, by id. It happens with the topic `whisper` and `data.text`. */
export const Whisper = defineAction<{ text: string; target: string }>("channels/whisper");

/** Shows the room the actor's name and then `text`. It happens with the topic `emote` and `data.text`. */
export const Emote = defineAction<{ text: string }>("channels/emote");

/**
 * Speaks in private. `to` is the name or id of an online player or of an NPC in the room, or an
 * address that a route claims. To an NPC, it happens with the topic `tell` and `data.text`.
 */
export const Tell = defineAction<{ to: string; text: string }>("channels/tell");

/** Speaks on a channel. */
export const Publish = defineAction<{ channel: string; text: string }>("channels/publish");

/**
 * Refuses to let a character speak. `channel` is a channel's name, or `say`, `whisper`, `emote` or
 * `social` for the speaker's room, or `tell`, `mail`, `board` or `profile`.
 */
export const MaySpeak = defineVeto<{ speaker: Character; channel: string }, Text>(
  "channels/may-speak",
);

/** Refuses to let a player join a channel. */
export const MaySubscribe = defineVeto<{ character: Character; channel: string }, Text>(
  "channels/may-subscribe",
);

/** Refuses to let a player leave or mute a channel. */
export const MayUnsubscribe = defineVeto<{ character: Character; channel: string }, Text>(
  "channels/may-unsubscribe",
);

/** A message is on a channel. Every process hears of it. */
export const Published = defineEvent<Message>("channels/published");
