import { checkText, oneLine, type Context } from "runo";
import { MaySpeak } from "runo/channels";
import { Characters, playerId } from "runo/characters";
import { Commands, type PlayerConn } from "runo/commands";
import { Views } from "runo/sessions";
import type { Settings } from "./settings.ts";
import { ProfileStore } from "./store.ts";
import { profileViews, type Field } from "./views.ts";

const HELP: Record<Field, string> = {
  title: "Show or set the words that follow your name in who.",
  description: "Show or set what others see when they look at you.",
};

/** Runs of blanks could push words into a line or a column that is not theirs. */
const tidy = (text: string) =>
  oneLine(text)
    .replace(/[\s\u2800\u3164\uffa0\u115f\u1160]+/gu, " ")
    .trim();

/** The commands that change a profile. */
export function addEditing(ctx: Context<Settings>): void {
  const store = ctx.create(ProfileStore);
  const commands = ctx.use(Commands);
  const views = ctx.use(Views).of(profileViews);

  async function write(conn: PlayerConn, field: Field, typed: string): Promise<void> {
    const { character: speaker } = conn;
    const text = tidy(typed);
    const most = ctx.config[field];
    if ([...text].length > most) return conn.print(views.tooLong(field, most));
    const refusal = text && ctx.ask(MaySpeak, { speaker, channel: "profile" }, checkText);
    if (refusal) return conn.print(refusal);
    await store.change(speaker.id, { [field]: text || undefined });
    conn.print(views.own(speaker, field, text));
  }

  for (const field of ["title", "description"] as const) {
    const shared = { category: "character", fromLinks: false };
    commands.add({
      ...shared,
      pattern: `${field} clear|none`,
      help: `Remove your ${field}.`,
      run: (conn) => write(conn, field, ""),
    });
    commands.add({
      ...shared,
      pattern: `${field} [text:text]`,
      help: HELP[field],
      async run(conn, { text }) {
        if (text !== undefined) return write(conn, field, text);
        const profile = await store.get(conn.character.id);
        conn.print(views.own(conn.character, field, profile[field] ?? ""));
      },
    });
  }

  commands.add({
    pattern: "untitle <name:word>",
    help: "Remove a player's title and description.",
    category: "staff",
    role: "admin",
    exact: true,
    async run(conn, { name: typed }) {
      const name = await ctx.use(Characters).lookUp(typed);
      if (name === undefined) return conn.print(views.noSuchPlayer(typed));
      await store.change(playerId(name), { title: undefined, description: undefined });
      ctx.log.info({ by: conn.character.name, player: name }, "a profile was cleared");
      conn.print(views.cleared(name));
    },
  });
}
