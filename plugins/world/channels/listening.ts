import { checkText, type Context, type Text } from "runo";
import type { Character } from "runo/characters";
import { Actions, Commands, type PlayerConn } from "runo/commands";
import { Views } from "runo/sessions";
import { MaySubscribe, MayUnsubscribe, Publish } from "./api.ts";
import type { Listed } from "./directory.ts";
import { lineFor, type Heard, type RoomHistory } from "./room-history.ts";
import type { Ignores } from "./ignores.ts";
import type { Members } from "./members.ts";
import type { Publishing } from "./publishing.ts";
import type { Tells } from "./tells.ts";
import { channelViews, type Standing } from "./views.ts";

declare module "runo/commands" {
  interface ArgumentKinds {
    /** A channel that exists for the player. */
    channel: Listed;
  }
}

interface Parts {
  members: Members;
  publishing: Publishing;
  roomHistory: RoomHistory;
  tells: Tells;
  ignores: Ignores;
}

const category = "channels";

/** The commands with which players choose what to hear, and read it again. */
export function addListening(ctx: Context, parts: Parts): void {
  const { members, publishing, roomHistory, tells, ignores } = parts;
  const commands = ctx.use(Commands);
  const actions = ctx.use(Actions);
  const views = ctx.use(Views).of(channelViews);

  function change(character: Character, channel: Listed, to: Standing): Text {
    const { name } = channel;
    const from = members.standing(character, channel);
    if (from === to || (from === "off" && to === "muted")) return views.already(name, from);
    const veto = to === "on" ? MaySubscribe : MayUnsubscribe;
    const refusal = ctx.ask(veto, { character, channel: name }, checkText);
    if (refusal !== undefined) return refusal;
    members.set(character, channel, to);
    if (to === "on") return from === "off" ? views.joined(channel) : views.unmuted(name);
    return to === "off" ? views.left(name) : views.muted(name);
  }

  function showHistory(conn: PlayerConn, heard: readonly Heard[]): void {
    const entries = heard
      .filter(({ talker = "" }) => !ignores.has(conn.character, talker))
      .flatMap((each) => {
        const line = lineFor(conn.character, each);
        return line === undefined ? [] : { age: ctx.now() - each.at, line };
      });
    conn.page(views.history(entries));
  }

  commands.addKind("channel", {
    parse(name, character) {
      const value = members.find(character, name);
      return value ? { value } : { error: views.noChannel(name) };
    },
  });

  commands.add({
    pattern: "channels",
    help: "List the channels, and see which you are on.",
    category,
    run(conn) {
      const rows = members.visibleTo(conn.character).map((channel) => ({
        channel: publishing.described(channel),
        standing: members.standing(conn.character, channel),
      }));
      conn.page(views.channels(rows));
    },
  });

  const verbs = [
    ["join", "on", "Start listening to a channel."],
    ["leave", "off", "Leave a channel."],
    ["mute", "muted", "Silence a channel, but stay on it and keep its history."],
    ["unmute", "on", "Hear a muted channel again."],
  ] as const;
  for (const [verb, standing, help] of verbs) {
    commands.add({
      pattern: `${verb} <channel:channel>`,
      help,
      category,
      claim: "shares",
      run: (conn, { channel }) => conn.print(change(conn.character, channel, standing)),
    });
  }

  commands.add({
    pattern: "history (room)",
    help: "Read again what has been said in this room since you came in.",
    category,
    run: (conn) => showHistory(conn, roomHistory.heardBy(conn.character)),
  });
  commands.add({
    pattern: "history tells|tell",
    help: "Read your last tells again.",
    category,
    run: (conn) => showHistory(conn, tells.heardBy(conn.character)),
  });
  commands.add({
    pattern: "history <channel:channel>",
    help: "Read a channel's last messages.",
    category,
    run: (conn, { channel }) =>
      members.standing(conn.character, channel) === "off"
        ? conn.print(views.notOn(channel.name))
        : showHistory(conn, publishing.historyOf(channel)),
  });

  commands.add({
    pattern: "channel say <channel:channel> <message:text>",
    help: "Speak on a channel whose name has another meaning where you are.",
    fromLinks: false,
    category,
    run: ({ character }, { channel, message }) =>
      actions.perform(character, Publish, { channel: channel.name, text: message }),
  });
}
