import { randomUUID } from "node:crypto";
import {
  checkText,
  defineEvent,
  inject,
  PluginContext,
  Registry,
  singleton,
  suggest,
  type Context,
  type Text,
  type Timer,
} from "runo";
import {
  Attached,
  Characters,
  Perception,
  playerId,
  type Character,
  type Part,
  type Presence,
} from "runo/characters";
import { Actions, Commands, Names } from "runo/commands";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { MaySpeak, Tell, type Talker, type TellRoute, type Told } from "./api.ts";
import type { Heard } from "./room-history.ts";
import { Ignores } from "./ignores.ts";
import { TalkerNames } from "./talkers.ts";
import { channelViews } from "./views.ts";
import { Who } from "./who.ts";
import { keepLast, talk, talkerOf, tidy } from "./words.ts";

/** A tell on its way. The process that has the recipient answers it. */
const Sent = defineEvent<Told & { ref?: string }>("channels/tell-sent");
const Answered = defineEvent<Told & { ref?: string | undefined; refused?: boolean }>(
  "channels/tell-answered",
);

const ANSWER_MS = 5000;
const MOST_KEPT = 20;

interface Conversation {
  /** The last tells, both ways. */
  tells: (Told & { at: number })[];
  /** How many of them came while the link was down. */
  missed: number;
  replyTo?: Talker;
}

