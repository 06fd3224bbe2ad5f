import { checkText, plain, type Context, type Text } from "runo";
import { Characters, MayName, Perception, type Character } from "runo/characters";
import { Actions, Commands, Names, type PlayerConn } from "runo/commands";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Emote, MaySpeak, Say, Whisper } from "./api.ts";
import type { RoomHistory } from "./room-history.ts";
import type { Ignores } from "./ignores.ts";
import { channelViews } from "./views.ts";
import { talk, tidy } from "./words.ts";

const ADVERB = /^[\p{L}][\p{L}\p{M}-]{1,23}$/u;
const MARKED = /^([@>])(\S+)\s+(.+)$/s;
/** A player with one of these names could emote "You say ..." or "The ferryman says ...". */
const SENTENCE_STARTS = ["you", "your", "a", "an", "the", "someone", "nobody", "there"];

/** Splits `@ada >softly hello`, whose marks may come in either order. Anything else is just text. */
export function parseSpeech(line: string): { text: string; to?: string; adverb?: string } {
  const said: ReturnType<typeof parseSpeech> = { text: line };
  for (;;) {
    const [, mark, word = "", rest = ""] = MARKED.exec(said.text) ?? [];
    if (mark === "@" && !said.to && /^[\p{L}\p{N}]/u.test(word)) said.to = word;
    else if (mark === ">" && !said.adverb && ADVERB.test(word)) said.adverb = word;
    else return said;
    said.text = rest;
  }
}

/** Talk on a room's channel, whose listeners are whoever is in the room. */
export function addSpeech(ctx: Context, ignores: Ignores, roomHistory: RoomHistory): void {
  const perception = ctx.use(Perception);
  const names = ctx.use(Names);
  const characters = ctx.use(Characters);
  const actions = ctx.use(Actions);
  const commands = ctx.use(Commands);
  const rooms = ctx.use(Rooms);
  const views = ctx.use(Views).of(channelViews);

  /** Checks what all speech has in common, and goes on to `speak` if all is well. */
  function inRoom(
    speaker: Character,
    channel: string,
    args: { text: string; target?: string | undefined },
    speak: (room: string, text: string, target: Character | undefined) => Text | undefined,
  ): Text | undefined {
    const { room } = speaker;
    const text = tidy(args.text);
    const target = args.target === undefined ? undefined : characters.get(args.target);
    if (room === undefined) return views.nowhere();
    if (!text) return views.nothingToSay();
    if (args.target !== undefined && target?.room !== room) return views.gone();
    if (target === speaker) return views.toYourself();
    return ctx.ask(MaySpeak, { speaker, channel }, checkText) ?? speak(room, text, target);
  }

  actions.add(Say, {
    run: (speaker, args) =>
      inRoom(speaker, "say", args, (room, text, target) => {
        const adverb = args.adverb && tidy(args.adverb);
        const speech = { speaker, text, target, adverb };
        const line = views.says(speech);
        const data = { text, adverb };
        const happening = { room, topic: "say", actor: speaker, target, heard: true, data };
        roomHistory.note(happening, line);
        rooms.announce(happening, {
          actor: talk("say", speaker.name, views.youSay(speech)),
          target: target && talk("say", speaker.name, views.saysToYou(speech)),
          others: talk("say", speaker.name, line),
          except: ignores.of(speaker.id),
        });
        return undefined;
      }),
  });

  actions.add(Whisper, {
    run: (speaker, args) =>
      inRoom(speaker, "whisper", args, (room, text, target) => {
        if (!target) return views.gone();
        const speech = { speaker, text, target };
        rooms.announce(
          { room, topic: "whisper", actor: speaker, target, data: { text } },
          {
            actor: talk("whisper", speaker.name, views.youWhisper(speech)),
            target: talk("whisper", speaker.name, views.whispersToYou(speech)),
            others: { text: views.whispers(speaker, target) },
            except: ignores.of(speaker.id),
          },
        );
        return undefined;
      }),
  });

  /** Whether a player called Old is emoting as Old Tom. */
  function misleads(actor: Character, room: string, line: Text): boolean {
    const words = plain(line)
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, " ");
    // A refusal must not show that someone unseen is here.
    const known = [...rooms.occupants(room)].flatMap(
      (each) => perception.seen(actor, "character", each) ?? [],
    );
    return known.some(
      ({ name }) =>
        name.length > actor.name.length &&
        words.startsWith(`${name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, " ")} `),
    );
  }

  actions.add(Emote, {
    run: (actor, args) =>
      inRoom(actor, "emote", { text: args.text }, (room, text) => {
        const line = views.emotes(actor, text);
        if (actor.kind === "player" && misleads(actor, room, line)) return views.emoteMisleads();
        const output = talk("emote", actor.name, line);
        const happening = { room, topic: "emote", actor, data: { text } };
        roomHistory.note(happening, line);
        rooms.announce(happening, { actor: output, others: output, except: ignores.of(actor.id) });
        return undefined;
      }),
  });
  ctx.veto(MayName, (name) =>
    SENTENCE_STARTS.includes(name.toLowerCase()) ? plain(views.reservedName()) : undefined,
  );

  function withTarget(conn: PlayerConn, words: string, act: (target: string) => unknown): void {
    const { character } = conn;
    const [target] = names.character(character, rooms.occupants(character.room ?? ""), words).found;
    if (target) act(target.id);
    else conn.print(views.notHere(words));
  }

  const category = "talking";
  commands.add({
    pattern: "say <message:text>",
    symbol: "'",
    help: 'Speak to the room.\nStart with @name to address someone, and with >adverb to say how: "say @ada >softly hello".',
    category,
    run(conn, { message }) {
      const { text, to, adverb } = parseSpeech(message);
      const say = (target?: string) =>
        actions.perform(conn.character, Say, { text, target, adverb });
      if (to === undefined) say();
      else withTarget(conn, to, say);
    },
  });
  commands.add({
    pattern: "ask <who:character> about <topic:text>",
    help: "Ask someone in the room about something, aloud.",
    category,
    run: (conn, { who, topic }) =>
      actions.perform(conn.character, Say, { text: plain(views.about(topic)), target: who.id }),
  });
  commands.add({
    pattern: "ask <who:character> <question:text>",
    help: "Put a question to someone in the room, aloud.",
    category,
    run: (conn, { who, question }) =>
      actions.perform(conn.character, Say, { text: question, target: who.id }),
  });
  commands.add({
    pattern: "whisper (to) <who> <message:text>",
    help: "Speak to one person in the room. The others see only that you whisper.",
    category,
    run: (conn, { who, message }) =>
      withTarget(conn, who.replace(/^@/, ""), (target) =>
        actions.perform(conn.character, Whisper, { text: message, target }),
      ),
  });
  commands.add({
    pattern: "emote <action:text>",
    aliases: ["me", "pose"],
    symbol: ":",
    help: 'Act something out: "emote waves." shows your name and then "waves."',
    category,
    run: ({ character }, { action }) => actions.perform(character, Emote, { text: action }),
  });
}
