import type { Context, Text } from "runo";
import { Characters, type Character } from "runo/characters";
import { Actions, Commands, defineCommand, type Command } from "runo/commands";
import { Views } from "runo/sessions";
import { MaySpeak, Publish, Published, type Channel, type Message } from "./api.ts";
import { Relisted, type Directory, type Listed } from "./directory.ts";
import type { Heard } from "./earshot.ts";
import type { Ignores } from "./ignores.ts";
import type { Members } from "./members.ts";
import { channelViews } from "./views.ts";
import { keepLast, talk, talkerOf, tidy } from "./words.ts";

/** Messages on the channels that reach the whole game. Each process serves its own players. */
export class Publishing {
  readonly #ctx: Context<{ history: number }>;
  readonly #characters: Characters;
  readonly #directory: Directory;
  readonly #members: Members;
  readonly #ignores: Ignores;
  readonly #histories: Map<string, Heard[]>;
  readonly #views;

  constructor(
    ctx: Context<{ history: number }>,
    directory: Directory,
    members: Members,
    ignores: Ignores,
  ) {
    this.#ctx = ctx;
    this.#characters = ctx.use(Characters);
    this.#directory = directory;
    this.#members = members;
    this.#ignores = ignores;
    this.#histories = ctx.state("histories", () => new Map<string, Heard[]>());
    this.#views = ctx.use(Views).of(channelViews);

    ctx.on(Published, (message) => this.show(message));
    ctx.on(Relisted, ({ channel, open }) => open || this.#histories.delete(channel.id));
    ctx.use(Actions).add(Publish, {
      run: (speaker, { channel, text }) => this.#speak(speaker, channel, tidy(text)),
    });

    const commands = new WeakMap<Listed, Command>();
    ctx.use(Commands).addDynamic((player) =>
      directory
        .opened()
        .filter((channel) => members.standing(player, channel) !== "off")
        .map((channel) => {
          const command = commands.get(channel) ?? this.#commandFor(channel);
          commands.set(channel, command);
          return command;
        }),
    );
  }

  /** Adds a channel and its command, on `owner`'s account. */
  declare(owner: Context, channel: Channel): void {
    this.#directory.declare(owner, channel);
    if (!channel.readOnly) owner.effect(this.#ctx.use(Commands).add(this.#commandFor(channel)));
  }

  publish({ channel, talker, text }: Message): boolean {
    if (!this.#directory.get(channel)) return false;
    this.#ctx.broadcast(Published, { channel, talker, text: tidy(text) });
    return true;
  }

  /** Shows a message to this process's listeners, but for the player that it is `about`. */
  show(message: Message, about?: string): void {
    const channel = this.#directory.get(message.channel);
    if (!channel) return;
    const talker = about ?? message.talker?.id;
    const line = this.#views.message(message);
    const history = this.#histories.get(channel.id) ?? [];
    keepLast(history, { at: this.#ctx.now(), talker, line }, this.#ctx.config.history);
    this.#histories.set(channel.id, history);

    const output = talk(channel.name, message.talker?.name ?? "", line);
    const ignoring = this.#ignores.of(talker ?? "");
    for (const player of this.#characters.players()) {
      if (player.id === about || ignoring?.(player)) continue;
      if (this.#members.standing(player, channel) === "on") this.#characters.send(player, output);
    }
  }

  historyOf({ id }: Listed): readonly Heard[] {
    return this.#histories.get(id) ?? [];
  }

  #speak(speaker: Character, name: string, text: string): Text | undefined {
    const isPlayer = speaker.kind === "player";
    const channel = isPlayer ? this.#members.find(speaker, name) : this.#directory.get(name);
    if (!channel) return this.#views.noChannel(name);
    if (isPlayer) {
      const standing = this.#members.standing(speaker, channel);
      if (channel.readOnly) return this.#views.readOnly(channel.name);
      if (standing === "off") return this.#views.notOn(channel.name);
      if (standing === "muted") return this.#views.isMuted(channel.name);
    }
    if (!text) return this.#views.nothingToSay();
    const refusal = this.#ctx.ask(MaySpeak, { speaker, channel: channel.name });
    if (refusal === undefined)
      this.publish({ channel: channel.name, talker: talkerOf(speaker), text });
    return refusal;
  }

  #commandFor(channel: Channel): Command {
    const { name, role } = channel;
    const actions = this.#ctx.use(Actions);
    const command = defineCommand({
      pattern: "channel <message:text>",
      help: this.#views.channelHelp(channel),
      category: "channels",
      run: ({ character }, { message }) =>
        actions.perform(character, Publish, { channel: name, text: message }),
    });
    return { ...command, pattern: `${name} <message:text>`, ...(role ? { role } : {}) };
  }
}