/** Private messages. */
@singleton()
export class Tells {
  readonly routes = new Registry<TellRoute>();
  readonly #part: Part<Conversation>;
  readonly #unanswered: Timer<{ from: string; to: string }>;
  readonly #views;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Ignores) private readonly ignores: Ignores,
    @inject(Who) private readonly who: Who,
    @inject(Characters) private readonly characters: Characters,
    @inject(Views) allViews: Views,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Actions) actions: Actions,
    @inject(Commands) commands: Commands,
    @inject(Perception) private readonly perception: Perception,
    @inject(Names) private readonly names: Names,
    @inject(TalkerNames) private readonly talkers: TalkerNames,
  ) {
    const views = (this.#views = allViews.of(channelViews));
    this.#part = characters.part("tells", (): Conversation => ({ tells: [], missed: 0 }));
    this.#unanswered = ctx.timer("unanswered", (_, { from, to }) =>
      characters.sendTo(from, { text: views.tellUnanswered(to) }),
    );

    ctx.on(Sent, ({ ref, ...told }) => this.#receive(told, ref));
    ctx.on(Answered, ({ ref, refused = false, ...told }) => {
      if (ref) this.#unanswered.cancel(ref);
      this.#answered(told, refused);
    });
    ctx.on(Attached, ({ character }) => this.#showMissed(character));

    actions.add(Tell, { run: (speaker, { to, text }) => this.#tell(speaker, to, tidy(text)) });
    commands.add({
      pattern: "tell <who> <message:text>",
      help: "Speak in private to a player anywhere in the game.",
      category: "talking",
      run: ({ character }, { who, message }) =>
        actions.perform(character, Tell, { to: who, text: message }),
    });
    commands.add({
      pattern: "reply <message:text>",
      help: "Answer the last tell that you got.",
      category: "talking",
      run: (conn, { message }) => {
        const to = this.#part.read(conn.character).replyTo;
        if (!to) return conn.print(views.noReply());
        // An NPC's id means something else after a restart, or in another process.
        const npc = to.kind === "npc" ? characters.get(to.id) : undefined;
        const isSame = npc && perception.seen(conn.character, "character", npc)?.name === to.name;
        if (to.kind === "npc" && !isSame) return conn.print(views.gone());
        actions.perform(conn.character, Tell, { to: npc?.id ?? to.name, text: message });
      },
    });
  }

  deliver(from: Talker, name: string, text: string): boolean {
    const to = this.#online(this.perception.stranger, name);
    if (to) this.ctx.broadcast(Sent, { from, to, text: tidy(text) });
    return to !== undefined;
  }

  confirm(told: Told): void {
    this.ctx.broadcast(Answered, told);
  }

  heardBy(player: Character): Heard[] {
    return this.#part.read(player).tells.map((told) => ({
      at: told.at,
      talker: told.from.id,
      line: told.from.id === player.id ? this.#views.youTell(told) : this.#views.tellsYou(told),
    }));
  }

  #knownTo(viewer: Character): Presence[] {
    return [...this.characters.online().values()].flatMap(
      (each) => this.perception.seen(viewer, "presence", each) ?? [],
    );
  }

  /** The player whom a speaker knows by this name. A brain gives an id, whatever its NPC calls them. */
  #online(speaker: Character, name: string): Talker | undefined {
    const id = playerId(name);
    const real = this.characters.online().get(id);
    const seen = real && this.perception.seen(speaker, "presence", real);
    const found =
      (seen && (seen === real || speaker.kind === "npc")) || this.perception.isClear(speaker)
        ? seen
        : this.#knownTo(speaker).find((each) => playerId(each.name) === id);
    return found && { id: found.id, name: found.name, kind: "player" };
  }

  #tell(speaker: Character, address: string, text: string): Text | undefined {
    if (!text) return this.#views.nothingToSay();
    const refusal = this.ctx.ask(MaySpeak, { speaker, channel: "tell" }, checkText);
    if (refusal !== undefined) return refusal;
    if (this.ignores.has(speaker, address)) return this.#views.youIgnore(address);

    const from = talkerOf(speaker);
    const to = this.#online(speaker, address);
    if (to?.id === speaker.id) return this.#views.toYourself();
    if (to) {
      const ref = randomUUID();
      if (this.characters.get(to.id)) this.#receive({ from, to, text }, undefined);
      else {
        this.#unanswered.start(ref, ANSWER_MS, { from: from.id, to: to.name });
        this.ctx.broadcast(Sent, { from, to, text, ref });
      }
      return undefined;
    }

    for (const { owner, value: route } of this.routes.all) {
      const sent = owner.attempt("tell route", () =>
        route.claims(address) ? { refusal: route.send(speaker, address, text) } : undefined,
      );
      if (sent) return sent.refusal;
    }
    return this.#tellNpc(speaker, address, text);
  }

  #tellNpc(speaker: Character, address: string, text: string): Text | undefined {
    const { room = "" } = speaker;
    const npcs = this.perception
      .filter(speaker, "character", this.rooms.npcsIn(room))
      .filter((each) => each !== speaker);
    const byId = this.characters.get(address)?.kind === "npc";
    const [target] = byId
      ? npcs.filter(({ id }) => id === address)
      : this.names.pick(speaker, "character", npcs, address).found;
    if (target) {
      const to = this.talkers.known(speaker, talkerOf(target));
      this.#answered({ from: talkerOf(speaker), to, text }, false);
      this.rooms.announce({ room, topic: "tell", actor: speaker, target, data: { text } });
      return undefined;
    }
    if (byId) return this.#views.gone();
    // A start of a name is only suggested: a secret must not go to whoever happens to fit.
    const others = this.#knownTo(speaker).filter(({ id }) => id !== speaker.id);
    const meant = this.names.match(others, address).found[0]?.name;
    const names = others.map(({ name }) => name);
    return this.#views.notOnline(address, meant ?? suggest(address, names));
  }

  #receive(told: Told, ref: string | undefined): void {
    const player = this.characters.get(told.to.id);
    if (!player) return;
    const from = this.talkers.known(player, told.from);
    const heard = { ...told, from };
    const refused = this.ignores.has(player, from.id);
    if (!refused) {
      const conversation = this.#remember(player, heard);
      conversation.replyTo = from;
      if (!player.session) conversation.missed++;
      this.characters.send(player, talk("tell", from.name, this.#views.tellsYou(heard)), {
        urgent: true,
      });
    }
    if (ref) this.ctx.broadcast(Answered, { ...told, ref, refused });
    else this.#answered(told, refused);
  }

  #answered(told: Told, refused: boolean): void {
    const { from, to } = told;
    const sender = this.characters.get(from.id);
    if (sender?.kind !== "player") return;
    if (refused) return this.characters.print(sender, this.#views.ignoresYou(to.name));
    this.#remember(sender, told);
    this.characters.send(sender, talk("tell", from.name, this.#views.youTell(told)));
    const away = this.who.away.get(to.id);
    if (this.characters.online().get(to.id)?.linked === false)
      this.characters.print(sender, this.#views.linkLost(to.name));
    else if (away !== undefined) this.characters.print(sender, this.#views.isAway(to.name, away));
  }

  #remember(player: Character, told: Told): Conversation {
    // A tell that is promised for later has to be safe before its sender is told so.
    const conversation = this.#part.edit(player, { lazy: player.session !== undefined });
    keepLast(conversation.tells, { ...told, at: this.ctx.now() }, MOST_KEPT);
    return conversation;
  }

  #showMissed(player: Character): void {
    const { missed, tells } = this.#part.read(player);
    if (missed === 0) return;
    const received = tells.filter(({ to }) => to.id === player.id).slice(-missed);
    this.#part.edit(player, { lazy: true }).missed = 0;
    this.characters.print(
      player,
      this.#views.missedTells(received.map((told) => this.#views.tellsYou(told))),
    );
  }
}
