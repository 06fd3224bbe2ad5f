import { inject, optionalText, Registry, singleton, type Text } from "runo";
import { Perception, type Character } from "runo/characters";
import { Language, Names, WHOLE_NAME } from "runo/commands";
import { Views } from "runo/sessions";
import type { Exit, Lookable, Room } from "./api.ts";
import { Doors } from "./doors.ts";
import { ExitFinder } from "./exit-finder.ts";
import { Layout } from "./layout.ts";
import { Occupancy } from "./occupancy.ts";
import { People } from "./people.ts";
import { Sight } from "./sight.ts";
import { roomViews } from "./views.ts";

/** Looking at one thing. */
@singleton()
export class Examiner {
  readonly sources = new Registry<(viewer: Character) => readonly Lookable[]>();
  readonly fallbacks = new Registry<(words: string, viewer: Character) => Text | undefined>();
  readonly appearances = new Registry<
    (character: Character, viewer: Character) => Text | undefined
  >();
  readonly #views;
  readonly #read;

  constructor(
    @inject(Layout) private readonly layout: Layout,
    @inject(Occupancy) private readonly occupancy: Occupancy,
    @inject(Doors) private readonly doors: Doors,
    @inject(ExitFinder) private readonly exits: ExitFinder,
    @inject(People) private readonly people: People,
    @inject(Sight) private readonly sight: Sight,
    @inject(Perception) private readonly perception: Perception,
    @inject(Names) private readonly names: Names,
    @inject(Views) views: Views,
    @inject(Language) language: Language,
  ) {
    this.#read = language.reader(["people"]);
    this.#views = views.of(roomViews);
  }

  examine(viewer: Character, words: string): Text {
    const room = this.layout.get(viewer.room);
    if (!room) return this.#views.nowhere();
    const isVisible = this.perception.seen(viewer, "room", room) !== undefined;
    const unseen = isVisible ? undefined : this.#views.cannotSee(viewer);
    const exit = () => {
      const [found] = isVisible ? this.exits.find(viewer, room, words).found : [];
      return found && this.#exit(viewer, room, found);
    };
    const direction = this.exits.direction(words)?.name;
    if (direction) {
      const view = this.#features(viewer, room).find(({ name }) => name === direction);
      return unseen ?? exit() ?? view?.describe() ?? this.#views.nothingThatWay();
    }
    if (this.#read(words).toLowerCase() === "people")
      return unseen ?? this.people.lineFor(room, viewer, Infinity) ?? this.#views.alone();

    const own = isVisible ? [...this.#people(viewer, room), ...this.#features(viewer, room)] : [];
    const added = this.sources.all.flatMap(
      ({ owner, value: near }) =>
        owner.attempt("lookables", () =>
          near(viewer).map(({ name, keywords, ...thing }) => ({
            name,
            keywords,
            describe: () => owner.attempt("lookable", () => optionalText(thing.describe())) ?? "",
          })),
        ) ?? [],
    );
    const ways = isVisible ? this.#ways(viewer, room) : [];
    const { found, fit } = this.names.match([...own, ...added, ...ways], words);
    const [best] = found.length === 1 ? found : [];
    if (fit < WHOLE_NAME && this.names.character(viewer, [], words).fit === WHOLE_NAME)
      return this.#character(viewer, viewer, viewer);
    if (best && (fit === WHOLE_NAME || !ways.includes(best))) return best.describe();

    let seen: Text | undefined;
    for (const { owner, value: look } of this.fallbacks.all)
      seen ??= owner.attempt("lookable", () => optionalText(look(words, viewer)));
    return seen ?? exit() ?? unseen ?? this.#views.notSeen(words);
  }

  #people(viewer: Character, room: Room): Lookable[] {
    return [...this.occupancy.of(room.id)].flatMap((each) => {
      const seen = each === viewer ? undefined : this.perception.seen(viewer, "character", each);
      if (!seen) return [];
      const describe = () => this.#character(viewer, each, seen);
      return { name: seen.name, keywords: seen.keywords, describe };
    });
  }

  /** What plugins say of someone's appearance would give a disguise away, so it is left out then. */
  #character(viewer: Character, character: Character, seen: Character): Text {
    const more = (seen === character ? this.appearances.all : []).map(({ owner, value }) =>
      owner.attempt("appearance", () => optionalText(value(character, viewer))),
    );
    return this.#views.character(
      seen,
      more.filter((line) => line !== undefined),
    );
  }

  #features(viewer: Character, room: Room): Lookable[] {
    return room.features.flatMap((feature) => {
      const seen = this.perception.seen(viewer, "feature", feature);
      return seen ? { ...seen, describe: () => seen.description } : [];
    });
  }

  #ways(viewer: Character, room: Room): Lookable[] {
    return this.exits
      .named(viewer, room)
      .map((each) => ({ ...each, describe: () => this.#exit(viewer, room, each.exit) }));
  }

  #exit(viewer: Character, room: Room, exit: Exit): Text {
    return this.#views.exit(exit, this.doors.get(room, exit), this.sight.beyond(viewer, exit));
  }
}
