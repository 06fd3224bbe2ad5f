import { basename, dirname } from "node:path";
import { Engine, inject, OriginsAsked, PluginContext, Reloaded, singleton } from "runo";
import type { Context, Origin } from "runo";
import { Characters, playerId } from "runo/characters";
import { CommandFound, LineEntered } from "runo/commands";

// Of Runo's own plugins, only these are recorded. One in any other group is private until it is added.
const PUBLIC_GROUPS = ["world", "rpg"];
const PUBLIC_PLUGINS = ["commands", "help", "socials", "hints"];
/** This plugin has the tells and the channels, and only what the whole room hears is public. */
const TALK = { plugin: "channels", publicWords: ["say", "emote", "ask", "who"] };

/** These are private whichever plugin has them. */
const MESSAGE_WORDS = ["tell", "reply", "whisper", "mail"];
const PRIVATE_WORDS = [...MESSAGE_WORDS, "party", "password", "twofactor", "email"];
const PRIVATE_EVENTS = /^(channels|mail|gossip|accounts)\//;

interface Plugins {
  own: ReadonlySet<string>;
  /** Those whose commands are recorded. */
  withLines: ReadonlySet<string>;
  /** Those whose state and parts are. */
  withData: ReadonlySet<string>;
}

/** Decides what may be recorded. */
@singleton()
export class Privacy {
  // Not `#` members, for the reason that `History` gives.
  private readonly privateWords: ReadonlySet<string>;
  private known: Plugins | undefined;

  constructor(
    @inject(PluginContext) private readonly ctx: Context<{ private: string[] }>,
    @inject(Engine) private readonly engine: Engine,
    @inject(Characters) private readonly characters: Characters,
  ) {
    this.privateWords = new Set([...PRIVATE_WORDS, ...ctx.config.private]);
    ctx.on(Reloaded, () => (this.known = undefined));
  }

  get plugins(): Plugins {
    return (this.known ??= this.sort());
  }

  allowsCommand(word: string, plugins: readonly string[]): boolean {
    if (this.privateWords.has(word)) return false;
    const { withLines } = this.plugins;
    return plugins.every(
      (name) => withLines.has(name) || (name === TALK.plugin && TALK.publicWords.includes(word)),
    );
  }

  /** A message with nothing left of it but its command and whom it was for. Other private lines have no mask. */
  mask(word: string, line: string): string | undefined {
    if (!MESSAGE_WORDS.includes(word)) return undefined;
    const second = word === "reply" ? undefined : line.split(/\s+/, 2)[1];
    return `${word} ${this.characters.get(playerId(second ?? ""))?.name.concat(" ") ?? ""}xxx`;
  }

  private sort(): Plugins {
    const sources = this.engine.debug().sources();
    const own = new Set(sources.flatMap(({ name, isShipped }) => (isShipped ? [] : name)));
    const isPublic = ({ name, root }: { name: string; root: string }) =>
      own.has(name)
        ? !PRIVATE_EVENTS.test(`${name}/`)
        : name !== TALK.plugin &&
          (PUBLIC_PLUGINS.includes(name) || PUBLIC_GROUPS.includes(basename(dirname(root))));
    const names = sources
      .filter((each) => isPublic(each) && !this.privateWords.has(each.name))
      .map(({ name }) => name);
    const overhearing = this.overhearing();
    return {
      own,
      withLines: new Set(names),
      withData: new Set(names.filter((name) => !own.has(name) || !overhearing.has(name))),
    };
  }

  /** The plugins that are handed private text, and so may have kept some. */
  private overhearing(): Set<string> {
    const origins = [...this.engine.debug().listeners()].flatMap(([event, all]) =>
      PRIVATE_EVENTS.test(event) || event === LineEntered || event === CommandFound ? all : [],
    );
    const isPrivate = (name: string) =>
      this.privateWords.has(name) || PRIVATE_EVENTS.test(name.replace(".", "/"));
    // Those who are handed every line are among the origins of any command, and every game has `quit`.
    const getsEveryLine = ({ role }: Origin) => role.startsWith("may ");
    this.ctx.emit(OriginsAsked, {
      name: "quit",
      isWanted: (name) => name === "quit" || isPrivate(name),
      listenersOf: () => [],
      add: (heading, all) =>
        void origins.push(...(heading === "command quit" ? all.filter(getsEveryLine) : all)),
    });
    return new Set(origins.map(({ plugin }) => plugin));
  }
}
