import { capitalise, inject, PluginContext, singleton, type Context } from "runo";
import { Attached, Characters, hasRole, type Character, type Part } from "runo/characters";
import { Language } from "runo/commands";
import { Directory, type Listed } from "./directory.ts";
import type { Standing } from "./views.ts";

interface Choices {
  /** By channel id. A channel that is absent is as its `auto` says. */
  standings: [id: string, standing: Standing][];
}

/** Which channels each player is on. */
@singleton()
export class Members {
  readonly #part: Part<Choices>;
  readonly #read;

  constructor(
    @inject(PluginContext) ctx: Context,
    @inject(Directory) private readonly directory: Directory,
    @inject(Characters) private readonly characters: Characters,
    @inject(Language) private readonly language: Language,
  ) {
    this.#read = language.reader(["general", "notices"]);
    language.declare({ phrases: ["Say", "Tell"] });
    this.#part = this.characters.part("channels", (): Choices => ({ standings: [] }));
    ctx.on(Attached, ({ character }) => this.sendList(character));

    const last = ctx.state("listed", () => ({ channels: "" }));
    ctx.onSettle(() => {
      const channels = JSON.stringify(directory.all());
      if (channels !== last.channels)
        for (const player of this.characters.players()) this.sendList(player);
      last.channels = channels;
    });
  }

  /** A channel, if it exists for this character. */
  find(character: Character, name: string): Listed | undefined {
    const channel = this.directory.get(name.toLowerCase()) ?? this.directory.get(this.#read(name));
    return channel && hasRole(character, channel.role) ? channel : undefined;
  }

  visibleTo(character: Character): Listed[] {
    return this.directory.all().filter(({ role }) => hasRole(character, role));
  }

  standing(player: Character, { id, role, auto }: Listed): Standing {
    if (!hasRole(player, role)) return "off";
    for (const [each, standing] of this.#part.read(player).standings)
      if (each === id) return standing;
    return auto ? "on" : "off";
  }

  set(player: Character, { id }: Listed, standing: Standing): void {
    const choices = this.#part.edit(player);
    const open = new Set(this.directory.opened().map((channel) => channel.id));
    // A declared channel may come back; a closed one, whose id is too long for a name, never does.
    choices.standings = choices.standings.filter(
      ([each]) => each !== id && (each.length <= 20 || open.has(each)),
    );
    choices.standings.push([id, standing]);
    this.sendList(player);
  }

  sendList(player: Character): void {
    const value = [
      { name: "say", caption: this.language.show("Say"), command: "say" },
      { name: "tell", caption: this.language.show("Tell"), command: "tell" },
      ...this.visibleTo(player)
        .filter((channel) => this.standing(player, channel) === "on")
        .map(({ name, readOnly }) => ({
          name,
          caption: capitalise(this.language.show(name)),
          command: readOnly ? "" : name,
        })),
    ];
    this.characters.send(player, { data: { name: "Comm.Channel.List", value } });
  }
}
