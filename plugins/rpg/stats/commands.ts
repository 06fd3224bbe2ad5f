import { optionalText, lines, Registry, type Context, type Text } from "runo";
import type { Character } from "runo/characters";
import { Commands, Names } from "runo/commands";
import { Views } from "runo/sessions";
import { meant } from "./choices.ts";
import { Effects } from "./effects.ts";
import { Growth } from "./growth.ts";
import { toLeave } from "./rules.ts";
import { Sheets } from "./sheets.ts";
import { statViews } from "./views.ts";
import { Vitals } from "./vitals.ts";

const category = "character";

/** Adds `score` and `hone`. The result takes other plugins' lines of the score. */
export function addCommands(ctx: Context): Registry<(character: Character) => Text | undefined> {
  const sheets = ctx.create(Sheets);
  const vitals = ctx.create(Vitals);
  const effects = ctx.create(Effects);
  const growth = ctx.create(Growth);
  const commands = ctx.use(Commands);
  const views = ctx.use(Views).of(statViews);
  const scoreLines = new Registry<(character: Character) => Text | undefined>();

  commands.add({
    pattern: "score",
    aliases: ["sc"],
    help: "See your level, vitals and attributes.",
    category,
    run(conn) {
      const { character } = conn;
      const { rules } = sheets;
      const standing = sheets.standing(character);
      const valueOf = ({ id }: { id: string }) => ({ id, value: sheets.value(character, id) });
      conn.print(
        views.score({
          character,
          standing,
          needed: toLeave(rules, standing.level),
          vitals: vitals.all(character),
          attributes: rules.attributes.map(valueOf),
          ratings: rules.ratings.map(valueOf),
          effects: effects.list(character),
          mayChoose:
            (!standing.race && rules.races.length > 0) ||
            (!standing.class && rules.classes.length > 0),
          more: scoreLines.all.map(({ owner, value: line }) =>
            owner.attempt("line of score", () => optionalText(line(character))),
          ),
        }),
      );
    },
  });

  commands.add({
    pattern: "hone <attribute:text> anyway",
    help: "Hone, though you have been warned that you may want the experience for something else.",
    category,
    run(conn, { attribute: words }) {
      const wanted = meant(ctx.use(Names), sheets.rules.attributes, words);
      conn.print(wanted ? growth.hone(conn.character, wanted.id, true) : views.noSuchChoice(words));
    },
  });
  commands.add({
    pattern: "hone [attribute:text]",
    help: "Spend experience on an attribute. It does not slow your way to the next level.",
    category,
    run(conn, { attribute: words }) {
      const { character } = conn;
      const { attributes } = sheets.rules;
      const wanted = words === undefined ? undefined : meant(ctx.use(Names), attributes, words);
      if (wanted) return conn.print(growth.hone(character, wanted.id, false));
      const offers = attributes.map(({ id, about }) => ({
        id,
        about,
        value: sheets.value(character, id),
        cost: growth.costOfHoning(character, id),
      }));
      const { unspent } = sheets.standing(character);
      conn.print(lines(words && views.noSuchChoice(words), views.honing(offers, unspent)));
    },
  });
  return scoreLines;
}
