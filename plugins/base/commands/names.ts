import { inject, singleton } from "runo";
import { Perception, type Character, type Subjects } from "runo/characters";
import type { Names } from "./api.ts";
import { Dictionary } from "./dictionary.ts";
import { matchNames, WHOLE_NAME, type Named, type Picked } from "./pick.ts";

/** The one way from a player's words to things. */
@singleton()
export class NameMatcher implements Names {
  constructor(
    @inject(Perception) private readonly perception: Perception,
    @inject(Dictionary) private readonly dictionary: Dictionary,
  ) {}

  match<T extends Named>(things: Iterable<T>, words: string): Picked<T> {
    return matchNames(things, words, this.dictionary.current.grammar);
  }

  pick<Kind extends keyof Subjects, T extends Subjects[Kind]>(
    viewer: Character,
    kind: Kind,
    things: Iterable<T>,
    words: string,
    keywordsOf = (thing: T) => (thing as Named).keywords,
  ): Picked<T> {
    const known = [...things].flatMap((thing) => {
      const seen = this.perception.seen(viewer, kind, thing);
      if (!seen) return [];
      return { thing, name: seen.name, keywords: seen === thing ? keywordsOf(thing) : [] };
    });
    const { found, fit } = this.match(known, words);
    return { found: found.map(({ thing }) => thing), fit };
  }

  character(viewer: Character, among: Iterable<Character>, words: string): Picked<Character> {
    const typed = words.trim().toLowerCase();
    const own = { found: [viewer], fit: WHOLE_NAME };
    if (this.dictionary.current.grammar.self.includes(typed)) return own;
    const others = [...among].filter((each) => each !== viewer);
    const picked = this.pick(viewer, "character", others, words);
    if (picked.fit < WHOLE_NAME && this.match([viewer], words).fit === WHOLE_NAME) return own;
    const isOne = picked.found.length === 1 && !this.dictionary.current.grammar.all.includes(typed);
    return isOne ? picked : { found: [], fit: 0 };
  }
}
