import { inject, singleton } from "runo";
import { Perception, type Character } from "runo/characters";
import { Language, Names, WHOLE_NAME, type Picked } from "runo/commands";
import { directionOf, DIRECTIONS, exitName, type Direction } from "./directions.ts";
import { Doors } from "./doors.ts";
import type { Exit, Room } from "./types.ts";
import type { Look } from "./views.ts";

/** An exit that a viewer perceives. */
export interface KnownExit {
  /** The real one. */
  exit: Exit;
  /** What the viewer calls it. */
  name: string;
}

/** The exits that a viewer knows of, and which of them their words mean. */
@singleton()
export class ExitFinder {
  readonly #read;

  constructor(
    @inject(Doors) private readonly doors: Doors,
    @inject(Perception) private readonly perception: Perception,
    @inject(Names) private readonly names: Names,
    @inject(Language) private readonly language: Language,
  ) {
    this.#read = language.reader([...DIRECTIONS.map(({ name }) => name), "door"]);
  }

  /** The direction that a player's word names, in the game's language or in English. */
  direction(word: string): Direction | undefined {
    return directionOf(this.#read(word));
  }

  /** Hidden ones too, since those can be taken by whoever knows their name. */
  known(viewer: Character, room: Room): KnownExit[] {
    const isClear = this.perception.isClear(viewer);
    const known = [];
    for (const exit of room.exits) {
      const seen = isClear ? exit : this.perception.seen(viewer, "exit", { ...exit, from: room });
      if (seen) known.push({ exit, name: seen.name });
    }
    return known;
  }

  /** Those that are listed, under the viewer's names, for a view. */
  listed(viewer: Character, room: Room): Look["exits"] {
    const listed = [];
    for (const { exit, name } of this.known(viewer, room)) {
      const shown = name === exit.name ? exit : { ...exit, name };
      const label = directionOf(name) ? this.language.show(name) : name;
      if (!exit.hidden) listed.push({ exit: shown, door: this.doors.get(room, exit), label });
    }
    return listed;
  }

  /** Each listed exit under its own name, and again under its door's. */
  named(viewer: Character, room: Room): (KnownExit & { keywords?: string[] })[] {
    return this.known(viewer, room).flatMap(({ exit, name }) => {
      if (exit.hidden) return [];
      const door = this.doors.get(room, exit);
      return door
        ? { exit, name: door.name, keywords: [name, "door", ...door.keywords] }
        : { exit, name };
    });
  }

  /** An exit by its direction, its name, or its door's name. A hidden one needs them in full. */
  find(viewer: Character, room: Room, words: string): Picked<Exit> {
    const known = this.known(viewer, room);
    const typed = words.toLowerCase().replace(/\s+/g, " ");
    const english = this.#read(typed);
    // A hidden exit needs its whole name, in either language.
    const isWhole = typed === english || typed === this.language.show(english);
    const exact =
      known.find(({ name }) => name === typed && !directionOf(name)) ??
      known.find(({ exit, name }) =>
        exit.hidden ? isWhole && name === english : name === exitName(english),
      );
    if (exact) return { found: [exact.exit], fit: WHOLE_NAME };
    if (directionOf(english)) return { found: [], fit: 0 };

    const named = this.named(viewer, room);
    const asTyped = this.names.match(named, words);
    const { found, fit } = asTyped.fit > 0 ? asTyped : this.names.match(named, english);
    const secret = known.find(
      ({ exit }) => exit.hidden && english !== "door" && this.#isSecretDoor(room, exit, typed),
    );
    if (secret && fit < WHOLE_NAME) return { found: [secret.exit], fit: WHOLE_NAME };
    return { found: found.slice(0, 1).map(({ exit }) => exit), fit };
  }

  /** Anyone may try "door" in any room, so that word finds no secret. */
  #isSecretDoor(room: Room, exit: Exit, typed: string): boolean {
    const door = this.doors.get(room, exit);
    const isCalled = (name: string) => this.names.match([{ name }], typed).fit === WHOLE_NAME;
    return door !== undefined && !isCalled("door") && [door.name, ...door.keywords].some(isCalled);
  }
}
