import { join, lines, type Context } from "runo";
import { Accounts } from "runo/accounts";
import { Commands, Names } from "runo/commands";
import { Views } from "runo/sessions";
import { Growth } from "./growth.ts";
import type { Choice } from "./rules.ts";
import { Sheets } from "./sheets.ts";
import { statViews } from "./views.ts";

const SORTS = ["race", "class"] as const;

/** The one of these that a player's words mean. */
export function meant<T extends { id: string }>(
  names: Names,
  list: readonly T[],
  words: string,
): T | undefined {
  const found = names
    .match(
      list.map((each) => ({ each, name: each.id })),
      `all ${words}`,
    )
    .found.map(({ each }) => each);
  return (
    list.find(({ id }) => id === words.toLowerCase()) ?? (words && !found[1] ? found[0] : undefined)
  );
}

/** Choosing a race and a class: in the world, and if the game wants, while a character is made. */
export function addChoices(ctx: Context<{ askAtCreation: boolean }>): void {
  const sheets = ctx.create(Sheets);
  const growth = ctx.create(Growth);
  const views = ctx.use(Views).of(statViews);
  const choicesOf = (sort: "race" | "class"): Choice[] =>
    sheets.rules[sort === "race" ? "races" : "classes"];

  ctx.use(Commands).add({
    pattern: "choose (race|class) [name:text]",
    help: "List the races and classes, or take one. Each choice is for good.",
    category: "character",
    run(conn, { name }) {
      const { character } = conn;
      const standing = sheets.standing(character);
      const all = SORTS.flatMap((sort) => choicesOf(sort).map(({ id }) => ({ id, sort })));
      const wanted = name === undefined ? undefined : meant(ctx.use(Names), all, name);
      if (wanted) {
        const held = standing[wanted.sort];
        if (held) return conn.print(views.alreadyChosen(wanted.sort, held));
        conn.print(views.chosen(wanted.sort, wanted.id));
        return growth.choose(character, wanted.sort, wanted.id);
      }
      const menus = SORTS.filter((sort) => !standing[sort] && choicesOf(sort).length > 0).map(
        (sort) => views.choices(sort, choicesOf(sort), "choose "),
      );
      if (menus.length === 0) return conn.print(views.nothingToChoose());
      conn.print(lines(name && views.noSuchChoice(name), join(menus, "\n\n"), views.howToChoose()));
    },
  });

  for (const sort of ctx.config.askAtCreation ? SORTS : []) {
    ctx.maybe(Accounts)?.addCreationStep({
      name: `stats/${sort}`,
      ask: () =>
        choicesOf(sort).length > 0
          ? { text: views.choices(sort, choicesOf(sort), ""), prompt: views.askChoice(sort) }
          : undefined,
      parse(line) {
        const choice = meant(ctx.use(Names), choicesOf(sort), line);
        return choice ? { value: choice.id } : { error: views.oneOf(choicesOf(sort)) };
      },
      apply: (character, id) => growth.choose(character, sort, id),
    });
  }
}
