/** Something that players refer to by words. */
export interface Named {
  readonly name: string;
  readonly keywords?: readonly string[] | undefined;
}

const ARTICLES = ["a", "an", "the"];

const wordsOf = (text: string) =>
  text
    .normalize("NFD")
    .replace(/(?<=\p{Script=Latin})\p{M}+/gu, "")
    .normalize()
    .toLowerCase()
    .split(/[^\p{L}\p{M}\p{N}]+/u)
    .filter(Boolean);

/**
 * The things that a player's words mean: one, or with `all` or `all.coin`, every one that fits.
 * `2.coin` is the second. Any words of a name or its keywords will do, and so will their starts,
 * in any letter case and with or without accents. Whole words beat starts.
 */
export function pick<T extends Named>(things: Iterable<T>, typed: string): T[] {
  const [, which = "1", rest = ""] =
    /^(?:(all(?=[. ]|$)|\d+(?=\.))\.?)?(.*)$/s.exec(typed.trim().toLowerCase()) ?? [];
  const given = wordsOf(rest);
  const wanted =
    given.length > 1 ? given.filter((word, at) => at > 0 || !ARTICLES.includes(word)) : given;
  if (wanted.length === 0) return which === "all" && rest.trim() === "" ? [...things] : [];

  const whole: T[] = [];
  const partial: T[] = [];
  for (const thing of things) {
    const words = wordsOf([thing.name, ...(thing.keywords ?? [])].join(" "));
    if (wanted.every((word) => words.includes(word))) whole.push(thing);
    else if (
      wanted.every((word) =>
        words.some((each) => each.startsWith(word) && !ARTICLES.includes(each)),
      )
    )
      partial.push(thing);
  }
  const fitting = whole.length > 0 ? whole : partial;
  return which === "all" ? fitting : fitting.slice(Math.max(Number(which) - 1, 0), Number(which));
}
