import { suggest, type Context } from "runo";
import type { Part } from "runo/characters";
import { Commands, Language } from "runo/commands";
import { Sessions, Views, type Session } from "runo/sessions";
import { settingNamed, SETTINGS, type Choices, type Setting } from "./choices.ts";
import { settingViews, type Shown } from "./views.ts";

/** Adds the `set` command. */
export function addSet(ctx: Context, stored: Part<Choices>): void {
  const language = ctx.use(Language);
  const views = ctx.use(Views).of(settingViews);
  const apply = ({ id }: Session, choices: Choices) => ctx.use(Sessions).choose(id, choices);
  const readName = language.reader(SETTINGS.map(({ name }) => name));
  const readValue = language.reader(["on", "off", "yes", "no", "auto"]);
  language.declare({ phrases: SETTINGS.flatMap(({ help, choices }) => [help, choices]) });

  ctx.use(Commands).add({
    pattern: "set [setting] [value:text]",
    help: 'See or change your colour, width, page size, prompt and screen-reader mode.\n"set <setting>" explains one, and "set <setting> auto" undoes your choice.',
    aliases: ["settings"],
    category: "general",
    run(conn, { setting: word, value: words }) {
      const { character, session } = conn;
      // A prompt of several words is the player's own text.
      const typed = words?.replace(/^\S+$/, readValue);
      const shown = (setting: Setting): Shown => ({
        ...setting,
        help: language.show(setting.help),
        choices: language.show(setting.choices),
        value: setting.show({ ...session.client, ...stored.read(character) }),
        chosen: setting.key in stored.read(character),
      });
      if (word === undefined) return conn.print(views.all(SETTINGS.map(shown)));
      const setting = settingNamed(readName(word));
      const names = SETTINGS.map(({ name }) => language.show(name));
      if (!setting) return conn.print(views.unknown(suggest(word, names), names));
      if (typed === undefined) return conn.print(views.one(shown(setting)));

      const automatic = /^(auto|default)$/i.test(typed);
      // Lifted for a moment, so that the setting is read against what the client itself can do.
      apply(session, { ...stored.read(character), [setting.key]: undefined });
      const value = setting.read(typed, session.client);
      if (automatic) delete stored.edit(character)[setting.key];
      else if (value !== undefined) Object.assign(stored.edit(character), { [setting.key]: value });
      apply(session, stored.read(character));
      conn.print(views[automatic || value !== undefined ? "changed" : "badValue"](shown(setting)));
    },
  });
}
