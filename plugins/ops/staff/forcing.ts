import { clickLine, inject, oneLine, plain, PluginContext, singleton, type Context } from "runo";
import { Emote, Say } from "runo/channels";
import { Characters, playerId, type Character } from "runo/characters";
import { Actions, CommandRan, Commands, commandViews } from "runo/commands";
import { exitName, Rooms, Walk } from "runo/rooms";
import { Sessions, Transfers, Views } from "runo/sessions";
import { refusal } from "./authority.ts";
import { Operations, type Scene } from "./operations.ts";
import { staffViews } from "./views.ts";

/** What has come of the line that is being forced. */
interface Attempt {
  target: Character;
  ran?: boolean;
  /** The word of a command that cannot be forced. */
  barred?: string;
}

/**
 * Runs a line as someone else. It runs at once, so no right can change between the check and the
 * command. And it runs as a click on a builder's link does: with no aliases, and with no command that
 * needs a role or that its player must type, such as `force`, `alias` and `password`.
 */
@singleton()
export class Forcing {
  readonly force;
  readonly #views;
  #attempt: Attempt | undefined;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Operations) operations: Operations,
    @inject(Characters) private readonly characters: Characters,
    @inject(Commands) private readonly commands: Commands,
    @inject(Actions) private readonly actions: Actions,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Sessions) private readonly sessions: Sessions,
    @inject(Transfers) private readonly transfers: Transfers,
    @inject(Views) views: Required<Views>,
  ) {
    this.#views = views.of(staffViews);
    this.force = operations.add("force", {
      name: "force",
      power: "force",
      run: (target, line: string, scene) => this.#run(target, oneLine(line).trim(), scene),
    });
    views.wrap(commandViews, {
      notFromLink: (next, word) => {
        if (!this.#attempt) return next();
        this.#attempt.barred = word;
        return this.#views.notForceable(word);
      },
    });
  }

  #run(target: Character, line: string, scene: Scene): string {
    if (target.id === playerId(scene.by.name)) throw refusal(this.#views.forceYourself());
    const { ran, barred } =
      target.kind === "npc" ? this.#forceNpc(target, line) : this.#forcePlayer(target, line);
    scene.audit(ran ? line : `failed: ${line}`);
    if (barred !== undefined) throw refusal(this.#views.notForceable(barred));
    if (!ran) throw refusal(this.#views.forceFailed(target.name, line));
    return plain(this.#views.forced(target.name, line));
  }

  #forcePlayer(target: Character, line: string): Attempt {
    const { session, name } = target;
    if (!session) throw refusal(this.#views.notPlaying(name));
    // A forced editor would take their next line, which is the password.
    if (this.transfers.snapshot(session)?.frames.some(({ prompt }) => prompt?.secret))
      throw refusal(this.#views.typingSecret(name));
    const attempt: Attempt = (this.#attempt = { target });
    const stopListening = this.ctx.on(CommandRan, ({ character }) => {
      if (character === target) attempt.ran = true;
    });
    try {
      this.characters.print(target, this.#views.youAreForced(line));
      this.sessions.control(session, (conn) => this.commands.run(conn, clickLine(line)));
    } finally {
      stopListening();
      this.#attempt = undefined;
    }
    return attempt;
  }

  /** An NPC has no session to type in, so it does the action that the command would. */
  #forceNpc(target: Character, line: string): Attempt {
    const [, word = "", text = ""] = /^(\S*)\s*(.*)$/.exec(line) ?? [];
    const talk = new Map<string, typeof Emote>([
      ["say", Say],
      ["emote", Emote],
    ]).get(word.toLowerCase());
    if (talk && this.actions.has(talk))
      return { target, ran: this.actions.perform(target, talk, { text }) };
    const exit = exitName(line);
    if (!this.rooms.get(target.room)?.exits.some(({ name }) => name === exit))
      throw refusal(this.#views.npcCommands());
    return { target, ran: this.actions.perform(target, Walk, { exit }) };
  }
}
