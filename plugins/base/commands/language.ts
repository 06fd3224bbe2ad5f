import { Engine, RunoError, type Context } from "runo";
import { Views } from "runo/sessions";
import { Language, type EnglishTerms } from "./api.ts";
import { Dictionary } from "./dictionary.ts";
import { describeGaps, gapsIn, summarise, template } from "./translation-report.ts";
import type { Vocabulary } from "./vocabulary.ts";

/** Provides `Language`, and tells a translator what is left to do. */
export function provideLanguage(ctx: Context, vocabulary: Vocabulary): void {
  const dictionary = ctx.create(Dictionary);
  const views = ctx.use(Views);

  const terms = (): Required<EnglishTerms> => {
    const all = [...vocabulary.terms(), ...dictionary.declared.all.map(({ value }) => value)];
    const gather = (kind: keyof EnglishTerms) =>
      [...new Set(all.flatMap((each) => each[kind] ?? []))].filter((key) => /\p{L}/u.test(key));
    return { words: gather("words").sort(), phrases: gather("phrases") };
  };
  const gaps = () => gapsIn(dictionary.current, terms(), views.list());

  ctx.provide(Language, (user) => ({
    add: (translation) => dictionary.add(user, translation),
    show: (english) => dictionary.show(english),
    reader(words) {
      dictionary.declared.add(user, user.name, { words });
      return (typed) => dictionary.read(typed, words);
    },
    declare: (declared) => dictionary.declared.add(user, user.name, declared),
    terms,
    withArticle: (name, kind) => dictionary.current.grammar.withArticle?.(name, kind),
  }));

  ctx.use(Engine).addVerb({
    usage: "language [template]",
    help: "List what the game's translation lacks, or print a plugin to start one from.",
    run([what]) {
      if (what === undefined) return describeGaps(gaps());
      if (what === "template") return template(terms(), views.list());
      throw new RunoError({
        code: "CTL_USAGE",
        cause: `"language" does not take "${what}".`,
        remedy: 'Give "template", or nothing.',
      });
    },
  });

  const reported = ctx.state("gaps", (): { last?: string | undefined } => ({}));
  ctx.onSettle(() => {
    const summary = dictionary.isEnglish ? undefined : summarise(gaps());
    if (summary && summary !== reported.last)
      ctx.log.warn(
        { code: "TRANSLATION_INCOMPLETE" },
        `${summary} "runo ctl language" lists them.`,
      );
    reported.last = summary;
  });
}
