import {
  optionalText,
  checkText,
  defineEvent,
  inject,
  PluginContext,
  Registry,
  singleton,
  type Context,
  type Text,
} from "runo";
import {
  Characters,
  Perception,
  playerId,
  SignedOut,
  type Character,
  type Presence,
} from "runo/characters";
import { ClusterChanged } from "runo/cluster";
import { CommandRan, Commands } from "runo/commands";
import { Views } from "runo/sessions";
import { MaySpeak, type WhoDetails } from "./api.ts";
import { channelViews } from "./views.ts";
import { tidy } from "./words.ts";

/** With no message, the player is back. */
const AfkChanged = defineEvent<{ id: string; message?: string }>("channels/afk-changed");

/** Who is online, and who of them is away from the keyboard, in every process. */
@singleton()
export class Who {
  readonly sections = new Registry<(viewer: Character) => Text | undefined>();
  readonly details = new Registry<
    (viewer: Character, player: Presence) => WhoDetails | undefined
  >();
  /** The message of each player who is away. */
  readonly away: ReadonlyMap<string, string>;

  constructor(
    @inject(PluginContext) ctx: Context,
    @inject(Characters) characters: Characters,
    @inject(Commands) commands: Commands,
    @inject(Views) allViews: Views,
    @inject(Perception) perception: Perception,
  ) {
    const views = allViews.of(channelViews);
    const away = (this.away = ctx.state("away", () => new Map<string, string>()));

    ctx.on(AfkChanged, ({ id, message }) =>
      message === undefined ? away.delete(id) : away.set(id, message),
    );
    ctx.on(SignedOut, ({ id }) => away.delete(id));
    // A process that has just joined does not know who is away.
    ctx.on(ClusterChanged, () => {
      for (const [id, message] of away)
        if (characters.get(id)) ctx.broadcast(AfkChanged, { id, message });
    });
    ctx.onLive(() => {
      for (const id of away.keys()) if (!characters.online().has(id)) away.delete(id);
    });

    const comeBack = (player: Character) => {
      ctx.broadcast(AfkChanged, { id: player.id });
      characters.print(player, views.back());
    };
    ctx.on(CommandRan, ({ character, word }) => {
      if (away.has(character.id) && word !== "afk" && word !== "who") comeBack(character);
    });

    commands.add({
      pattern: "afk [message:text]",
      help: "Show that you are away from the keyboard.\nThe message appears in who, and answers tells.",
      category: "talking",
      run(conn, args) {
        const { character: speaker } = conn;
        const message = tidy(args.message ?? "");
        if (!message && away.has(speaker.id)) return comeBack(speaker);
        const refusal = message
          ? ctx.ask(MaySpeak, { speaker, channel: "tell" }, checkText)
          : undefined;
        if (refusal === undefined) ctx.broadcast(AfkChanged, { id: speaker.id, message });
        conn.print(refusal ?? views.away());
      },
    });

    commands.add({
      pattern: "who",
      help: "See who is online.",
      category: "talking",
      run: (conn) => {
        const rows = [...characters.online().values()]
          .flatMap((each) => perception.seen(conn.character, "presence", each) ?? [])
          .sort((a, b) => (playerId(a.name) < playerId(b.name) ? -1 : 1))
          .map((player) => ({
            name: player.name,
            linked: player.linked,
            online: ctx.now() - player.since,
            afk: away.get(player.id),
            // A title would give a disguise away.
            ...(characters.online().get(player.id) === player &&
              this.#detailsOf(conn.character, player)),
          }));
        const sections = this.sections.all.map(
          ({ owner, value }) =>
            owner.attempt("who section", () => optionalText(value(conn.character))) ?? "",
        );
        conn.page(views.who(rows, sections));
      },
    });
  }

  #detailsOf(viewer: Character, player: Presence): WhoDetails {
    let title: Text | undefined;
    const marks: Text[] = [];
    for (const { owner, value: detailsOf } of this.details.all) {
      owner.attempt("who details", () => {
        const details = detailsOf(viewer, player);
        title = optionalText(details?.title) ?? title;
        marks.push(...(details?.marks ?? []).map((mark) => checkText(mark)));
      });
    }
    return { title, marks };
  }
}
