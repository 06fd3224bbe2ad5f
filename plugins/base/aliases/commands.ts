import type { Context, Text } from "runo";
import type { Character } from "runo/characters";
import { Commands, Language } from "runo/commands";
import { Views } from "runo/sessions";
import type { Settings } from "./settings.ts";
import { AliasStore } from "./store.ts";
import { aliasViews } from "./views.ts";

const LONGEST_NAME = 30;
/** A player must always be able to undo an alias, and to leave. */
const RESERVED = ["alias", "unalias", "quit"];
/** A link that could make an alias would run it later, with its reader's privileges. */
const shared = { category: "general", fromLinks: false };

export function addCommands(ctx: Context<Settings>): void {
  const store = ctx.create(AliasStore);
  const commands = ctx.use(Commands);
  const views = ctx.use(Views).of(aliasViews);
  const readReserved = ctx.use(Language).reader(RESERVED);
  const { aliases: most, length } = ctx.config;

  function define(character: Character, name: string, text: string): Text {
    if (name === "!" || RESERVED.includes(readReserved(name))) return views.reserved(name);
    if (!/^\S+$/.test(name) || name.length > LONGEST_NAME) return views.badName(LONGEST_NAME);
    if (text.length > length) return views.tooLong(length);
    if (!store.get(character, name) && store.all(character).length >= most)
      return views.tooMany(most);
    store.set(character, name, text);
    return views.defined({ name, text }, commands.has(name));
  }

  commands.add({
    ...shared,
    pattern: "alias [name:word] [text:text]",
    aliases: ["aliases"],
    help: [
      "Make a short word for a command, or list yours.",
      'After "alias fb cast firebolt", "fb crab" casts it at the crab. In the text, $1 to $9 are the words that you type after the name, $* is all of them, and ";" starts another command.',
      'Type "!" to repeat your last line.',
    ].join("\n"),
    run(conn, { name: typed, text }) {
      const { character } = conn;
      const name = typed?.toLowerCase();
      if (name === undefined) return conn.page(views.list(store.all(character)));
      if (text !== undefined) return conn.print(define(character, name, text));
      const alias = store.get(character, name);
      conn.print(alias ? views.list([alias]) : views.noAlias(name));
    },
  });
  commands.add({
    ...shared,
    pattern: "unalias <name:word>",
    help: "Remove an alias.",
    run(conn, { name: typed }) {
      const name = typed.toLowerCase();
      if (!store.get(conn.character, name)) return conn.print(views.noAlias(name));
      store.set(conn.character, name, undefined);
      conn.print(views.removed(name));
    },
  });

  const help = 'Let ";" part several commands on one line, as in "north;get rope".';
  commands.add({
    ...shared,
    pattern: "stacking",
    help,
    run: (conn) => conn.print(views.stacking(store.isStacking(conn.character))),
  });
  for (const choice of ["on", "off"]) {
    commands.add({
      ...shared,
      pattern: `stacking ${choice}`,
      help: choice === "on" ? 'Turn it on. "\\;" is then a plain semicolon.' : "Turn it off.",
      run(conn) {
        store.setStacking(conn.character, choice === "on");
        conn.print(views.stacking(choice === "on"));
      },
    });
  }
}
