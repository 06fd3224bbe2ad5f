import { checkText, inject, PluginContext, singleton, type Context, type Text } from "runo";
import { Characters, Perception, type Character } from "runo/characters";
import { Actions, Commands, defineCommand, Language, type Command } from "runo/commands";
import { Views, type Output } from "runo/sessions";
import { MaySpeak, Publish, Published, type Channel, type Message } from "./api.ts";
import { Directory, Relisted, type Listed } from "./directory.ts";
import type { Heard } from "./room-history.ts";
import { Ignores } from "./ignores.ts";
import { Members } from "./members.ts";
import { TalkerNames } from "./talkers.ts";
import { channelViews } from "./views.ts";
import { keepLast, talk, talkerOf, tidy } from "./words.ts";

/** Messages on the channels that reach the whole game. Each process serves its own players. */
@singleton()
export class Publishing {
  readonly #histories: Map<string, Heard[]>;
  readonly #views;

  constructor(
    @inject(PluginContext) private readonly ctx: Context<{ history: number }>,
    @inject(Directory) private readonly directory: Directory,
    @inject(Members) private readonly members: Members,
    @inject(Ignores) private readonly ignores: Ignores,
    @inject(Characters) private readonly characters: Characters,
    @inject(Views) views: Views,
    @inject(Actions) private readonly actions: Actions,
    @inject(Commands) private readonly commands: Commands,
    @inject(Perception) private readonly perception: Perception,
    @inject(TalkerNames) private readonly talkers: TalkerNames,
    @inject(Language) private readonly language: Language,
  ) {
    this.#histories = ctx.state("histories", () => new Map<string, Heard[]>());
    this.#views = views.of(channelViews);

    ctx.on(Published, (message) => this.show(message));
    ctx.on(Relisted, ({ channel, open }) => open || this.#histories.delete(channel.id));
    actions.add(Publish, {
      run: (speaker, { channel, text }) => this.#speak(speaker, channel, tidy(text)),
    });

    const cache = new WeakMap<Listed, Command>();
    commands.addDynamic((player) =>
      directory
        .opened()
        .filter((channel) => members.standing(player, channel) !== "off")
        .map((channel) => {
          const command = cache.get(channel) ?? this.#commandFor(channel);
          cache.set(channel, command);
          return command;
        }),
    );
  }

  /** Adds a channel and its command, on `owner`'s account. */
  declare(owner: Context, channel: Channel): void {
    this.directory.declare(owner, channel);
    owner.effect(this.language.declare({ phrases: [channel.description] }));
    if (!channel.readOnly) owner.effect(this.commands.add(this.#commandFor(channel)));
  }

  publish({ channel, talker, text }: Message): boolean {
    if (!this.directory.get(channel)) return false;
    this.ctx.broadcast(Published, { channel, talker, text: tidy(text) });
    return true;
  }

  /** Shows a message to this process's listeners. */
  show(message: Message): void {
    const { talker } = message;
    this.showEach(message.channel, talker?.id, (listener) => {
      const known = talker && this.talkers.known(listener, talker);
      return known === talker ? message : { ...message, talker: known };
    });
  }

  /**
   * Shows each listener their own form of a message, or none. `talker` is whom to ignore to be spared
   * it. Those who come later find the public's form in the history.
   */
  showEach(
    name: string,
    talker: string | undefined,
    formFor: (listener: Character) => Message | undefined,
    except?: string,
  ): void {
    const channel = this.directory.get(name);
    if (!channel) return;
    const outputs = new Map<string, Output>();
    const outputFor = (listener: Character) => {
      const message = formFor(listener);
      if (!message) return undefined;
      const by = message.talker?.name ?? "";
      const key = `${by}\n${message.text}`;
      const output = outputs.get(key) ?? talk(channel.name, by, this.#views.message(message));
      outputs.set(key, output);
      return output;
    };
    const usual = outputFor(this.perception.stranger);
    const forms = new Map<string, Text | null>();
    const isClear = this.perception.isClear();
    const ignoring = this.ignores.of(talker ?? "");
    for (const player of this.characters.players()) {
      const output = isClear ? usual : outputFor(player);
      if (output !== usual) forms.set(player.id, output?.text ?? null);
      if (!output || player.id === except || ignoring?.(player)) continue;
      if (this.members.standing(player, channel) === "on") this.characters.send(player, output);
    }

    if (usual?.text === undefined) return;
    const heard = { at: this.ctx.now(), talker, line: usual.text };
    const history = this.#histories.get(channel.id) ?? [];
    keepLast(history, forms.size > 0 ? { ...heard, forms } : heard, this.ctx.config.history);
    this.#histories.set(channel.id, history);
  }

  /** A channel with its description in the game's language. What a player wrote stays as it is. */
  described(channel: Channel): Channel {
    if ("owner" in channel && channel.owner !== undefined) return channel;
    return { ...channel, description: this.language.show(channel.description) };
  }

  historyOf({ id }: Listed): readonly Heard[] {
    return this.#histories.get(id) ?? [];
  }

  #speak(speaker: Character, name: string, text: string): Text | undefined {
    const isPlayer = speaker.kind === "player";
    const channel = isPlayer ? this.members.find(speaker, name) : this.directory.get(name);
    if (!channel) return this.#views.noChannel(name);
    if (isPlayer) {
      const standing = this.members.standing(speaker, channel);
      if (channel.readOnly) return this.#views.readOnly(channel.name);
      if (standing === "off") return this.#views.notOn(channel.name);
      if (standing === "muted") return this.#views.isMuted(channel.name);
    }
    if (!text) return this.#views.nothingToSay();
    const refusal = this.ctx.ask(MaySpeak, { speaker, channel: channel.name }, checkText);
    if (refusal === undefined)
      this.publish({ channel: channel.name, talker: talkerOf(speaker), text });
    return refusal;
  }

  #commandFor(channel: Channel): Command {
    const { name, role } = channel;
    const help = () => this.#views.channelHelp(this.described(channel));
    const command = defineCommand({
      pattern: "channel <message:text>",
      help: "",
      category: "channels",
      run: ({ character }, { message }) =>
        this.actions.perform(character, Publish, { channel: name, text: message }),
    });
    return {
      ...command,
      pattern: `${name} <message:text>`,
      ...(role ? { role } : {}),
      get help() {
        return help();
      },
    };
  }
}
